package org.surfaceflow.runs.folder;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.surfaceflow.files.Draft;
import org.surfaceflow.files.Rename;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.report.Report;
import org.surfaceflow.simulation.Body;
import org.surfaceflow.simulation.Step;

/** The rows of bodies.csv. They come and go with their frames, so the checkpoint holds them and the file is rewritten. */
public final class BodyTable {
    public static final String FILE = "bodies.csv";

    private static final String HEADER = "time,body,volume,area,x,y,z,genus\n";
    private static final String NOTE = "bodies";

    private final Path file;

    /** The lines at each time. */
    private final Map<Double, String> rows = new TreeMap<>();

    private final Map<Double, Step> unmeasured = new TreeMap<>();

    BodyTable(Path folder, Map<String, String> notes, Consumer<String> warn) throws IOException {
        file = folder.resolve(FILE);
        rows.putAll(notes.getOrDefault(NOTE, "")
                .lines()
                .collect(Collectors.groupingBy(
                        line -> Double.valueOf(cell(line, 0)), Collectors.joining("\n", "", "\n"))));
        if (!notes.containsKey(NOTE) && isForeign(file)) {
            Path aside = Files.createTempFile(folder, "bodies-", ".csv");
            Rename.replacing(file, aside);
            warn.accept(file + " is not the run's own; it is kept as " + aside.getFileName());
        }
    }

    /** Returns whether a file of this name is the user's own. */
    public static boolean isForeign(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return !HEADER.equals(new String(in.readNBytes(HEADER.length()), StandardCharsets.ISO_8859_1));
        }
    }

    /** Most frames are dropped again before they are written, so a step is measured only when that is asked for. */
    void put(Step step) {
        unmeasured.put(step.time(), step);
    }

    void measure() {
        unmeasured.values().forEach(this::addRows);
        unmeasured.clear();
    }

    private void addRows(Step step) {
        StringBuilder lines = new StringBuilder();
        for (Body body : step.bodies().stream()
                .sorted(Comparator.comparingInt(Body::number))
                .toList()) {
            Vector3 centre = body.centre();
            lines.append(step.time() + "," + body.number() + "," + body.volume() + "," + body.area() + "," + centre.x()
                    + "," + centre.y() + "," + centre.z() + "," + body.genus() + "\n");
        }
        rows.put(step.time(), lines.toString());
    }

    void remove(double time) {
        rows.remove(time);
        unmeasured.remove(time);
    }

    void noteIn(Map<String, String> notes) {
        notes.put(NOTE, String.join("", rows.values()));
    }

    void write() throws IOException {
        measure();
        Draft.writeText(file, HEADER + String.join("", rows.values()));
    }

    void addTo(Report report) {
        rows.forEach((time, lines) -> report.bodies(
                time,
                lines.lines()
                        .collect(Collectors.toMap(
                                line -> Integer.valueOf(cell(line, 1)), line -> Double.valueOf(cell(line, 2))))));
    }

    private static String cell(String line, int column) {
        return line.split(",", -1)[column];
    }
}
