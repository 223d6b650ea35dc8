package org.surfaceflow.simulation;

import org.surfaceflow.advice.Advice;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.remeshing.sizing.Scales;

/** Refuses at once a mesh that would take minutes to run out of memory. */
enum Heap {
    FOR_REMESHING(500),
    FOR_A_RUN(1500);

    static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    /** About 60% of what the work was measured to need, so that nothing is refused that could have run. */
    private final double bytesPerVertex;

    Heap(double bytesPerVertex) {
        this.bytesPerVertex = bytesPerVertex;
    }

    /**
     * Requires room for a surface meshed with an edge length.
     *
     * @param edgeLength zero if none was asked for
     * @param vertexLimit one that the user has set, to which the edge length gives way
     */
    void requireRoom(Surface surface, double edgeLength, double vertexLimit) {
        if (edgeLength > 0) {
            double vertices = Math.min(vertexLimit, Scales.vertexCount(surface.area(), edgeLength));
            requireRoom("the edge length " + Text.number(edgeLength), vertices, Advice.LARGER_EDGES.toString());
        }
    }

    /** Requires room for the vertices that some choice takes, or names a better one. */
    void requireRoom(String choice, double vertices, String better) {
        long heap = Runtime.getRuntime().maxMemory();
        if (vertices * bytesPerVertex > heap) {
            throw new IllegalArgumentException(choice + " takes about " + Text.rough(vertices)
                    + " vertices, and the heap of " + (heap >> 20) + " MB holds fewer than "
                    + Text.rough(heap / bytesPerVertex) + "; choose " + better + ", or " + Advice.LARGER_HEAP);
        }
    }
}
