package org.surfaceflow.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.repair.Repaired;
import org.surfaceflow.io.repair.Specks;

/** What a mesh file holds after repair: either a surface or a list of problems, and what was done on the way. */
public final class MeshInspection {
    private final Path file;
    private final Repaired mesh;

    MeshInspection(Path file, Repaired mesh) {
        this.file = file;
        this.mesh = mesh;
    }

    /**
     * Returns this mesh without the bodies and cavities that enclose less than a volume, or anything inside them. The
     * repairs say how many went, and it is a problem if no body would be left. A volume of 0 drops nothing.
     *
     * @throws IllegalArgumentException if the volume is negative or not finite
     */
    public MeshInspection dropSmallerThan(double volume) {
        if (!(volume >= 0 && Double.isFinite(volume))) {
            throw new IllegalArgumentException("the volume must be finite and not negative, but is " + volume);
        }
        return new MeshInspection(file, Specks.drop(mesh, volume));
    }

    /** Returns the repaired surface, unless there are problems. */
    public Optional<Surface> surface() {
        return Optional.ofNullable(mesh.surface());
    }

    /**
     * Returns the repaired surface.
     *
     * @throws MeshFileException with every problem, if there are any
     */
    public Surface requireSurface() throws MeshFileException {
        Surface surface = mesh.surface();
        if (surface == null) {
            String reason = "the mesh is not a valid closed surface:\n  - " + String.join("\n  - ", problems());
            throw new MeshFileException(file, reason, mesh.cause());
        }
        return surface;
    }

    /** Returns a line for each kind of repair made. The wording is meant for people, and may change. */
    public List<String> repairs() {
        return mesh.repairs();
    }

    /** Returns a line for each kind of fault that remains, with its count, a position and what to do. */
    public List<String> problems() {
        return mesh.problems();
    }

    /** Returns the number of vertices after repair, even if there are problems. */
    public int vertexCount() {
        return mesh.vertexCount();
    }

    /** Returns the number of triangles after repair, even if there are problems. */
    public int triangleCount() {
        return mesh.triangleCount();
    }
}
