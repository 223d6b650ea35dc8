package org.surfaceflow.solver.commonsmath;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.NonPositiveDefiniteOperatorException;
import org.surfaceflow.solver.Factorization;
import org.surfaceflow.solver.SolverException;
import org.surfaceflow.solver.SolverRequest;

/** Solves by conjugate gradients on the matrix scaled to a unit diagonal. */
final class IterativeInverse implements Factorization {
    /** The error may exceed the residual by the condition number, so this leaves room above four digits. */
    private static final double RESIDUAL = 1e-8;

    private final SolverRequest request;
    private final int[] starts;
    private final int[] rows;
    private final double[] scaled;
    private final IncompleteCholesky cholesky;
    private final double[] scales;
    private final List<SideSolver> solvers = new ArrayList<>();

    IterativeInverse(SolverRequest request) {
        this.request = request;
        starts = request.columnStarts();
        rows = request.rows();
        scaled = new double[rows.length];
        cholesky = new IncompleteCholesky(starts, rows, scaled);
        scales = new double[request.size()];
    }

    @Override
    public void factor(double[] values) {
        request.equilibrate(values, scaled, scales);
        cholesky.factor();
    }

    @Override
    public void solve(double[] sides, int count) {
        while (solvers.size() < count) {
            solvers.add(new SideSolver());
        }
        request.tasks().run(count, side -> solvers.get(side).solve(sides, count, side));
        if (!solvers.subList(0, count).stream().allMatch(solver -> solver.converged)) {
            throw new SolverException("conjugate gradients failed: the matrix is singular or indefinite");
        }
    }

    private void multiply(double[] x, double[] product) {
        for (int column = 0; column < scales.length; column++) {
            int diagonal = starts[column + 1] - 1;
            double own = x[column];
            double sum = scaled[diagonal] * own;
            for (int entry = starts[column]; entry < diagonal; entry++) {
                sum += scaled[entry] * x[rows[entry]];
                product[rows[entry]] += scaled[entry] * own;
            }
            product[column] = sum;
        }
    }

    /** The work space of one right-hand side, so that the sides can be solved at the same time. */
    private final class SideSolver {
        private final ArrayOperator operator = new ArrayOperator(scales.length, IterativeInverse.this::multiply);
        private final ArrayOperator preconditioner = new ArrayOperator(scales.length, cholesky::solve);
        private final ArrayRealVector b = new ArrayRealVector(scales.length);
        private final ArrayRealVector x = new ArrayRealVector(scales.length);
        private final ConjugateGradient iteration = new ConjugateGradient(2 * scales.length + 100, RESIDUAL, true);
        private boolean converged;

        void solve(double[] sides, int count, int side) {
            for (int row = 0; row < scales.length; row++) {
                b.setEntry(row, scales[row] * sides[count * row + side]);
            }
            double size = b.getLInfNorm();
            // Starting from an earlier solution would be faster, but would make the bits depend on it.
            x.set(0);
            // A side that is not finite comes back as NaN, as from a direct solver.
            converged = size == 0 || !Double.isFinite(size) || iterate(size);
            for (int row = 0; row < scales.length; row++) {
                sides[count * row + side] = scales[row] * (size * x.getEntry(row));
            }
        }

        private boolean iterate(double size) {
            try {
                iteration.solveInPlace(operator, preconditioner, b.mapDivideToSelf(size), x);
                return true;
            } catch (NonPositiveDefiniteOperatorException | MaxCountExceededException e) {
                return false;
            }
        }
    }
}
