package org.surfaceflow.studies.paper;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Resolution;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.kernel.topology.HalfEdges;
import org.surfaceflow.simulation.Simulation;

/** The paper's 2:1:1 ellipsoid: a mesh of the unit sphere, which is its reference, stretched along x. */
record Ellipsoid(Surface sphere) {
    static Ellipsoid regular(int vertices) {
        return new Ellipsoid(Shapes.sphere(1, Resolution.vertices(vertices)).surface());
    }

    /** Returns an unstructured mesh of 1,312 vertices, made by Gmsh and stored as a plain OFF file. */
    static Ellipsoid byGmsh() {
        // MeshFiles reads only files, and a resource in a jar is none.
        try (InputStream off = Objects.requireNonNull(Ellipsoid.class.getResourceAsStream("gmsh-sphere.off"))) {
            Path copy = Files.createTempFile("gmsh-sphere", ".off");
            try {
                return new Ellipsoid(MeshFiles.read(Files.write(copy, off.readAllBytes())));
            } finally {
                Files.delete(copy);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Surface surface() {
        return sphere.map(point -> new Vector3(2 * point.x(), point.y(), point.z()));
    }

    Simulation simulation(String flow) {
        return Simulation.of(surface()).reference(sphere).flow(flow).alpha(1);
    }

    double longestEdge() {
        Surface surface = surface();
        int[] corners = surface.connectivity().corners();
        return IntStream.range(0, corners.length)
                .mapToDouble(i -> surface.position(corners[i])
                        .minus(surface.position(corners[HalfEdges.next(i)]))
                        .length())
                .max()
                .orElseThrow();
    }
}
