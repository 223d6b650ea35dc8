package org.surfaceflow.kernel.topology;

import java.util.Arrays;

/**
 * Numbers at each vertex of a {@link HalfEdgeMesh}, which follow its edits. The vertex that splits an edge gets the mean
 * of its ends, a copy gets those of its original, and the vertex that a collapse leaves keeps its own.
 */
public final class VertexData {
    private final int width;
    private double[] values;

    VertexData(int width, double[] values) {
        this.width = width;
        this.values = values;
    }

    /** Returns the numbers of all vertices in turn, to read or write. An edit that adds a vertex may replace the array. */
    public double[] array() {
        return values;
    }

    void interpolate(int vertex, int from, int to) {
        if (width * vertex >= values.length) {
            values = Arrays.copyOf(values, 2 * width * vertex);
        }
        for (int k = 0; k < width; k++) {
            values[width * vertex + k] = (values[width * from + k] + values[width * to + k]) / 2;
        }
    }

    /** Moves each vertex's numbers to its new place, and drops those whose places are beyond a count. */
    void renumber(int[] places, int count) {
        double[] moved = new double[width * count];
        for (int vertex = 0; vertex < places.length; vertex++) {
            for (int k = 0; k < width && places[vertex] < count; k++) {
                moved[width * places[vertex] + k] = values[width * vertex + k];
            }
        }
        values = moved;
    }
}
