package org.surfaceflow.testkit;

import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.surfaceflow.testkit.Checks.relativeDifference;
import static org.surfaceflow.testkit.Checks.require;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.surfaceflow.discretization.Probe;
import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Constraint;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.Parameter;
import org.surfaceflow.flow.RimNeed;
import org.surfaceflow.flow.Symmetry;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.EnergyMode;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

/**
 * The tests that every flow must pass. Extend it in a JUnit 5 test, once for each set of parameters worth testing.
 *
 * <pre>{@code
 * class MyFlowTest extends FlowContract {
 *     protected FlowProvider provider() {
 *         return new MyFlow();
 *     }
 * }
 * }</pre>
 *
 * <p>The stepper restores volumes and rejects steps that raise the energy, which could hide a wrong flow. So most tests
 * call the flow directly. Their surfaces have a radius of about 1.
 */
public abstract class FlowContract {
    private static final int COARSE = 162;
    private static final int FINE = 4000;
    private static final int SIZE_DOUBLINGS = 10;
    private static final double ROUND_OFF = 1e-8;
    private static final double LOWEST_ORDER = 1.7;
    private static final double TOLERANCE = 1e-10;

    /** For subclasses. */
    protected FlowContract() {}

    /** Returns the flow to test. */
    protected abstract FlowProvider provider();

    /** Returns the parameters to test with, as users would type them. Those left out keep their defaults. */
    protected Map<String, String> parameters() {
        return Map.of();
    }

    /** Returns whether to test rotations of a flow that claims {@link Symmetry#ROTATION}, as is done unless this is overridden. */
    protected boolean isIsotropic() {
        return true;
    }

    @Test
    final void describesItselfAndItsParameters() {
        FlowProvider provider = provider();
        Checks.requireLabels(provider.name(), provider.description());
        for (Parameter<?> parameter : provider.parameters()) {
            Checks.requireLabels(parameter.name(), parameter.description());
        }
        try {
            provider.create(
                    Arguments.of(provider.parameters(), Map.of()).startingFrom(() -> SampleSurfaces.ovoid(COARSE)));
        } catch (IllegalArgumentException e) {
            throw new AssertionError("The flow refuses its own defaults: " + e.getMessage(), e);
        }
    }

    @Test
    final void keepsTheVolumeThatItDeclares() {
        Flow flow = flow();
        assumeTrue(flow.conservation() != Conservation.NOTHING, "the flow declares no conservation");
        for (Surface surface : variedSurfaces()) {
            FlowValues values = on(surface);
            int[] bodies = values.operators.components();
            double[] sums = new double[surface.connectivity().componentCount()];
            for (int vertex = 0; vertex < bodies.length; vertex++) {
                sums[flow.conservation() == Conservation.TOTAL_VOLUME ? 0 : bodies[vertex]] += values.load[vertex];
            }
            double magnitude = Arrays.stream(values.load).map(Math::abs).sum();
            require(
                    Arrays.stream(sums).allMatch(sum -> Math.abs(sum) <= 1e-10 * magnitude),
                    "The flow declares %s but leaks volume: its load sums to %s, body by body, and not to zero.",
                    flow.conservation(),
                    Arrays.toString(sums));
        }
        for (Step step : run(ovoid(COARSE), 8, 2)) {
            require(
                    Math.abs(step.volumeCorrection()) <= 10 * TOLERANCE,
                    "The flow leaks volume within step %d: the surface had to be moved by %.3g to restore it.",
                    step.number(),
                    step.volumeCorrection());
        }
    }

    @Test
    final void lowersItsEnergy() {
        assumeTrue(!flow().isDriven(), "the flow is driven");
        for (Surface surface : variedSurfaces()) {
            double dissipation = on(surface).dissipation();
            require(
                    dissipation > 0,
                    "The flow does not lower its energy: gradient times load sums to %.3g, and must be positive."
                            + " Check the sign: the load is the inward speed.",
                    dissipation);
        }
        // A constant speed, or any term of another order, outweighs the rest only at some sizes.
        for (Surface surface : variedSurfaces()) {
            for (int power = -SIZE_DOUBLINGS; power <= SIZE_DOUBLINGS; power++) {
                double scale = Math.scalb(1.0, power);
                FlowValues values = on(surface.map(p -> p.times(scale)));
                require(
                        values.dissipation() >= -ROUND_OFF * values.dissipationMagnitude(),
                        "The flow does not lower its energy on a surface of size %s: gradient times load sums to %.3g."
                                + " Each part of the speed needs its part of the energy, as a constant speed needs the"
                                + " volume.",
                        scale,
                        values.dissipation());
            }
        }
        List<Step> steps = run(ovoid(COARSE), 8, 2);
        double fall = steps.get(0).energy() - steps.get(steps.size() - 1).energy();
        double dissipated = steps.stream()
                .mapToDouble(step -> step.tau() * step.dissipation())
                .sum();
        // Species dissipate too, so with them the energy may fall by more.
        require(
                fall > dissipated / 2
                        && (fall < 2 * dissipated || !flow().species().isEmpty()),
                "In a short run the energy fell by %.3g, but the gradient and the load promise %.3g.",
                fall,
                dissipated);
    }

    /** For any other flow, the fall of the energy shows this. */
    @Test
    final void dampsRipplesThoughItIsDriven() {
        assumeTrue(flow().isDriven(), "the flow is not driven");
        ripples().requireDamping();
    }

    @Test
    final void dampsRipplesAtTheRateThatItDeclares() {
        ripples().requireDeclaredRate();
    }

    @Test
    final void hasSpeciesThatLowerItsEnergy() {
        assumeTrue(!flow().species().isEmpty() && !flow().isDriven(), "the flow has no species, or is driven");
        variedSurfaces().forEach(surface -> new SpeciesChecks(flow(surface)).requireFallingEnergy(surface));
    }

    @Test
    final void balancesMomentsAtARim() {
        assumeTrue(flow().rimNeed() == RimNeed.MOMENT, "the flow declares no moments");
        Surface dome = coated(SampleSurfaces.dome(FINE));
        Energy energy = flow(dome).energy();
        Operators operators = new Probe(flow(dome), dome, Vector3.ZERO).operators();
        // Motions that tilt the surface at its rim, and leave the rim where it is.
        Variations.requireGradient(
                operators,
                Vector3::z,
                energy::value,
                energy.gradient(operators),
                "Energy.gradient does not fit Energy.value at a rim");
    }

    @Test
    final void hasConstraintsThatAddUpIfTheySaySo() {
        List<Constraint> sums =
                flow().constraints().stream().filter(Constraint::addsUp).toList();
        assumeTrue(!sums.isEmpty(), "no constraint adds up");
        for (Constraint sum : sums) {
            IntToDoubleFunction alone = body -> sum.values(on(SampleSurfaces.ofPair(body)).operators)[0];
            new ConstraintChecks(sum)
                    .requireSum(on(SampleSurfaces.pair()), alone.applyAsDouble(0), alone.applyAsDouble(1));
        }
    }

    @Test
    final void gradientMatchesFiniteDifferences() {
        for (FlowValues values : onFineMeshes()) {
            Variations.requireGradient(
                    values.operators,
                    values.flow.energy()::value,
                    values.gradient,
                    "Energy.gradient is not the gradient of Energy.value");
        }
    }

    @Test
    final void keepsItsConstraints() {
        assumeTrue(!flow().constraints().isEmpty(), "the flow has no constraints");
        Surface ovoid = ovoid(COARSE);
        onFineMeshes().forEach(values -> values.constraints().forEach(check -> check.requireGradient(values)));
        for (Surface surface : variedSurfaces()) {
            FlowValues values = on(surface);
            values.constraints().forEach(check -> check.requireLinearLoad(values));
            values.constraints().forEach(check -> check.requireNoLeak(values));
        }
        List<Step> steps = run(ovoid, 8, 2);
        on(ovoid)
                .constraints()
                .forEach(check -> check.requireKept(flow(), steps.get(0).surface(), end(steps)));
    }

    @Test
    final void energyChangeMatchesItsValues() {
        Flow flow = flow();
        Energy energy = flow.energy();
        FlowValues values = new FlowValues(flow, ovoid(COARSE));
        Operators operators = values.operators;
        for (double size : new double[] {0.05, 1e-4}) {
            double[] displacement = new double[operators.positions().length];
            Arrays.setAll(displacement, k -> size * Math.sin(k));
            double change = energy.change(operators, displacement);
            double after = energy.value(operators.displacedBy(displacement));
            require(
                    Math.abs(change - (after - values.energy)) <= 1e-11 * (Math.abs(after) + Math.abs(values.energy)),
                    "Energy.change gives %s, but the values differ by %s. It must be exact, not a linearisation.",
                    change,
                    after - values.energy);
        }
    }

    @Test
    final void ignoresWhereTheSurfaceLies() {
        assumeTrue(flow().symmetries().contains(Symmetry.TRANSLATION), "the flow depends on place");
        Surface moved = ovoid(COARSE).map(p -> p.plus(new Vector3(3, -2, 5)));
        FlowValues values = new FlowValues(flow(), moved);
        requireAsOnTheOvoid(
                values.energy,
                values.speeds(),
                "moved. If that is meant, leave TRANSLATION out of Flow.withSymmetries().");
    }

    @Test
    final void ignoresTheSteppersOrigin() {
        FlowValues values = new FlowValues(flow(), ovoid(COARSE), new Vector3(3, -2, 5));
        requireAsOnTheOvoid(
                values.energy,
                values.speeds(),
                "seen from another origin. That of positions() is the stepper's own; read place() for a place.");
    }

    @Test
    final void ignoresHowTheVerticesAreNumbered() {
        FlowValues values = on(SampleSurfaces.numberedBackwards(ovoid(COARSE)));
        double[] backwards = values.speeds();
        double[] speeds = new double[backwards.length];
        Arrays.setAll(speeds, vertex -> backwards[backwards.length - 1 - vertex]);
        requireAsOnTheOvoid(values.energy, speeds, "renumbered. The numbering is the stepper's own.");
    }

    @Test
    final void ignoresHowTheSurfaceIsTurned() {
        assumeTrue(isIsotropic() && flow().symmetries().contains(Symmetry.ROTATION), "the flow is anisotropic");
        Vector3 axis = new Vector3(1, 2, 3).unit();
        Surface quarterTurned = ovoid(COARSE).map(p -> axis.cross(p).plus(axis.times(axis.dot(p))));
        FlowValues values = new FlowValues(flow(), quarterTurned);
        requireAsOnTheOvoid(
                values.energy,
                values.speeds(),
                "rotated. If that is meant, leave ROTATION out of Flow.withSymmetries().");
    }

    @Test
    final void scalesAsItDeclares() {
        Flow flow = flow();
        assumeTrue(flow.scalingLaw().isPresent(), "the flow declares no scaling law");
        double exponent = flow.scalingLaw().getAsDouble();
        Surface surface = ovoid(COARSE);
        double[] expected = new FlowValues(flow, surface).speeds();
        for (double scale : new double[] {3, 1e-6, 1e6}) {
            double[] speeds = on(surface.map(p -> p.times(scale))).speeds();
            Arrays.setAll(speeds, vertex -> speeds[vertex] * Math.pow(scale, exponent - 1));
            double error = relativeDifference(expected, speeds);
            require(
                    error <= ROUND_OFF,
                    "The flow does not scale with its declared order %s: on a surface %s times as large, its speed is"
                            + " off by a relative %.3g. Correct the order, or use Flow.withScalingExponent() or withoutScalingLaw().",
                    BigDecimal.valueOf(exponent).stripTrailingZeros().toPlainString(),
                    scale,
                    error);
        }
    }

    @Test
    final void keepsNoStateBetweenCalls() {
        Flow flow = flow();
        Surface larger = ovoid(COARSE).map(p -> p.times(2));
        List<double[]> speeds = Stream.of(larger, ovoid(COARSE), larger)
                .map(surface -> new FlowValues(flow, surface).speeds())
                .toList();
        require(
                Arrays.equals(speeds.get(0), speeds.get(2)),
                "The flow gives another speed when it meets a surface again. It must keep nothing between calls.");
    }

    @Test
    final void isOfSecondOrderInTime() {
        // A fresh mesh has ripples that decay within any step, and would hide the order.
        Surface smoothed = end(run(ovoid(COARSE), 8, 2));
        double[] coarse = end(run(smoothed, 8, 1)).positions();
        double[] middle = end(run(smoothed, 16, 1)).positions();
        double[] fine = end(run(smoothed, 32, 1)).positions();
        double lastChange = relativeDifference(fine, middle);
        double order = Math.log(relativeDifference(middle, coarse) / lastChange) / Math.log(2);
        require(
                order >= LOWEST_ORDER || lastChange < 10 * TOLERANCE,
                "Runs of 8, 16 and 32 steps converge with order %.2f, not 2. The load must be a smooth function of"
                        + " the operators that it is given, and of nothing else.",
                order);
    }

    private Flow flow() {
        return flow(SampleSurfaces.ovoid(COARSE));
    }

    private Flow flow(Surface start) {
        FlowProvider provider = provider();
        return provider.create(Arguments.of(provider.parameters(), parameters()).startingFrom(() -> start));
    }

    /** Returns the flow at the start of a run from a surface. */
    private FlowValues on(Surface surface) {
        return new FlowValues(flow(surface), coated(surface));
    }

    private RippleChecks ripples() {
        Surface surface = ovoid(FINE);
        return new RippleChecks(flow(surface), surface);
    }

    private Surface coated(Surface surface) {
        return surface.fields().isEmpty() ? new SpeciesChecks(flow(surface)).coated(surface) : surface;
    }

    private Surface ovoid(int vertices) {
        return coated(SampleSurfaces.ovoid(vertices));
    }

    private List<Surface> variedSurfaces() {
        return List.of(ovoid(COARSE), coated(SampleSurfaces.torus(400)), coated(SampleSurfaces.pair()));
    }

    private List<FlowValues> onFineMeshes() {
        return List.of(on(ovoid(FINE)), on(SampleSurfaces.torus(FINE)));
    }

    private void requireAsOnTheOvoid(double energy, double[] speeds, String how) {
        FlowValues original = on(ovoid(COARSE));
        require(
                Math.abs(energy - original.energy) <= ROUND_OFF * Math.abs(original.energy),
                "The energy changes from %s to %s when the surface is %s",
                original.energy,
                energy,
                how);
        double error = relativeDifference(original.speeds(), speeds);
        require(error <= ROUND_OFF, "The speed changes by a relative %.3g when the surface is %s", error, how);
    }

    /** Runs for as long as the first speed would take to move the surface by 3% of its radius, whatever its units; or less, for fast species. */
    private List<Step> run(Surface start, int count, double grading) {
        double[] speeds = on(start).speeds();
        double typicalSpeed = Math.sqrt(Arrays.stream(speeds).map(v -> v * v).sum() / speeds.length);
        require(typicalSpeed > 0, "The flow does not move the surface: its load is zero.");
        List<Step> steps = new ArrayList<>();
        Simulation simulation = Simulation.of(start)
                .flow(provider())
                .solver(new DenseCholesky())
                .threads(1)
                .fixedSteps(count, grading)
                .alpha(0)
                .energy(EnergyMode.MONOTONE)
                .tolerance(TOLERANCE)
                .observe(steps::add);
        for (Map.Entry<String, String> parameter : parameters().entrySet()) {
            simulation = simulation.parameter(parameter.getKey(), parameter.getValue());
        }
        Result result =
                simulation.runUntil(Math.min(0.03 / typicalSpeed, new SpeciesChecks(flow(start)).timeScale(start)));
        require(
                result.status() == Status.FINISHED,
                "A short run on a smooth surface did not finish. If the other tests pass, check each term's order and"
                        + " coefficient. The run said: %s",
                result.message());
        return steps;
    }

    private static Surface end(List<Step> steps) {
        return steps.get(steps.size() - 1).surface();
    }
}
