package org.surfaceflow.simulation.mesh;

import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Wall;

/**
 * What the user has asked of the mesh.
 *
 * @param remeshes whether the mesh may be renewed
 * @param refines whether it may be made finer than the input, for the accuracy
 * @param cuts whether necks are cut, and vanishing bodies removed
 * @param merges whether bodies that meet are joined
 * @param edgeLength where the surface is flat, or 0 to follow the first mesh
 * @param maxVertices the most vertices allowed
 * @param accuracy the error that a step may have, relative to the surface's size
 * @param reach the size of the features that the flow changes within the run's time
 * @param wall that the rims slide on
 */
public record MeshSettings(
        boolean remeshes,
        boolean refines,
        boolean cuts,
        boolean merges,
        double edgeLength,
        int maxVertices,
        double accuracy,
        double reach,
        @Nullable Wall wall) {
    /** Returns the most vertices that a mesh may have before it is refined; the rest is kept for necks. */
    public int budget() {
        return (int) (0.8 * maxVertices);
    }
}
