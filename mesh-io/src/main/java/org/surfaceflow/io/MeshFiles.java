package org.surfaceflow.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.surfaceflow.files.Draft;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.format.MeshWriter;
import org.surfaceflow.io.format.SinglePrecision;
import org.surfaceflow.io.vtk.VtpWriter;

/** Reads and writes surfaces, in the {@link MeshFormat} that a file's extension names. */
public final class MeshFiles {
    private MeshFiles() {}

    /**
     * Reads a closed surface, and repairs what has one right answer; {@link #inspect} also tells what was done. A file
     * that needs no repair keeps the order of its vertices and triangles.
     *
     * @throws MeshFileException if the file cannot be read or understood, or with every problem that remains
     */
    public static Surface read(Path file) throws MeshFileException {
        return inspect(file).requireSurface();
    }

    /**
     * Reads and repairs a mesh, and lists the repairs and the problems that remain.
     *
     * @throws MeshFileException if the file cannot be read or understood
     */
    public static MeshInspection inspect(Path file) throws MeshFileException {
        return MeshReader.create().inspect(file);
    }

    /**
     * Does what {@link #inspect} does, and also closes flat cuts and small holes with new triangles.
     *
     * @throws MeshFileException if the file cannot be read or understood
     */
    public static MeshInspection inspectFillingHoles(Path file) throws MeshFileException {
        return MeshReader.create().fillHoles(true).inspect(file);
    }

    /**
     * Writes a surface so that it reads back to the last bit, except from STL, which has single precision. The file
     * appears whole or not at all, and replaces any earlier one. Its folder must exist.
     *
     * @return warnings for the user, such as that rounding has merged vertices; as a rule there are none
     * @throws MeshFileException if the extension names no format that {@linkplain MeshFormat#canWrite can be written}
     *     or writing fails; an earlier file then stays
     */
    public static List<String> write(Surface surface, Path file) throws MeshFileException {
        MeshFormat format = MeshFormat.of(file);
        if (!format.canWrite()) {
            throw new MeshFileException(file, "." + format.extension() + " files are only read; write .vtp", null);
        }
        try (Draft draft = Draft.withUniqueName(file)) {
            switch (format) {
                case OBJ -> new MeshWriter(surface, draft.bytes()).writeObj();
                case OFF -> new MeshWriter(surface, draft.bytes()).writeOff();
                case PLY -> new MeshWriter(surface, draft.bytes()).writePly();
                case STL -> new MeshWriter(surface, draft.bytes()).writeStl();
                case MSH -> new MeshWriter(surface, draft.bytes()).writeMsh();
                case VTK, VTP, VTU -> VtpWriter.write(draft.bytes(), surface, Map.of(), Map.of());
            }
            draft.sync();
            draft.publish();
        } catch (IOException e) {
            throw MeshFileException.cannot("write", file, e);
        }
        return format == MeshFormat.STL ? SinglePrecision.losses(surface) : List.of();
    }
}
