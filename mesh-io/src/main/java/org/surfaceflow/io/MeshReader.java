package org.surfaceflow.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.io.data.LabelPins;
import org.surfaceflow.io.data.ReferredFiles;
import org.surfaceflow.io.data.SpaceNote;
import org.surfaceflow.io.format.ObjReader;
import org.surfaceflow.io.format.OffReader;
import org.surfaceflow.io.format.PlyReader;
import org.surfaceflow.io.format.PolygonSoup;
import org.surfaceflow.io.format.StlReader;
import org.surfaceflow.io.gmsh.MshReader;
import org.surfaceflow.io.input.ByteInput;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.repair.Repaired;
import org.surfaceflow.io.vtk.VtkReader;

/**
 * Reads mesh files with choices that {@link MeshFiles} does not offer. Immutable: each choice returns a changed copy.
 *
 * <pre>{@code
 * Surface scan = MeshReader.create().allowRims(true).inspect(file).requireSurface();
 * }</pre>
 */
public final class MeshReader {
    private final boolean fillsHoles;
    private final boolean pinsLids;
    private final boolean allowsRims;
    private final int[] pinned;
    private final String pinField;

    private MeshReader(boolean fillsHoles, boolean pinsLids, boolean allowsRims, int[] pinned, String pinField) {
        this.fillsHoles = fillsHoles;
        this.pinsLids = pinsLids;
        this.allowsRims = allowsRims;
        this.pinned = pinned;
        this.pinField = pinField;
    }

    /** Returns the reader of {@link MeshFiles#inspect}, which takes only what is closed after repair. */
    public static MeshReader create() {
        return new MeshReader(false, false, false, new int[0], "");
    }

    /** Sets whether flat cuts and small holes are closed with new triangles. */
    public MeshReader fillHoles(boolean fill) {
        return new MeshReader(fill, pinsLids, allowsRims, pinned, pinField);
    }

    /** Sets whether the lids that close flat cuts are pinned, so that they stay in their planes. */
    public MeshReader pinLids(boolean pin) {
        return new MeshReader(fillsHoles, pin, allowsRims, pinned, pinField);
    }

    /**
     * Sets whether a mesh may stay open. Cracks are still closed. Sheets that meet at an edge or a vertex are parted
     * there, and an open body is turned outward only if it plainly encloses something.
     */
    public MeshReader allowRims(boolean allow) {
        return new MeshReader(fillsHoles, pinsLids, allow, pinned, pinField);
    }

    /**
     * Pins the vertices with these numbers, counted from 0 as the file lists them and whatever the repairs make of
     * that.
     */
    public MeshReader pin(int... vertices) {
        return new MeshReader(fillsHoles, pinsLids, allowsRims, vertices.clone(), pinField);
    }

    /**
     * Pins the vertices at which a field of a PLY, VTK or Gmsh file is not zero. With {@code FIELD=A,B} it pins the
     * vertices or triangles that have one of these labels, given by number or by name. The empty name pins none.
     */
    public MeshReader pinField(String name) {
        return new MeshReader(fillsHoles, pinsLids, allowsRims, pinned, name);
    }

    /**
     * Reads and repairs a mesh, and lists the repairs and the problems that remain.
     *
     * @throws MeshFileException if the file cannot be read or understood, or lacks a vertex or the field to pin
     */
    public MeshInspection inspect(Path file) throws MeshFileException {
        MeshFormat format = MeshFormat.of(file);
        try (InputStream bytes = Files.newInputStream(file)) {
            ByteInput in = new ByteInput(bytes, Files.isRegularFile(file) ? Files.size(file) : Long.MAX_VALUE);
            Optional<String> space = SpaceNote.in(in.peekText(1 << 12));
            PolygonSoup soup =
                    switch (format) {
                        case OBJ -> new ObjReader(in).read();
                        case OFF -> OffReader.read(in);
                        case PLY -> PlyReader.read(in);
                        case STL -> StlReader.read(in);
                        case MSH -> new MshReader(in).read();
                        case VTK, VTP, VTU -> VtkReader.read(in);
                    };
            space.ifPresent(system -> soup.data().setText(FieldNames.SPACE, system));
            boolean byLabels = pinField.contains("=");
            if (!pinField.isEmpty() && !byLabels) {
                soup.pinField(pinField);
            }
            for (int vertex : pinned) {
                soup.pin(vertex);
            }
            Repaired mesh = soup.repair(fillsHoles, pinsLids, allowsRims);
            Surface surface = mesh.surface();
            mesh = surface == null ? mesh : mesh.with(ReferredFiles.foundFrom(file, surface), List.of());
            return new MeshInspection(file, byLabels ? LabelPins.applyTo(mesh, pinField) : mesh);
        } catch (SyntaxException e) {
            throw new MeshFileException(file, e.line(), String.valueOf(e.getMessage()), e);
        } catch (IOException e) {
            throw MeshFileException.cannot("read", file, e);
        }
    }
}
