package org.surfaceflow.geometry.shapes;

import java.util.Arrays;

/** Collects the vertices and triangles of a surface whose size is known beforehand. */
public final class MeshBuilder {
    public final double[] positions;
    private final int[] corners;
    private int vertexCount;
    private int cornerCount;

    MeshBuilder(int vertices, int genus) {
        positions = new double[3 * vertices];
        corners = new int[3 * (2 * vertices - 4 + 4 * genus)];
    }

    /** Returns the triangles. An open surface has fewer than there is room for. */
    public int[] corners() {
        return Arrays.copyOf(corners, cornerCount);
    }

    int addVertex(double... position) {
        System.arraycopy(position, 0, positions, 3 * vertexCount, 3);
        return vertexCount++;
    }

    void addTriangle(int a, int b, int c) {
        corners[cornerCount++] = a;
        corners[cornerCount++] = b;
        corners[cornerCount++] = c;
    }

    /**
     * Fills the strip between two rows of vertices, always taking the shorter diagonal. Seen from outside, the rows run
     * to the right with {@code upper} above {@code lower}.
     */
    void addStrip(int[] lower, int[] upper) {
        int i = 0;
        int j = 0;
        while (i + 1 < lower.length || j + 1 < upper.length) {
            boolean alongLower = j + 1 == upper.length
                    || (i + 1 < lower.length && isShorter(lower[i + 1], upper[j], lower[i], upper[j + 1]));
            if (alongLower) {
                addTriangle(lower[i], lower[i + 1], upper[j]);
                i++;
            } else {
                addTriangle(lower[i], upper[j + 1], upper[j]);
                j++;
            }
        }
    }

    /** The margin keeps round-off, and with it the shape's scale, from deciding a tie. */
    private boolean isShorter(int from, int to, int otherFrom, int otherTo) {
        return distance(from, to) < (1 + 1e-9) * distance(otherFrom, otherTo);
    }

    private double distance(int from, int to) {
        double dx = positions[3 * to] - positions[3 * from];
        double dy = positions[3 * to + 1] - positions[3 * from + 1];
        double dz = positions[3 * to + 2] - positions[3 * from + 2];
        return Math.sqrt(dx * dx + dy * dy + dz * dz);
    }
}
