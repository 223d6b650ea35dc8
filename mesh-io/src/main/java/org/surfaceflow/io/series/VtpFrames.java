package org.surfaceflow.io.series;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.surfaceflow.files.Draft;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.input.ByteInput;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.vtk.VtkXmlReader;
import org.surfaceflow.io.vtk.VtpWriter;

/** The frames of a run: VTP files with a surface and named fields. */
public final class VtpFrames {
    /** A surface with the fields on its vertices and on its triangles, in the order of their names. */
    public record Frame(Surface surface, Map<String, double[]> pointData, Map<String, double[]> cellData) {}

    private VtpFrames() {}

    /** Writes a frame as {@link VtpWriter} does. It appears whole or not at all, but is not forced to the disk. */
    public static void write(
            Path file, Surface surface, Map<String, double[]> pointData, Map<String, double[]> cellData)
            throws IOException {
        try (Draft draft = Draft.withFixedName(file)) {
            VtpWriter.write(draft.bytes(), surface, pointData, cellData);
            draft.publish();
        }
    }

    /**
     * Reads back, bit for bit and without repair, a frame that {@link #write} wrote. Other VTP files are for {@link
     * org.surfaceflow.io.MeshFiles}.
     *
     * @throws IOException if the file is unreadable, cut off or damaged
     */
    public static Frame read(Path file) throws IOException {
        try (InputStream bytes = Files.newInputStream(file)) {
            Map<String, double[]> pointData = new TreeMap<>();
            Map<String, double[]> cellData = new TreeMap<>();
            Surface surface = VtkXmlReader.readFrame(new ByteInput(bytes, Long.MAX_VALUE), pointData, cellData);
            return new Frame(surface, pointData, cellData);
        } catch (IllegalArgumentException | SyntaxException e) {
            throw new IOException(file + ": the frame is damaged: " + e.getMessage(), e);
        }
    }
}
