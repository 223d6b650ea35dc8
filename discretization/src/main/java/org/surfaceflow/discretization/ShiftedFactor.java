package org.surfaceflow.discretization;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.elements.FiniteElements;
import org.surfaceflow.discretization.flows.PluginFault;
import org.surfaceflow.discretization.ordering.MatrixPattern;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.solver.Factorization;
import org.surfaceflow.solver.SolverException;

/** The factorisation of mass + weight × stiffness, kept for as long as it is near enough to the matrix wanted. */
final class ShiftedFactor {
    private static final double MASS_DRIFT = 2.5;

    private final MatrixPattern pattern;
    private final Function<FiniteElements, double[]> stiffness;
    private final double turning;
    private @Nullable Factorization factorization;
    private double[] factoredMass = {};
    private double[] factoredPositions = {};
    private double factoredWeight;

    /** See {@link MatrixPattern#values} for {@code turning}. */
    ShiftedFactor(MatrixPattern pattern, Function<FiniteElements, double[]> stiffness, double turning) {
        this.turning = turning;
        this.pattern = pattern;
        this.stiffness = stiffness;
    }

    /** Factors anew if the weight has moved by more than the ratio {@code drift}, or the mass has; says if it did. */
    boolean prepare(FiniteElements elements, double weight, double drift) {
        if (factoredWeight > 0 && isWithin(weight, factoredWeight, drift) && massIsNear(elements.mass)) {
            return false;
        }
        refactor(elements, weight);
        return true;
    }

    private void refactor(FiniteElements elements, double weight) {
        discard();
        factor(pattern.values(elements.mass, weight, stiffness.apply(elements), turning, elements.normals));
        factoredMass = elements.mass.clone();
        factoredPositions = elements.positions().clone();
        factoredWeight = weight;
    }

    /** Saves what the matrix was made from, which is smaller than the factor and the same for every back end. */
    void save(Archive archive, OrderedMesh mesh) {
        if (factoredWeight > 0) {
            archive.put("weight", factoredWeight).put("positions", mesh.toOriginal(factoredPositions));
        }
    }

    void restore(Archive archive, OrderedMesh mesh, FiniteElements scratch) {
        if (archive.has("weight")) {
            scratch.assemble(mesh.fromOriginal(archive.numbers("positions")));
            refactor(scratch, archive.number("weight"));
        }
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
