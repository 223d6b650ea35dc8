package org.surfaceflow.discretization.elements;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.surfaceflow.discretization.ordering.MatrixPattern;
import org.surfaceflow.kernel.measure.CompensatedSum;
import org.surfaceflow.solver.Factorization;

/**
 * Rough inverses of M + w A, for any weight w. They are factored on a stepper's present surface when first asked for, and
 * dropped with it. So they depend on nothing else, and are no part of a run's state.
 */
public final class Resolvents {
    /** So many weights in each doubling have a factor of their own. */
    private static final int PER_OCTAVE = 4;

    /** In areas of the surface. A larger weight changes only the longest wave, and would cost the back end its digits. */
    private static final double HEAVIEST = 10;

    private record Key(long step, boolean withoutPins) {}

    private final MatrixPattern pattern;
    private final Map<Key, Factorization> factors = new HashMap<>();
    private final Deque<Factorization> spare = new ArrayDeque<>();
    private final Supplier<SurfaceOperators> present;

    public Resolvents(MatrixPattern pattern, Supplier<SurfaceOperators> present) {
        this.pattern = pattern;
        this.present = present;
    }

    /** To be called when the present surface has changed. */
    public void discard() {
        spare.addAll(factors.values());
        factors.clear();
    }

    /** Solves in place, with the stiffness of the whole mesh or with that of a load, which passes nothing to pins. */
    public void solve(double weight, boolean withoutPins, double[] field) {
        FiniteElements elements = present.get().elements();
        if (weight == 0) {
            Arrays.setAll(field, vertex -> field[vertex] / elements.mass[vertex]);
            return;
        }
        double limited = Math.min(weight, HEAVIEST * CompensatedSum.of(elements.mass));
        Key wanted = new Key(Math.round(PER_OCTAVE * StrictMath.log(limited) / StrictMath.log(2)), withoutPins);
        try {
            factors.computeIfAbsent(wanted, key -> factor(key, elements)).solve(field, 1);
        } catch (RuntimeException | LinkageError | AssertionError e) {
            throw PluginFault.thrownBySolver(e);
        }
    }

    private Factorization factor(Key key, FiniteElements elements) {
        Factorization factor = spare.isEmpty() ? pattern.analysis(false).newFactorization() : spare.pop();
        double[] stiffness = (key.withoutPins ? elements.withoutPins() : elements).stiffness;
        factor.factor(pattern.values(elements.mass, StrictMath.pow(2, (double) key.step / PER_OCTAVE), stiffness));
        return factor;
    }
}
