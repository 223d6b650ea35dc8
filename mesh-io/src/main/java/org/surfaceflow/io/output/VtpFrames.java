package org.surfaceflow.io.output;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.surfaceflow.files.Draft;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.io.input.ByteInput;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.vtk.VtkReader;

/** The frames of a run: VTP files with a surface and named fields. */
public final class VtpFrames {

    private VtpFrames() {}

    /** Writes a frame as {@link VtkXmlWriter} does. It appears whole or not at all, but is not forced to the disk. */
    public static void write(Path file, Surface surface) throws IOException {
        try (Draft draft = Draft.withFixedName(file)) {
            new VtkXmlWriter(surface, draft.bytes(), new Omissions(surface, FieldNames.data(surface))).write(false);
            draft.publish();
        }
    }

    /**
     * Reads back, bit for bit and without repair, a frame that {@link #write} wrote. Other VTP files are for {@link
     * org.surfaceflow.io.MeshFiles}.
     *
     * @throws IOException if the file is unreadable, cut off or damaged
     */
    public static Surface read(Path file) throws IOException {
        try (InputStream bytes = Files.newInputStream(file)) {
            return VtkReader.read(new ByteInput(bytes, Long.MAX_VALUE)).unrepaired();
        } catch (IllegalArgumentException | SyntaxException e) {
            throw new IOException(file + ": the frame is damaged: " + e.getMessage(), e);
        }
    }
}
