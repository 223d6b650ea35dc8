package org.surfaceflow.report.page;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Simplifies a mesh by merging the vertices in each cell of a grid (Rossignac and Borrel, 1993). */
final class VertexClustering {
    private record Cell(long x, long y, long z) {
        @Override
        public int hashCode() {
            return Long.hashCode(x * 73_856_093 + y * 19_349_663 + z * 83_492_791);
        }
    }

    private final DisplayMesh mesh;
    private final int[] clusterOf;
    private final int[] sizes;

    private VertexClustering(DisplayMesh mesh, double cellSize) {
        this.mesh = mesh;
        clusterOf = new int[mesh.vertexCount()];
        Map<Cell, Integer> clusters = new HashMap<>();
        for (int v = 0; v < clusterOf.length; v++) {
            Cell cell = new Cell(index(v, 0, cellSize), index(v, 1, cellSize), index(v, 2, cellSize));
            clusterOf[v] = clusters.computeIfAbsent(cell, unused -> clusters.size());
        }
        sizes = new int[clusters.size()];
        for (int cluster : clusterOf) {
            sizes[cluster]++;
        }
    }

    /** Returns a mesh of at most so many vertices, and twice as many triangles. */
    static DisplayMesh simplify(DisplayMesh mesh, double area, int mostVertices) {
        // A surface meets about 1.5 cells for each cell face of its area.
        for (double cellSize = Math.sqrt(1.6 * area / mostVertices); ; cellSize *= 1.25) {
            DisplayMesh merged = new VertexClustering(mesh, cellSize).merge();
            if (merged.vertexCount() <= mostVertices && merged.quality().length <= 2 * mostVertices) {
                return merged;
            }
        }
    }

    private long index(int vertex, int axis, double cellSize) {
        return Math.round((mesh.positions()[3 * vertex + axis] - mesh.positions()[axis]) / cellSize);
    }

    private DisplayMesh merge() {
        double[] worst = worstQualities();
        int[] corners = new int[mesh.corners().length];
        double[] quality = new double[mesh.quality().length];
        int[] survivors = new int[quality.length];
        int count = 0;
        for (int i = 0; i < corners.length; i += 3) {
            int a = clusterOf[mesh.corners()[i]];
            int b = clusterOf[mesh.corners()[i + 1]];
            int c = clusterOf[mesh.corners()[i + 2]];
            if (a != b && b != c && c != a) {
                corners[3 * count] = a;
                corners[3 * count + 1] = b;
                corners[3 * count + 2] = c;
                survivors[count] = i / 3;
                quality[count++] = Math.min(worst[a], Math.min(worst[b], worst[c]));
            }
        }
        double[][] fields = new double[mesh.fields().length][];
        Arrays.setAll(fields, f -> means(mesh.fields()[f], 1));
        int[] kept = Arrays.copyOf(survivors, count);
        double[][] faceFields = Arrays.stream(mesh.faceFields())
                .map(field -> Arrays.stream(kept)
                        .mapToDouble(triangle -> field[triangle])
                        .toArray())
                .toArray(double[][]::new);
        return new DisplayMesh(
                means(mesh.positions(), 3),
                Arrays.copyOf(corners, 3 * count),
                fields,
                Arrays.copyOf(quality, count),
                faceFields);
    }

    /** The worst triangle is what one looks for, so it is not averaged away. */
    private double[] worstQualities() {
        double[] worst = new double[sizes.length];
        Arrays.fill(worst, 1);
        for (int i = 0; i < mesh.corners().length; i++) {
            int cluster = clusterOf[mesh.corners()[i]];
            worst[cluster] = Math.min(worst[cluster], mesh.quality()[i / 3]);
        }
        return worst;
    }

    private double[] means(double[] values, int width) {
        double[] means = new double[width * sizes.length];
        for (int i = 0; i < values.length; i++) {
            int cluster = clusterOf[i / width];
            means[width * cluster + i % width] += values[i] / sizes[cluster];
        }
        return means;
    }
}
