package org.surfaceflow.flow;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.surfaceflow.geometry.Surface;

/**
 * A geometric flow: an {@link Energy} with gradient μ, and {@link VelocityTerm}s that add up to the load g.
 *
 * <p>Vertex i moves along its outward normal at the speed −g<sub>i</sub>/m<sub>i</sub>, where m is the lumped mass, and
 * the energy falls at the rate Σ μ<sub>i</sub> g<sub>i</sub>, the dissipation. Tangential motion, time stepping and
 * the solver are not the flow's concern. A flow is immutable: each method that changes it returns a copy.
 */
public final class Flow {
    private final Energy energy;
    private List<VelocityTerm> terms;
    private Conservation promised = Conservation.NOTHING;
    private List<Constraint> constraints = List.of();
    private OptionalDouble exponent;
    private Set<Symmetry> symmetries = Set.of(Symmetry.values());
    private List<Species> species = List.of();
    private boolean driven;
    private double wavelength = Double.POSITIVE_INFINITY;
    private RimNeed rimNeed = RimNeed.TENSION;
    private UnaryOperator<Surface> preparation = UnaryOperator.identity();
    private Optional<Mobility> mobility = Optional.empty();

    private Flow(Energy energy, List<VelocityTerm> terms) {
        this.energy = energy;
        this.terms = terms;
        int order = terms.get(0).order();
        exponent = terms.stream().allMatch(term -> term.isPower() && term.order() == order)
                ? OptionalDouble.of(order)
                : OptionalDouble.empty();
    }

    /** Returns the flow that lowers {@code energy} by the sum of {@code terms}. It keeps nothing, and has every symmetry. */
    public static Flow of(Energy energy, VelocityTerm... terms) {
        return new Flow(energy, active(List.of(terms).stream()));
    }

    private static List<VelocityTerm> active(Stream<VelocityTerm> terms) {
        List<VelocityTerm> active = terms.filter(term -> term.coefficient() > 0).toList();
        if (active.isEmpty()) {
            throw new IllegalArgumentException("a flow needs a velocity term with a positive coefficient");
        }
        return active;
    }

    private Flow with(Consumer<Flow> change) {
        Flow copy = new Flow(energy, terms);
        copy.promised = promised;
        copy.constraints = constraints;
        copy.exponent = exponent;
        copy.symmetries = symmetries;
        copy.species = species;
        copy.driven = driven;
        copy.wavelength = wavelength;
        copy.rimNeed = rimNeed;
        copy.preparation = preparation;
        copy.mobility = mobility;
        change.accept(copy);
        return copy;
    }

    /** Returns this flow with the promise that it keeps {@code kept}: its load sums to zero over each such part. */
    public Flow conserving(Conservation kept) {
        return with(copy -> copy.promised = kept);
    }

    /**
     * Returns this flow with further constraints, which the stepper enforces. Each term's load must then be linear in
     * the gradient that it is given, apart from a summand that does not depend on it.
     */
    public Flow keeping(Constraint... kept) {
        return with(copy -> copy.constraints = Stream.concat(constraints.stream(), List.of(kept).stream())
                .distinct()
                .toList());
    }

    /** Returns this flow with further species, which the stepper advances. The energy and the terms may read them. They bring in times of their own, so the order no longer gives a scaling law. */
    public Flow carrying(Species... more) {
        List<Species> all = Stream.concat(species.stream(), Stream.of(more)).toList();
        if (all.stream().map(Species::name).distinct().count() < all.size()) {
            throw new IllegalArgumentException("two species have the same name");
        }
        return with(copy -> {
            copy.species = all;
            copy.exponent = exponent.equals(OptionalDouble.of(order())) ? OptionalDouble.empty() : exponent;
        });
    }

    /** Returns this flow without a scaling law, for one whose parameters bring in a length. */
    public Flow withoutScalingLaw() {
        return with(copy -> copy.exponent = OptionalDouble.empty());
    }

    /**
     * Returns this flow with the law that scaling all lengths by s scales time by s<sup>p</sup>. By default p is the order
     * of the terms. With another p, their rates are those on a body of size 1.
     */
    public Flow withScalingExponent(double p) {
        if (!Double.isFinite(p)) {
            throw new IllegalArgumentException("a scaling exponent must be finite, but is " + p);
        }
        return with(copy -> copy.exponent = OptionalDouble.of(p));
    }

    /** Returns this flow with just these symmetries; with none, for a field in space such as gravity. */
    public Flow withSymmetries(Symmetry... claimed) {
        return with(copy -> copy.symmetries = Set.copyOf(List.of(claimed)));
    }

    /** Returns this flow without the promise that its energy falls. The energy still gives μ, and is recorded. */
    public Flow driven() {
        return with(copy -> copy.driven = true);
    }

    /**
     * Returns this flow with a change that it makes to the input before a new run starts. The change may refuse an input
     * with an {@link IllegalArgumentException}, and must leave its triangles as they are.
     */
    public Flow preparedBy(UnaryOperator<Surface> change) {
        return with(copy -> copy.preparation = change);
    }

    /** Returns this flow with a need at rims beyond that of its energy, such as for a term that needs a closed surface. */
    public Flow needing(RimNeed need) {
        return with(copy -> copy.rimNeed = need);
    }

    /**
     * Returns this flow with the shortest wave that it can form, such as the ridges and corners of a crystal. A run makes its
     * mesh fine enough for that, even where the surface is still flat.
     */
    public Flow resolving(double shortest) {
        if (!(shortest > 0)) {
            throw new IllegalArgumentException("a wavelength must be positive, but is " + shortest);
        }
        return with(copy -> copy.wavelength = shortest);
    }

    /** Returns this flow with its speed, and that of its species, multiplied by a positive factor. */
    public Flow times(double factor) {
        return with(copy -> {
            copy.terms = active(terms.stream().map(term -> term.times(factor)));
            copy.species = species.stream().map(it -> it.times(factor)).toList();
        });
    }

    /**
     * Returns this flow with a mobility b that varies from place to place, and multiplies the rate of each term.
     * The stepper fits its matrices to that. The loads apply it, by {@link Operators#diffusionTimes} or with the field
     * {@link Operators#mobility()}.
     */
    public Flow withMobility(Mobility varying) {
        return with(copy -> copy.mobility = Optional.of(varying));
    }

    /** Returns the mobility, if it varies from place to place. */
    public Optional<Mobility> mobility() {
        return mobility;
    }

    /** Returns the energy, which the flow lowers unless it is driven. */
    public Energy energy() {
        return energy;
    }

    /** Returns the terms with a positive coefficient. */
    public List<VelocityTerm> terms() {
        return terms;
    }

    /** Returns which volumes the flow keeps, by its promise or by a constraint. */
    public Conservation conservation() {
        if (constraints.contains(Constraint.bodyVolumes())) {
            return Conservation.COMPONENT_VOLUMES;
        }
        return promised == Conservation.NOTHING && constraints.contains(Constraint.volume())
                ? Conservation.TOTAL_VOLUME
                : promised;
    }

    /** Returns the constraints. */
    public List<Constraint> constraints() {
        return constraints;
    }

    /** Returns the species. */
    public List<Species> species() {
        return species;
    }

    /** Returns the symmetries that the flow claims. */
    public Set<Symmetry> symmetries() {
        return symmetries;
    }

    /** Returns what the flow and its energy need at rims. */
    public RimNeed rimNeed() {
        return rimNeed.and(energy.rimNeed());
    }

    /** Returns the shortest wave that the flow can form; infinite unless the flow has declared one. */
    public double wavelength() {
        return wavelength;
    }

    /** Returns whether the energy may rise. */
    public boolean isDriven() {
        return driven;
    }

    /** Returns the surface from which a new run on this input starts. */
    public Surface prepare(Surface input) {
        return preparation.apply(input);
    }

    /** Returns the highest differential order of the terms. */
    public int order() {
        int order = 0;
        for (VelocityTerm term : terms) {
            order = Math.max(order, term.order());
        }
        return order;
    }

    /** Returns the sum of the coefficients of the terms of one order. */
    public double coefficient(int order) {
        return terms.stream()
                .filter(term -> term.order() == order)
                .mapToDouble(VelocityTerm::coefficient)
                .sum();
    }

    /** Returns the rate at which the terms damp a ripple of some wave number on a body of some size. */
    public double decayRate(double waveNumber, double size) {
        double unit = exponent.isPresent() ? size : 1, sum = 0;
        for (VelocityTerm term : terms) {
            sum += term.rate(waveNumber * unit);
        }
        return sum / StrictMath.pow(unit, exponent.orElse(0));
    }

    /** Returns p, if scaling all lengths by s scales time by s<sup>p</sup>. Terms of mixed order have no such law. */
    public OptionalDouble scalingLaw() {
        return exponent;
    }
}
