package org.surfaceflow.geometry;

/** Collects the vertices and triangles of a closed surface whose size is known beforehand. */
final class MeshBuilder {
    private final double[] positions;
    private final int[] corners;
    private int vertexCount;
    private int cornerCount;

    MeshBuilder(int vertices, int genus) {
        positions = new double[3 * vertices];
        corners = new int[3 * (2 * vertices - 4 + 4 * genus)];
    }

    int addVertex(Vector3 position) {
        position.storeAt(positions, vertexCount);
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
        return Measures.distance(positions, from, to) < (1 + 1e-9) * Measures.distance(positions, otherFrom, otherTo);
    }

    Surface build() {
        return Surface.of(positions, corners);
    }
}
