package org.surfaceflow.remeshing.isotropic;

import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.mesh.Triangle;

/** The surface that remeshing must keep: where vertices go, and how far triangles may stray. Creases are in the mesh. */
public interface KeptShape {
    /** Returns the point of the surface over the middle of an edge. */
    Vector3 over(int edge);

    /**
     * Returns the point of the surface, or of the vertex's crease or rim, that a vertex goes to when it is sent to a
     * point.
     */
    Vector3 project(int vertex, Vector3 point, boolean alongCrease);

    /** Tells whether a vertex must stay where it is. */
    default boolean isCorner(int vertex) {
        return false;
    }

    /** Tells whether a fan, with these normals, may replace the triangles of some half-edges. */
    default boolean allows(int[] oldEdges, Triangle[] fan, Vector3[] normals, double slack) {
        return true;
    }

    /** Is told when the triangles of some half-edges have been replaced by those of others. */
    default void replaced(int[] oldEdges, int[] newEdges) {}
}
