package org.surfaceflow.solver.commonsmath;

import org.surfaceflow.solver.SolverRequest;

/** A symmetric matrix, stored as a {@link SolverRequest} describes. */
final class SymmetricMatrix {
    final int size;
    final int[] starts;
    final int[] rows;
    final double[] values;

    SymmetricMatrix(SolverRequest request) {
        size = request.size();
        starts = request.columnStarts();
        rows = request.rows();
        values = new double[rows.length];
    }

    void multiply(double[] x, double[] product) {
        for (int column = 0; column < size; column++) {
            int diagonal = starts[column + 1] - 1;
            double own = x[column];
            double sum = values[diagonal] * own;
            for (int entry = starts[column]; entry < diagonal; entry++) {
                sum += values[entry] * x[rows[entry]];
                product[rows[entry]] += values[entry] * own;
            }
            product[column] = sum;
        }
    }
}
