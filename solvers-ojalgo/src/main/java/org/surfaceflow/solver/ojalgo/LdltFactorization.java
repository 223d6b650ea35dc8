package org.surfaceflow.solver.ojalgo;

import org.ojalgo.matrix.decomposition.SparseQDLDL;
import org.ojalgo.matrix.store.R064CSC;
import org.surfaceflow.solver.Factorization;
import org.surfaceflow.solver.SolverException;
import org.surfaceflow.solver.SolverRequest;

/** One {@link SparseQDLDL}, given a matrix with a unit diagonal because its pivot test is relative to the largest. */
final class LdltFactorization implements Factorization {
    private final SolverRequest request;
    private final double[] scaled;
    private final double[] scales;
    private final R064CSC matrix;
    private final SparseQDLDL ldlt = new SparseQDLDL();
    private final SparseQDLDL.EliminationTree tree;
    private double[][] columns = new double[0][];

    LdltFactorization(SolverRequest request) {
        this.request = request;
        int[] rows = request.rows();
        scaled = new double[rows.length];
        scales = new double[request.size()];
        matrix = new R064CSC(request.size(), request.size(), scaled, rows, request.columnStarts());
        // The tree also sizes the instance's work space, so factorisations cannot share one.
        tree = ldlt.computeEliminationTree(matrix);
    }

    @Override
    public void factor(double[] values) {
        request.equilibrate(values, scaled, scales);
        // factor accepts negative pivots. isSolvable does not, but keeps its answer until a reset.
        ldlt.reset();
        if (!ldlt.factor(matrix, tree) || !ldlt.isSolvable()) {
            throw new SolverException("the matrix is singular or indefinite");
        }
    }

    @Override
    public void solve(double[] sides, int count) {
        if (columns.length < count) {
            columns = new double[count][scales.length];
        }
        // Substitution only reads the factors, so the sides can be solved at the same time.
        request.tasks().run(count, side -> solveSide(sides, count, side));
    }

    private void solveSide(double[] sides, int count, int side) {
        double[] column = columns[side];
        for (int row = 0; row < scales.length; row++) {
            column[row] = scales[row] * sides[count * row + side];
        }
        ldlt.ftran(column);
        for (int row = 0; row < scales.length; row++) {
            sides[count * row + side] = scales[row] * column[row];
        }
    }
}
