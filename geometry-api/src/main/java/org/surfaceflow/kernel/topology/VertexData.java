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
}
