package org.surfaceflow.simulation;

import java.util.function.Consumer;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.fields.FieldLookup;
import org.surfaceflow.remeshing.grid.Union;
import org.surfaceflow.remeshing.input.FirstMesh;
import org.surfaceflow.remeshing.mesh.MeshCheck;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.simulation.boundary.PinnedRims;

/**
 * Gives a surface well-shaped triangles. It keeps the topology, creases, corners and flat faces, the shape within 0.2% of the
 * bounding diagonal, and each component's volume to round-off. Pinned vertices and those on rims stay, and
 * fields are looked up at the nearest place. Immutable.
 */
public final class Remesher {
    private static final int DEFAULT_MAX_VERTICES = 1_000_000;

    /** Of a count of vertices. The last collapses allow no closer promise. */
    private static final double LEAST_OF_COUNT = 0.95;

    private final double edgeLength;
    private final int maxVertices;
    private final boolean meetsCount;
    private final Consumer<? super String> warn;

    private Remesher(double edgeLength, int maxVertices, boolean meetsCount, Consumer<? super String> warn) {
        this.edgeLength = edgeLength;
        this.maxVertices = maxVertices;
        this.meetsCount = meetsCount;
        this.warn = warn;
    }

    /** Returns a remesher that chooses the edge length, and makes at most a million vertices. */
    public static Remesher create() {
        return new Remesher(0, DEFAULT_MAX_VERTICES, false, warning -> {});
    }

    /** Returns a copy that aims at this edge length, wherever the shape needs no shorter one. */
    public Remesher edgeLength(double length) {
        return new Remesher(Settings.positive("the edge length", length), maxVertices, false, warn);
    }

    /** Returns a copy that makes at most this many vertices, even if the shape then moves by more than 0.2%. */
    public Remesher maxVertices(int count) {
        if (count < 4) {
            throw new IllegalArgumentException("the limit on vertices must be at least 4, not " + count);
        }
        return new Remesher(edgeLength, count, false, warn);
    }

    /** Returns a copy that makes this many vertices, or up to 5% fewer, in place of an edge length and a limit. */
    public Remesher vertices(int count) {
        return new Remesher(0, maxVertices(count).maxVertices, true, warn);
    }

    /** Returns a copy that tells a listener when the limit on vertices, or a union, costs more of the shape than it should. */
    public Remesher onWarning(Consumer<? super String> listener) {
        return new Remesher(edgeLength, maxVertices, meetsCount, listener);
    }

    /**
     * Returns the remeshed surface.
     *
     * @throws IllegalArgumentException if that takes more vertices than allowed or than fit into the heap, or if the
     *     result would cross itself, lose a volume or stray from the surface
     */
    public Surface remesh(Surface surface) {
        double edge = meetsCount ? Scales.edgeFor(surface.area(), maxVertices) : edgeLength;
        Heap.FOR_REMESHING.requireRoom(
                surface, edge, maxVertices == DEFAULT_MAX_VERTICES ? Heap.NO_LIMIT : maxVertices);
        int least = meetsCount ? (int) Math.ceil(LEAST_OF_COUNT * maxVertices) : 0;
        Remeshed remeshed = FirstMesh.of(PinnedRims.of(surface), edge, least, maxVertices, warn);
        MeshCheck.requireNear(surface, remeshed);
        return FieldLookup.carry(
                surface, PinnedRims.released(MeshCheck.withoutFlatTriangles(remeshed.surface()), surface));
    }

    /**
     * Returns the union of bodies that overlap, touch or cross themselves, or the very surface if none do. Its volume is
     * what they enclose together. The mesh stays as it is away from where they meet, unless it is poor or very coarse;
     * there, the groove is rounded by about a quarter of an edge.
     *
     * @throws IllegalArgumentException if the surface has rims or pins
     */
    @SuppressWarnings("ReferenceEquality") // the very surface comes back if nothing overlaps
    public Surface unite(Surface surface) {
        Surface union = Union.of(surface, maxVertices, warn);
        return union == surface ? surface : FieldLookup.carry(surface, union);
    }
}
