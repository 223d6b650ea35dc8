package org.surfaceflow.simulation;

import java.util.Arrays;
import java.util.function.Consumer;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.InputRemesher;
import org.surfaceflow.remeshing.MeshCheck;
import org.surfaceflow.remeshing.Remeshed;

/**
 * Gives a surface well-shaped triangles. It keeps the topology, creases and corners, the shape within 0.2% of the
 * bounding diagonal, and each component's volume to round-off. Immutable.
 */
public final class Remesher {
    private static final int DEFAULT_MAX_VERTICES = 1_000_000;
    private static final int NEWTON_STEPS = 6;

    private final double edgeLength;
    private final int maxVertices;
    private final Consumer<? super String> warn;

    private Remesher(double edgeLength, int maxVertices, Consumer<? super String> warn) {
        this.edgeLength = edgeLength;
        this.maxVertices = maxVertices;
        this.warn = warn;
    }

    /** Returns a remesher that chooses the edge length, and makes at most a million vertices. */
    public static Remesher create() {
        return new Remesher(0, DEFAULT_MAX_VERTICES, warning -> {});
    }

    /** Returns a copy that aims at this edge length, wherever the shape needs no shorter one. */
    public Remesher edgeLength(double length) {
        if (!(length > 0 && Double.isFinite(length))) {
            throw new IllegalArgumentException("the edge length must be positive and finite, not " + length);
        }
        return new Remesher(length, maxVertices, warn);
    }

    /** Returns a copy that makes at most this many vertices, even if the shape then moves by more than 0.2%. */
    public Remesher maxVertices(int count) {
        if (count < 4) {
            throw new IllegalArgumentException("the limit on vertices must be at least 4, not " + count);
        }
        return new Remesher(edgeLength, count, warn);
    }

    /** Returns a copy that tells a listener when the limit on vertices costs more of the shape than that. */
    public Remesher onWarning(Consumer<? super String> listener) {
        return new Remesher(edgeLength, maxVertices, listener);
    }

    /**
     * Returns the remeshed surface.
     *
     * @throws IllegalArgumentException if that takes more vertices than allowed or than fit into the heap, or if the
     *     result would cross itself, lose a volume or stray from the surface
     */
    public Surface remesh(Surface surface) {
        Heap.FOR_REMESHING.requireRoom(
                surface, edgeLength, maxVertices == DEFAULT_MAX_VERTICES ? Heap.NO_LIMIT : maxVertices);
        Remeshed remeshed = InputRemesher.remesh(surface, edgeLength, maxVertices, warn);
        double[] before = surface.componentVolumes();
        double[] volumes = Arrays.stream(remeshed.parents(surface))
                .mapToDouble(parent -> before[parent])
                .toArray();
        Surface result = remeshed.surface();
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double[] missing = result.componentVolumes();
            for (int body = 0; body < missing.length; body++) {
                missing[body] = volumes[body] - missing[body];
            }
            result = inflated(result, missing);
        }
        MeshCheck.require(surface, new Remeshed(result, remeshed.ancestors()), volumes);
        return result;
    }

    /** Offsets each component along its normals by the distance that adds this volume, to first order. */
    private static Surface inflated(Surface surface, double[] missing) {
        Connectivity mesh = surface.connectivity();
        double[] gradient = new double[3 * mesh.vertexCount()];
        for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
            Vector3 first = surface.position(mesh.corner(triangle, 0));
            Vector3 side = surface.position(mesh.corner(triangle, 1)).minus(first);
            Vector3 share = side.cross(
                            surface.position(mesh.corner(triangle, 2)).minus(first))
                    .times(1.0 / 6);
            for (int corner = 0; corner < 3; corner++) {
                int vertex = mesh.corner(triangle, corner);
                Vector3.at(gradient, vertex).plus(share).storeAt(gradient, vertex);
            }
        }
        double[] rates = new double[missing.length];
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            rates[mesh.componentOf(vertex)] += Vector3.at(gradient, vertex).length();
        }
        double[] positions = surface.positions();
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            int body = mesh.componentOf(vertex);
            Vector3 offset = Vector3.at(gradient, vertex).unit().times(missing[body] / rates[body]);
            surface.position(vertex).plus(offset).storeAt(positions, vertex);
        }
        return surface.withPositions(positions);
    }
}
