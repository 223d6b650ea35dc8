package org.surfaceflow.remeshing;

import org.surfaceflow.geometry.Surface;

/**
 * A new mesh, and where it came from.
 *
 * @param surface the new mesh
 * @param ancestors for each of its vertices, a vertex of the old mesh on the same body, and near it
 */
@SuppressWarnings("ArrayRecordComponent")
public record Remeshed(Surface surface, int[] ancestors) {
    /** Returns, for each new component, the component of the old surface that it is, or is a piece of. */
    public int[] parents(Surface old) {
        int[] parents = new int[surface.connectivity().componentCount()];
        for (int vertex = 0; vertex < ancestors.length; vertex++) {
            parents[surface.connectivity().componentOf(vertex)] =
                    old.connectivity().componentOf(ancestors[vertex]);
        }
        return parents;
    }
}
