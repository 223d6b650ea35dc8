package org.surfaceflow.solver.supernodal;

import java.util.function.ObjIntConsumer;
import org.surfaceflow.solver.SolverRequest;

/** Iterative refinement in double precision, for a matrix that is too near singular for floats alone. */
final class Refinement {
    private static final int ROUNDS = 3;

    private final int[] columnStarts;
    private final int[] rows;
    private final double[] values;

    Refinement(SolverRequest request, double[] values) {
        columnStarts = request.columnStarts();
        rows = request.rows();
        this.values = values.clone();
    }

    void solve(double[] sides, int count, ObjIntConsumer<double[]> roughSolver) {
        double[] given = sides.clone();
        roughSolver.accept(sides, count);
        for (int round = 0; round < ROUNDS; round++) {
            double[] correction = residual(given, sides, count);
            roughSolver.accept(correction, count);
            for (int i = 0; i < count * (columnStarts.length - 1); i++) {
                sides[i] += correction[i];
            }
        }
    }

    private double[] residual(double[] given, double[] solution, int count) {
        double[] residual = given.clone();
        for (int column = 0; column + 1 < columnStarts.length; column++) {
            for (int entry = columnStarts[column]; entry < columnStarts[column + 1]; entry++) {
                int row = rows[entry];
                for (int side = 0; side < count; side++) {
                    residual[count * row + side] -= values[entry] * solution[count * column + side];
                    residual[count * column + side] -= row == column ? 0 : values[entry] * solution[count * row + side];
                }
            }
        }
        return residual;
    }
}
