package org.surfaceflow.runs.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.surfaceflow.files.Draft;
import org.surfaceflow.files.FileFaults;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.io.output.VtpFrames;
import org.surfaceflow.report.Report;
import org.surfaceflow.simulation.Step;

/** The name and the fields of a frame's file. */
public final class FrameFile {
    private static final String FOLDER = "frames";
    private static final String NAMES = "step-\\d{6,}\\.vtp";
    private static final String VELOCITY = "normal_velocity";
    private static final String SIGMA = "sigma";

    private FrameFile() {}

    /** Returns the path from the run folder. */
    static String name(int step) {
        String digits = Integer.toString(step);
        return FOLDER + "/step-" + "0".repeat(Math.max(0, 6 - digits.length())) + digits + ".vtp";
    }

    /** Returns the frames in a run folder, with any drafts of them, and none of the user's files. */
    public static List<Path> present(Path runFolder) throws IOException {
        if (!Files.isDirectory(runFolder.resolve(FOLDER))) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(runFolder.resolve(FOLDER))) {
            return files.filter(file -> String.valueOf(file.getFileName()).matches(NAMES) || Draft.isDraft(file, NAMES))
                    .toList();
        }
    }

    static void write(Path runFolder, Step step) {
        Path file = runFolder.resolve(name(step.number()));
        // ParaView would take the input's time for that of each frame.
        Surface surface = FieldNames.removing(step.surface(), "TimeValue");
        double[] sigma = new double[surface.triangleCount()];
        Arrays.setAll(sigma, triangle -> Math.min(surface.sigma(triangle), Float.MAX_VALUE));
        try {
            Files.createDirectories(runFolder.resolve(FOLDER));
            VtpFrames.write(
                    file,
                    FieldNames.adding(
                            surface,
                            List.of(
                                    finite(FieldNames.CURVATURE, Place.VERTEX, step.meanCurvature()),
                                    finite(VELOCITY, Place.VERTEX, step.normalVelocity()),
                                    finite(SIGMA, Place.TRIANGLE, sigma))));
        } catch (IOException | IllegalArgumentException faultOrNotFinite) {
            IOException fault = FileFaults.cannot("write", file, faultOrNotFinite);
            throw new UncheckedIOException(fault.getMessage(), fault);
        }
    }

    static Report.Frame read(Path file) {
        try {
            Surface frame = VtpFrames.read(file);
            return Report.Frame.of(withInputNames(frame), values(frame, FieldNames.CURVATURE), values(frame, VELOCITY));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Undoes {@link FieldNames#adding}: the run's own fields go, and the input's get their names back. */
    private static Surface withInputNames(Surface frame) {
        Surface plain = frame;
        for (String name : List.of(FieldNames.CURVATURE, VELOCITY, SIGMA)) {
            plain = FieldNames.removing(plain, name);
        }
        return plain;
    }

    private static double[] values(Surface frame, String name) throws IOException {
        return frame.field(name)
                .orElseThrow(() -> new IOException("a frame lacks its " + name))
                .values();
    }

    /** Only the input's own fields may lack values. */
    private static SurfaceField finite(String name, Place place, double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new IllegalArgumentException(name + " is " + values[i] + " at index " + i);
            }
        }
        return SurfaceField.of(name, place, values);
    }
}
