package org.surfaceflow.solver.commonsmath;

import org.surfaceflow.solver.SolverException;

/** UᵀU ≈ A, with U confined to the pattern of A, for a matrix with a unit diagonal. */
final class IncompleteCholesky {
    private static final double SMALLEST_PIVOT = 1e-8;
    private static final double FIRST_SHIFT = 1e-3;

    private final int size;
    private final int[] starts;
    private final int[] rows;
    private final double[] values;
    /** U, with the reciprocals of its diagonal. */
    private final double[] upper;
    /** The column being factored, spread out; zero between columns. */
    private final double[] spread;

    /** The matrix is stored as a {@code SolverRequest} describes. Its values are shared with the caller. */
    IncompleteCholesky(int[] starts, int[] rows, double[] values) {
        size = starts.length - 1;
        this.starts = starts;
        this.rows = rows;
        this.values = values;
        upper = new double[values.length];
        spread = new double[size];
    }

    /**
     * Factors the matrix's present values. Obtuse triangles can break this down although the matrix is definite, and
     * then the diagonal is raised until it works (Manteuffel, 1980).
     */
    void factor() {
        for (double shift = 0; !factorShifted(shift); shift = Math.max(FIRST_SHIFT, 2 * shift)) {
            // A definite matrix has no entry above 1, so this shift would have made it diagonally dominant.
            if (shift > size) {
                throw new SolverException("the matrix is indefinite");
            }
        }
    }

    private boolean factorShifted(double shift) {
        for (int column = 0; column < size; column++) {
            int diagonal = starts[column + 1] - 1;
            double pivot = values[diagonal] + shift;
            for (int entry = starts[column]; entry < diagonal; entry++) {
                int row = rows[entry];
                upper[entry] = substitute(row, values[entry], spread);
                spread[row] = upper[entry];
                pivot -= upper[entry] * upper[entry];
            }
            for (int entry = starts[column]; entry < diagonal; entry++) {
                spread[rows[entry]] = 0;
            }
            if (!(pivot > SMALLEST_PIVOT)) {
                return false;
            }
            upper[diagonal] = 1 / Math.sqrt(pivot);
        }
        return true;
    }

    /** Solves UᵀU x = b. It only reads the factor, so several threads may call it at once. */
    void solve(double[] b, double[] x) {
        for (int row = 0; row < size; row++) {
            x[row] = substitute(row, b[row], x);
        }
        for (int column = size - 1; column >= 0; column--) {
            int diagonal = starts[column + 1] - 1;
            double solved = x[column] * upper[diagonal];
            x[column] = solved;
            for (int entry = starts[column]; entry < diagonal; entry++) {
                x[rows[entry]] -= upper[entry] * solved;
            }
        }
    }

    /** Returns one unknown of Uᵀx = b, from those before it. */
    private double substitute(int row, double b, double[] x) {
        int diagonal = starts[row + 1] - 1;
        double rest = b;
        for (int entry = starts[row]; entry < diagonal; entry++) {
            rest -= upper[entry] * x[rows[entry]];
        }
        return rest * upper[diagonal];
    }
}
