package org.surfaceflow.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.surfaceflow.files.Draft;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.io.data.ReferredFiles;
import org.surfaceflow.io.output.MshWriter;
import org.surfaceflow.io.output.ObjWriter;
import org.surfaceflow.io.output.OffWriter;
import org.surfaceflow.io.output.Omissions;
import org.surfaceflow.io.output.OpenSeams;
import org.surfaceflow.io.output.PlyWriter;
import org.surfaceflow.io.output.StlWriter;
import org.surfaceflow.io.output.VtkLegacyWriter;
import org.surfaceflow.io.output.VtkXmlWriter;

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
     * Writes a surface so that it reads back to the last bit, except from binary STL, which has single precision. The
     * file appears whole or not at all, and replaces any earlier one. Its folder must exist.
     *
     * @return warnings for the user, such as that the format cannot hold a field
     * @throws MeshFileException if the extension names no format or writing fails; an earlier file then stays
     */
    public static List<String> write(Surface surface, Path file) throws MeshFileException {
        MeshFormat format = MeshFormat.of(file);
        Surface placed = ReferredFiles.namedFrom(file, surface);
        List<SurfaceField> fields = FieldNames.data(placed);
        if (format == MeshFormat.VTK || format == MeshFormat.VTP || format == MeshFormat.VTU) {
            OpenSeams open = OpenSeams.of(placed);
            placed = open.surface();
            fields = open.fields();
        }
        Omissions omissions = new Omissions(placed, fields);
        try (Draft draft = Draft.withUniqueName(file)) {
            switch (format) {
                case OBJ -> new ObjWriter(placed, draft.bytes(), omissions).write();
                case OFF -> new OffWriter(placed, draft.bytes(), omissions).write();
                case PLY -> new PlyWriter(placed, draft.bytes(), omissions).write();
                case STL -> new StlWriter(placed, draft.bytes(), omissions).write();
                case MSH -> new MshWriter(placed, draft.bytes(), omissions).write();
                case VTK -> new VtkLegacyWriter(placed, draft.bytes(), omissions).write();
                case VTP, VTU -> new VtkXmlWriter(placed, draft.bytes(), omissions).write(format == MeshFormat.VTU);
            }
            draft.sync();
            draft.publish();
        } catch (IOException e) {
            throw MeshFileException.cannot("write", file, e);
        }
        return List.copyOf(omissions.warnings(format.extension()));
    }
}
