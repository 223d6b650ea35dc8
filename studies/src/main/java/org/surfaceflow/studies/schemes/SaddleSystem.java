package org.surfaceflow.studies.schemes;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.SparseQDLDL;
import org.ojalgo.matrix.store.R064CSC;

/**
 * The factors of the symmetric indefinite matrix [θA, −N; −Nᵀ, −τ(A − λM)], in the unknowns D and H. A vertex's four
 * unknowns lie together, in the vertices' nested-dissection order. Every leading block is then quasi-definite, so LDLT
 * needs no pivoting.
 */
final class SaddleSystem {
    private final int size;
    private final int[] columnStarts;
    private final int[] rows;
    private final double[] values;
    /** For each vertex, the entries of its ring that lie above the diagonal, by rising neighbour. */
    private final int[][] earlier;
    /** H is scaled by this, which makes its pivots about as large as those of D. */
    private final double[] scales;

    private final R064CSC matrix;
    private final SparseQDLDL ldlt = new SparseQDLDL();
    private final SparseQDLDL.EliminationTree tree;
    private int filled;

    SaddleSystem(SchemeMatrices assembly) {
        int[] starts = assembly.mesh.ringStarts;
        int[] rings = assembly.mesh.rings;
        size = starts.length - 1;
        earlier = new int[size][];
        Arrays.setAll(
                earlier,
                vertex -> IntStream.range(starts[vertex], starts[vertex + 1])
                        .filter(entry -> rings[entry] < vertex)
                        .boxed()
                        .sorted(Comparator.comparingInt(entry -> rings[entry]))
                        .mapToInt(entry -> entry)
                        .toArray());
        scales = new double[size];
        columnStarts = new int[4 * size + 1];
        rows = new int[2 * rings.length + 7 * size];
        values = new double[rows.length];
        fill(assembly, 1, 1, 0);
        matrix = new R064CSC(4 * size, 4 * size, values, rows, columnStarts);
        tree = ldlt.computeEliminationTree(matrix);
    }

    boolean factor(SchemeMatrices assembly, double theta, double tau, double lambda) {
        double[] mass = assembly.elements.mass;
        Arrays.setAll(scales, vertex -> 1 / Math.sqrt(mass[vertex] * mass[vertex] + tau));
        fill(assembly, theta, tau, lambda);
        return ldlt.factor(matrix, tree);
    }

    private void fill(SchemeMatrices assembly, double theta, double tau, double lambda) {
        int[] starts = assembly.mesh.ringStarts;
        int[] rings = assembly.mesh.rings;
        double[] weights = assembly.elements.stiffness;
        filled = 0;
        for (int vertex = 0; vertex < size; vertex++) {
            double diagonal =
                    Arrays.stream(weights, starts[vertex], starts[vertex + 1]).sum();
            for (int axis = 0; axis < 3; axis++) {
                for (int entry : earlier[vertex]) {
                    put(4 * rings[entry] + axis, -theta * weights[entry]);
                }
                put(4 * vertex + axis, theta * diagonal);
                columnStarts[4 * vertex + axis + 1] = filled;
            }
            double scale = scales[vertex];
            for (int entry : earlier[vertex]) {
                put(4 * rings[entry] + 3, tau * weights[entry] * scale * scales[rings[entry]]);
            }
            for (int axis = 0; axis < 3; axis++) {
                put(4 * vertex + axis, -scale * assembly.volumeGradient[3 * vertex + axis]);
            }
            put(4 * vertex + 3, -tau * (diagonal - lambda * assembly.elements.mass[vertex]) * scale * scale);
            columnStarts[4 * vertex + 4] = filled;
        }
    }

    private void put(int row, double value) {
        rows[filled] = row;
        values[filled++] = value;
    }

    /** Overwrites a right-hand side, of x, y, z and H for each vertex, with the solution. */
    void solve(double[] side) {
        scaleCurvature(side);
        ldlt.ftran(side);
        scaleCurvature(side);
    }

    private void scaleCurvature(double[] side) {
        for (int vertex = 0; vertex < size; vertex++) {
            side[4 * vertex + 3] *= scales[vertex];
        }
    }
}
