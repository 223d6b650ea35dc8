package org.surfaceflow.geometry.fields;

import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;

/** Takes smooth data from the vertices of one mesh to those of the next, by interpolating at the nearest place. */
public final class Transfer {
    private final Sheet old;
    private final int[] ancestors;

    /** Null for a vertex that lies where its ancestor did. */
    private final @Nullable Spot[] spots;

    /** Each new vertex has an old one near it. The way from there stays on its sheet, however thin a wall is. */
    public Transfer(Surface before, Surface after, int[] ancestors) {
        this.ancestors = ancestors;
        old = Sheet.of(before);
        spots = new Spot[after.vertexCount()];
        Walk walk = new Walk(old);
        for (int vertex = 0; vertex < spots.length; vertex++) {
            if (!after.position(vertex).equals(before.position(ancestors[vertex]))) {
                spots[vertex] = walk.towards(
                        after.position(vertex), old, walk.triangleAt(ancestors[vertex]), (corner, other) -> true);
            }
        }
    }

    /** Returns the new mesh's values, of any number for each vertex. */
    public double[] of(double[] values) {
        int width = 3 * values.length / old.positions().length;
        int[] corners = old.corners();
        double[] taken = new double[width * spots.length];
        for (int vertex = 0; vertex < spots.length; vertex++) {
            Spot spot = spots[vertex];
            int first = spot == null ? 0 : 3 * spot.triangle();
            for (int k = 0; k < width; k++) {
                taken[width * vertex + k] = spot == null
                        ? values[width * ancestors[vertex] + k]
                        : spot.mix(
                                values[width * corners[first] + k],
                                values[width * corners[first + 1] + k],
                                values[width * corners[first + 2] + k]);
            }
        }
        return taken;
    }
}
