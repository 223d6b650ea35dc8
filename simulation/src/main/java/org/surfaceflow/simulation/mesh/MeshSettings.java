package org.surfaceflow.simulation.mesh;

/**
 * What the user has asked of the mesh.
 *
 * @param remeshes whether the mesh may be renewed
 * @param edgeLength where the surface is flat, or 0 to follow the first mesh
 * @param maxVertices the most vertices allowed
 */
public record MeshSettings(boolean remeshes, double edgeLength, int maxVertices) {
    /** Returns the most vertices that a mesh may have before it is refined; the rest is kept for necks. */
    int budget() {
        return (int) (0.8 * maxVertices);
    }
}
