package org.surfaceflow.discretization;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.elements.FiniteElements;
import org.surfaceflow.discretization.elements.PluginFault;
import org.surfaceflow.discretization.elements.SurfaceOperators;
import org.surfaceflow.discretization.ordering.MatrixPattern;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.solver.Factorization;
import org.surfaceflow.solver.SolverException;

/**
 * The inverse of mass + weight × stiffness, kept for as long as it is near enough to the matrix wanted. The shares of a
 * mobility, if there is one, scale the rows of the stiffness, or else weigh its triangles.
 */
final class ShiftedFactor {
    private static final double MASS_DRIFT = 2.5;

    /** A smaller share moves a vertex no less in effect, and would cost the solver its digits. */
    private static final double LEAST_SHARE = 1e-6;

    private final MatrixPattern pattern;
    private final Function<FiniteElements, double[]> stiffness;
    private final double turning;
    private final boolean conducts;
    private @Nullable Factorization factorization;
    private @Nullable FiniteElements weighted;
    private boolean iterates;
    private double[] factoredMass = {};
    private double[] factoredPositions = {};
    private double[] factoredShares = {};
    private double factoredWeight;

    private ShiftedFactor(
            MatrixPattern pattern, Function<FiniteElements, double[]> stiffness, double turning, boolean conducts) {
        this.turning = turning;
        this.pattern = pattern;
        this.stiffness = stiffness;
        this.conducts = conducts;
    }

    /** See {@link MatrixPattern#values} for {@code turning}. */
    static ShiftedFactor of(MatrixPattern pattern, Function<FiniteElements, double[]> stiffness, double turning) {
        return new ShiftedFactor(pattern, stiffness, turning, false);
    }

    /** Returns the one whose stiffness is that of a load, which passes nothing to pins. */
    static ShiftedFactor conducting(MatrixPattern pattern) {
        return new ShiftedFactor(pattern, elements -> elements.withoutPins().stiffness, 0, true);
    }

    /**
     * Factors anew if the weight has moved by more than the ratio {@code drift}, or the mass has; says if it did. For
     * {@code rough} solves, a matrix near its diagonal is not factored at all.
     */
    boolean prepare(SurfaceOperators operators, double weight, double drift, boolean rough) {
        FiniteElements elements = operators.elements();
        double[] shares = operators.mobilityShares().clone();
        Arrays.setAll(shares, vertex -> Math.max(LEAST_SHARE, shares[vertex]));
        if (factoredWeight > 0
                && isWithin(weight, factoredWeight, drift)
                && areWithin(elements.mass, factoredMass, MASS_DRIFT)
                && areWithin(shares, factoredShares, MASS_DRIFT)) {
            return false;
        }
        refactor(elements, shares, weight, rough);
        return true;
    }

    private void refactor(FiniteElements elements, double[] shares, double weight, boolean rough) {
        discard();
        factoredShares = shares;
        double[] mass = scalesRows() ? new double[shares.length] : elements.mass;
        FiniteElements stiff = elements;
        if (scalesRows()) {
            Arrays.setAll(mass, vertex -> elements.mass[vertex] / shares[vertex]);
        } else if (shares.length > 0) {
            stiff = weighted = weighted != null ? weighted : elements.newOnSameMesh();
            stiff.assemble(elements.positions(), shares);
        }
        double[] values = pattern.values(mass, weight, stiffness.apply(stiff), turning, elements.normals);
        try {
            if (pattern.iterates(values, mass, rough) != iterates) {
                iterates = !iterates;
                factorization = null;
            }
            factorization().factor(values);
        } catch (RuntimeException | LinkageError | AssertionError e) {
            throw blamed(e);
        }
        // Without a factor there is nothing to keep for the next step.
        if (!iterates) {
            factoredMass = elements.mass.clone();
            factoredPositions = elements.positions().clone();
            factoredWeight = weight;
        }
    }

    /** M + S A is S (M/S + A), of which the second factor is symmetric. */
    private boolean scalesRows() {
        return factoredShares.length > 0 && !conducts;
    }

    /** Saves what the matrix was made from, which is smaller than the factor and the same for every back end. */
    void save(Archive archive, OrderedMesh mesh) {
        if (factoredWeight > 0) {
            archive.put("weight", factoredWeight).put("positions", mesh.toOriginal(factoredPositions));
            archive.put("shares", mesh.toOriginal(factoredShares));
        }
    }

    void restore(Archive archive, OrderedMesh mesh, FiniteElements scratch) {
        if (archive.has("weight")) {
            scratch.assemble(mesh.fromOriginal(archive.numbers("positions")));
            refactor(scratch, mesh.fromOriginal(archive.numbers("shares")), archive.number("weight"), false);
        }
    }

    void discard() {
        factoredWeight = 0;
    }

    void solve(double[] sides, int count) {
        for (int vertex = 0; vertex < factoredShares.length && !conducts; vertex++) {
            for (int i = count * vertex; i < count * (vertex + 1); i++) {
                sides[i] /= factoredShares[vertex];
            }
        }
        try {
            factorization().solve(sides, count);
        } catch (RuntimeException | LinkageError | AssertionError e) {
            throw blamed(e);
        }
    }

    private Factorization factorization() {
        if (factorization == null) {
            factorization = pattern.analysis(iterates).newFactorization();
        }
        return factorization;
    }

    private static RuntimeException blamed(Throwable thrown) {
        return thrown instanceof SolverException refusal ? refusal : PluginFault.thrownBySolver(thrown);
    }

    private static boolean areWithin(double[] a, double[] b, double ratio) {
        for (int vertex = 0; vertex < a.length; vertex++) {
            if (!isWithin(a[vertex], b[vertex], ratio)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isWithin(double a, double b, double ratio) {
        return a < ratio * b && b < ratio * a;
    }
}
