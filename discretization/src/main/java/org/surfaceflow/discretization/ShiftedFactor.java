package org.surfaceflow.discretization;

import org.jspecify.annotations.Nullable;
import org.surfaceflow.solver.Factorization;
import org.surfaceflow.solver.SolverException;

/** The factorisation of mass + weight × stiffness, kept for as long as it is near enough to the matrix wanted. */
final class ShiftedFactor {
    private static final double MASS_DRIFT = 1.6;

    private final MatrixPattern pattern;
    private @Nullable Factorization factorization;
    private double[] factoredMass = {};
    private double factoredWeight;

    ShiftedFactor(MatrixPattern pattern) {
        this.pattern = pattern;
    }

    /** Factors anew if the weight has moved by more than the ratio {@code drift}, or the mass has; says if it did. */
    boolean prepare(double[] mass, double weight, double[] stiffness, double drift) {
        if (factoredWeight > 0 && isWithin(weight, factoredWeight, drift) && massIsNear(mass)) {
            return false;
        }
        discard();
        factor(pattern.values(mass, weight, stiffness));
        factoredMass = mass.clone();
        factoredWeight = weight;
        return true;
    }

    void discard() {
        factoredWeight = 0;
    }

    void solve(double[] sides, int count) {
        try {
            factorization().solve(sides, count);
        } catch (RuntimeException | LinkageError | AssertionError e) {
            throw blamed(e);
        }
    }

    private void factor(double[] values) {
        try {
            factorization().factor(values);
        } catch (RuntimeException | LinkageError | AssertionError e) {
            throw blamed(e);
        }
    }

    private Factorization factorization() {
        if (factorization == null) {
            factorization = pattern.analysis().newFactorization();
        }
        return factorization;
    }

    private static RuntimeException blamed(Throwable thrown) {
        return thrown instanceof SolverException refusal ? refusal : PluginFault.thrownBySolver(thrown);
    }

    private boolean massIsNear(double[] mass) {
        for (int vertex = 0; vertex < mass.length; vertex++) {
            if (!isWithin(mass[vertex], factoredMass[vertex], MASS_DRIFT)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isWithin(double a, double b, double ratio) {
        return a < ratio * b && b < ratio * a;
    }
}
