package org.surfaceflow.discretization.stability;

import java.util.Arrays;

/** Solves a few linear equations whose matrix is definite, or nearly so, and therefore needs no pivoting. */
public final class SmallSystem {
    private SmallSystem() {}

    /** Takes the rows, each with its right-hand side at its end, and overwrites them. */
    public static double[] solve(double[][] rows) {
        int size = rows.length;
        for (int pivot = 0; pivot < size; pivot++) {
            for (int row = 0; row < size; row++) {
                double factor = row == pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
                for (int column = 0; column <= size; column++) {
                    rows[row][column] -= factor * rows[pivot][column];
                }
            }
        }
        double[] solution = new double[size];
        Arrays.setAll(solution, k -> rows[k][size] / rows[k][k]);
        return solution;
    }
}
