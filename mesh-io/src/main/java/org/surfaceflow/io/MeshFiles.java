package org.surfaceflow.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.surfaceflow.files.Draft;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.format.SinglePrecision;
import org.surfaceflow.io.output.MshWriter;
import org.surfaceflow.io.output.ObjWriter;
import org.surfaceflow.io.output.Omissions;
import org.surfaceflow.io.output.PlainWriters;
import org.surfaceflow.io.output.PlyWriter;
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
     * @return warnings for the user, such as that the format cannot hold a field, or that rounding has merged vertices
     * @throws MeshFileException if the extension names no format that {@linkplain MeshFormat#canWrite can be written}
     *     or writing fails; an earlier file then stays
     */
    public static List<String> write(Surface surface, Path file) throws MeshFileException {
        MeshFormat format = MeshFormat.of(file);
        if (!format.canWrite()) {
            throw new MeshFileException(file, "." + format.extension() + " files are only read; write .vtp", null);
        }
        Omissions omissions = new Omissions(surface);
        try (Draft draft = Draft.withUniqueName(file)) {
            switch (format) {
                case OBJ -> new ObjWriter(surface, draft.bytes(), omissions).write();
                case OFF -> PlainWriters.writeOff(surface, draft.bytes());
                case PLY -> new PlyWriter(surface, draft.bytes(), omissions).write();
                case STL -> PlainWriters.writeStl(surface, draft.bytes());
                case MSH -> new MshWriter(surface, draft.bytes(), omissions).write();
                case VTK, VTP, VTU -> {
                    VtpWriter.write(draft.bytes(), surface);
                    omissions.wroteValues(surface.fields());
                }
            }
            draft.sync();
            draft.publish();
        } catch (IOException e) {
            throw MeshFileException.cannot("write", file, e);
        }
        List<String> warnings = new ArrayList<>(format == MeshFormat.STL ? SinglePrecision.losses(surface) : List.of());
        warnings.addAll(omissions.warnings(format.extension()));
        return List.copyOf(warnings);
    }
}
