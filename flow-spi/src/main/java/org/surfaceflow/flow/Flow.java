package org.surfaceflow.flow;

import java.util.List;
import java.util.OptionalInt;

/**
 * A geometric flow: an {@link Energy} with gradient μ, and {@link VelocityTerm}s that add up to the load g.
 *
 * <p>Vertex i moves along its outward normal at the speed −g<sub>i</sub>/m<sub>i</sub>, where m is the lumped mass, and
 * the energy falls at the rate Σ μ<sub>i</sub> g<sub>i</sub>, the dissipation. Tangential motion, time stepping and
 * the solver are not the flow's concern.
 */
public final class Flow {
    private final Energy energy;
    private final List<VelocityTerm> terms;
    private final Conservation conservation;
    private final boolean hasScalingLaw;

    private Flow(Energy energy, List<VelocityTerm> terms, Conservation conservation, boolean hasScalingLaw) {
        this.energy = energy;
        this.terms = terms;
        this.conservation = conservation;
        this.hasScalingLaw = hasScalingLaw;
    }

    /** Returns the flow that lowers {@code energy} by the sum of {@code terms}, and conserves nothing. */
    public static Flow of(Energy energy, VelocityTerm... terms) {
        List<VelocityTerm> active =
                List.of(terms).stream().filter(term -> term.coefficient() > 0).toList();
        if (active.isEmpty()) {
            throw new IllegalArgumentException("a flow needs a velocity term with a positive coefficient");
        }
        boolean oneOrder =
                active.stream().allMatch(term -> term.order() == active.get(0).order());
        return new Flow(energy, active, Conservation.NOTHING, oneOrder);
    }

    /** Returns this flow with the promise that it keeps {@code kept}: its load sums to zero over each such part. */
    public Flow conserving(Conservation kept) {
        return new Flow(energy, terms, kept, hasScalingLaw);
    }

    /** Returns this flow without a {@link #scalingExponent()}, for one whose parameters bring in a length. */
    public Flow withoutScalingLaw() {
        return new Flow(energy, terms, conservation, false);
    }

    /** Returns the energy that the flow lowers. */
    public Energy energy() {
        return energy;
    }

    /** Returns the terms with a positive coefficient. */
    public List<VelocityTerm> terms() {
        return terms;
    }

    /** Returns what the flow keeps. */
    public Conservation conservation() {
        return conservation;
    }

    /** Returns the highest differential order of the terms. */
    public int order() {
        int order = 0;
        for (VelocityTerm term : terms) {
            order = Math.max(order, term.order());
        }
        return order;
    }

    /** Returns the sum of the leading coefficients of the terms of one order. */
    public double coefficient(int order) {
        double sum = 0;
        for (VelocityTerm term : terms) {
            sum += term.order() == order ? term.coefficient() : 0;
        }
        return sum;
    }

    /** Returns p, if scaling all lengths by s scales time by s<sup>p</sup>. Terms of mixed order have no such law. */
    public OptionalInt scalingExponent() {
        return hasScalingLaw ? OptionalInt.of(order()) : OptionalInt.empty();
    }
}
