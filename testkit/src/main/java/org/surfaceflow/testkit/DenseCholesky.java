package org.surfaceflow.testkit;

import java.util.Arrays;
import org.surfaceflow.solver.Analysis;
import org.surfaceflow.solver.Factorization;
import org.surfaceflow.solver.SolverException;
import org.surfaceflow.solver.SolverProvider;
import org.surfaceflow.solver.SolverRequest;

/** A back end for the contract's small meshes, so that testing a flow needs no other. */
final class DenseCholesky implements SolverProvider {
    @Override
    public String name() {
        return "testkit";
    }

    @Override
    public String description() {
        return "Dense Cholesky factorisation, for small meshes.";
    }

    @Override
    public Analysis analyse(SolverRequest request) {
        return () -> new Factor(request);
    }

    private static final class Factor implements Factorization {
        private final int[] starts;
        private final int[] rows;
        private final double[][] lower;

        Factor(SolverRequest request) {
            starts = request.columnStarts();
            rows = request.rows();
            lower = new double[request.size()][];
            Arrays.setAll(lower, row -> new double[row + 1]);
        }

        @Override
        public void factor(double[] values) {
            for (int i = 0; i < lower.length; i++) {
                double[] row = lower[i];
                Arrays.fill(row, 0);
                for (int entry = starts[i]; entry < starts[i + 1]; entry++) {
                    row[rows[entry]] = values[entry];
                }
                int first = rows[starts[i]];
                for (int j = first; j < i; j++) {
                    row[j] = (row[j] - dot(row, lower[j], first, j)) / lower[j][j];
                }
                double pivot = row[i] - dot(row, row, first, i);
                if (!(pivot > 1e-14 * row[i])) {
                    throw new SolverException("the matrix is singular, indefinite or not finite");
                }
                row[i] = Math.sqrt(pivot);
            }
        }

        @Override
        public void solve(double[] sides, int count) {
            double[] x = new double[lower.length];
            for (int side = 0; side < count; side++) {
                for (int i = 0; i < x.length; i++) {
                    x[i] = (sides[count * i + side] - dot(lower[i], x, rows[starts[i]], i)) / lower[i][i];
                }
                for (int i = x.length - 1; i >= 0; i--) {
                    double solved = x[i] / lower[i][i];
                    sides[count * i + side] = solved;
                    for (int j = rows[starts[i]]; j < i; j++) {
                        x[j] -= lower[i][j] * solved;
                    }
                }
            }
        }

        private static double dot(double[] a, double[] b, int from, int to) {
            double sum = 0;
            for (int k = from; k < to; k++) {
                sum += a[k] * b[k];
            }
            return sum;
        }
    }
}
