package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Constraint;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.Symmetry;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.it.numerics.Meshes.History;
import org.surfaceflow.it.numerics.Meshes.Plugin;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.EnergyMode;
import org.surfaceflow.simulation.Event;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;

/** Flows that depend on place or time. */
class FieldTest {
    private static final VelocityTerm DESCENT = VelocityTerm.of(2, 1, Operators::massTimes);
    private static final Surface BALL = Meshes.shape("sphere,vertices=642");

    /** The area, and the potential |x|²/2 + level over the enclosed region, with a constant added. */
    private record Trap(double level, double constant) implements Energy {
        @Override
        public double value(Operators surface) {
            return surface.area() + surface.flux(x -> x.times(x.dot(x) / 10 + level / 3)) + constant;
        }

        @Override
        public double[] gradient(Operators operators) {
            double[] curvature = operators.meanCurvature();
            return operators.field(vertex ->
                    curvature[vertex] + Math.pow(operators.place(vertex).length(), 2) / 2 + level);
        }

        Plugin plugin() {
            return new Plugin(
                    "trap",
                    Flow.of(this, DESCENT).keeping(Constraint.bodyVolumes()).withSymmetries(Symmetry.ROTATION));
        }
    }

    /** The centre of a sphere obeys c′ = −R c. The mesh's error in it is 0.6%, and falls like h². */
    @ParameterizedTest
    @CsvSource({"1, 3", "0.5, 0.4"})
    void aDropSlidesDownAPotential(double radius, double start) {
        Surface drop = Meshes.shifted(BALL.map(p -> p.times(radius)), start);
        Result result = Simulation.of(drop)
                .flow(new Trap(0, 0).plugin())
                .accuracy(1e-5)
                .keepingResolution()
                .runUntil(1.5);

        assertThat(result.surface().centroid().x()).isCloseTo(start * Math.exp(-1.5 * radius), withinPercentage(1));
        assertThat(result.surface().volume() / drop.volume()).isCloseTo(1, within(1e-13));
        assertThat(result.surface().vertexCount()).isEqualTo(drop.vertexCount());
        assertThat(result.surface().sigmaMax()).isLessThan(1.01 * drop.sigmaMax());
        assertThat(result.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0, 1e6", "0, -13.76", "0, -1e6", "1000, 0"})
    void theZeroOfAnEnergyDoesNotMatter(double level, double constant) {
        Simulation drop = Simulation.of(Meshes.shifted(Meshes.shape("ellipsoid,radii=1.2x1x0.8,vertices=162"), 1));
        Result plain = drop.flow(new Trap(0, 0).plugin()).runUntil(3);
        Simulation shifted = drop.flow(new Trap(level, constant).plugin());
        Result rest = shifted.run(End.equilibrium());

        assertThat(shifted.runUntil(3).surface().centroid().x())
                .isCloseTo(plain.surface().centroid().x(), within(1e-4));
        assertThat(rest.status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(rest.surface().centroid().length()).isLessThan(0.01);
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0, 5", "0.5, 1000, 5", "-3, -5, 5", "0.002, 0, 0.2"})
    void aFreeDropSinksAtGravityTimesItsRadius(double gravity, double height, double way) {
        Surface drop = BALL.map(p -> p.plus(new Vector3(0, 0, height)));
        Simulation falling = Simulation.of(drop).flow("capillary").parameter("gravity", gravity);
        History run = Meshes.history(falling, End.time(way / Math.abs(gravity)));

        assertThat(run.result().status()).isEqualTo(Status.FINISHED);
        assertThat(height - run.result().surface().centroid().z())
                .isCloseTo(Math.copySign(way, gravity), withinPercentage(1));
        assertThat(run.steps().get(0).energy()).isCloseTo(drop.area() + gravity * height * drop.volume(), within(1e-8));
    }

    @Test
    void aDropRestsWithoutGravityAndIsNotWaitedForWithIt() {
        Simulation drop = Simulation.of(Meshes.shape("ellipsoid,vertices=162")).flow("capillary");
        Result falling = drop.parameter("gravity", 1).run(End.equilibrium());

        assertThat(drop.run(End.equilibrium()).status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(falling.status()).isEqualTo(Status.FAILED);
        assertThat(falling.message()).contains("steady speed", "give an end time");
    }

    @Test
    void aLargeDropCatchesUpWithASmallOne() {
        Surface small = Meshes.shape("sphere,radius=0.5,vertices=162").map(p -> p.plus(new Vector3(0, 0, -9.5)));
        Result result = Simulation.of(Meshes.join(BALL, small))
                .flow("capillary")
                .parameter("gravity", 1)
                .runUntil(40);

        assertThat(result.events()).extracting(Event::kind).containsExactly(Event.Kind.CONTACT);
        assertThat(result.last().time()).isCloseTo(8 / 0.5, withinPercentage(2));
    }

    /** The field is narrow, and nothing of it reaches where the stepper has put a far surface. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 50, 1e5})
    void aFlowThatTakesPositionsForPlacesGetsAWarning(double x) {
        VelocityTerm slip = VelocityTerm.of(
                2,
                1,
                (on, mu) ->
                        on.massTimes(on.field(v -> mu[v] + Math.exp(-25 * Math.pow(on.positions()[3 * v] - x, 2)))));
        Simulation ball = Simulation.of(Meshes.shifted(BALL, x));

        assertThat(ball.flow(new Plugin("slip", Flow.of(Energy.area(), slip)))
                        .runUntil(0.001)
                        .warnings())
                .singleElement()
                .asString()
                .contains("flow 'slip'", "Operators.place()");
        assertThat(ball.flow("anisotropic-surface-diffusion").runUntil(0.001).warnings())
                .isEmpty();
    }

    /**
     * V = −H + f, with f such that the solution is the level set φ = x²/a(t) + y² + z² − 1 = 0, where a = 1 + sin(6t)/2.
     * That is f = div(∇φ/|∇φ|) − φ_t/|∇φ|.
     */
    private static final Plugin MANUFACTURED = new Plugin(
            "manufactured",
            Flow.of(
                            Energy.area(),
                            VelocityTerm.of(
                                    2,
                                    1,
                                    (on, mu) -> on.massTimes(on.field(v -> mu[v] - forcing(on.place(v), on.time())))))
                    .driven()
                    .withSymmetries());

    private static double axis(double time) {
        return 1 + Math.sin(6 * time) / 2;
    }

    private static double forcing(Vector3 p, double time) {
        double a = axis(time);
        Vector3 half = new Vector3(p.x() / a, p.y(), p.z());
        Vector3 n = half.unit();
        double curvature = (1 / a + 2 - (n.x() * n.x() / a + n.y() * n.y() + n.z() * n.z())) / half.length();
        return curvature + half.x() * half.x() * 3 * Math.cos(6 * time) / (2 * half.length());
    }

    /** The root mean square over the surface. The largest error, at the vertices of degree 5, falls only like h² log h. */
    private static double error(Result result) {
        double a = axis(result.last().time());
        Surface surface = result.surface();
        double[] areas = surface.vertexAreas();
        double squares = 0;
        for (int vertex = 0; vertex < areas.length; vertex++) {
            Vector3 p = surface.position(vertex);
            squares += areas[vertex] * Math.pow(Math.sqrt(p.x() * p.x() / a + p.y() * p.y() + p.z() * p.z()) - 1, 2);
        }
        return Math.sqrt(squares / surface.area());
    }

    @Test
    void aDrivenFlowIsOfSecondOrderInTime() {
        Simulation driven = Simulation.of(Meshes.shape("sphere,vertices=162"))
                .flow(MANUFACTURED)
                .alpha(1);
        List<Surface> ends = IntStream.of(20, 40, 80, 160)
                .mapToObj(count -> driven.fixedSteps(count).runUntil(0.4).surface())
                .toList();

        assertThat(Meshes.orders(ends)).allSatisfy(order -> assertThat(order).isCloseTo(2, within(0.15)));
    }

    /** Each mesh has half the edge length, and half the step, so the error falls fourfold only if both orders are 2. */
    @Test
    void aDrivenFlowIsOfSecondOrderInSpace() {
        double[] errors = IntStream.of(4, 8, 16)
                .mapToDouble(n -> error(Simulation.of(Meshes.shape("sphere,vertices=" + (10 * n * n + 2)))
                        .flow(MANUFACTURED)
                        .alpha(1)
                        .fixedSteps(10 * n)
                        .runUntil(0.4)))
                .toArray();

        assertThat(errors[0] / errors[1]).isBetween(3.8, 4.3);
        assertThat(errors[1] / errors[2]).isBetween(3.8, 4.2);
        assertThat(errors[2]).isLessThan(1e-4);
    }

    @Test
    void aDrivenRunSaysSoKeepsItsTimeThroughNewMeshesAndResumes() {
        Simulation driven = Simulation.of(BALL)
                .flow(MANUFACTURED)
                .energy(EnergyMode.ENFORCE)
                .edgeLength(0.1);
        History run = Meshes.history(driven, End.time(0.4));

        assertThat(run.result().status()).isEqualTo(Status.FINISHED);
        assertThat(run.result().warnings()).singleElement().asString().contains("flow 'manufactured' is driven");
        assertThat(run.result().last().energy()).isGreaterThan(1.05 * BALL.area());
        assertThat(run.steps()).allMatch(step -> step.multiplier() == 1);
        assertThat(error(run.result())).isLessThan(2e-3);
        assertThat(Meshes.resumed(driven, MANUFACTURED, 20, End.time(0.4))
                        .surface()
                        .positions())
                .isEqualTo(run.result().surface().positions());
    }

    @Test
    void aForcingThatComesLateIsNeitherMissedNorWaitedFor() {
        VelocityTerm pulse = VelocityTerm.of(2, 1, (on, mu) -> {
            double mean = on.mean(mu);
            double push = Math.exp(-Math.pow(on.time() - 80, 2)) / Math.sqrt(Math.PI);
            return on.massTimes(on.field(v -> mu[v] - mean - push));
        });
        Simulation late = Simulation.of(Meshes.shape("sphere,vertices=162"))
                .flow(new Plugin("pulse", Flow.of(Energy.area(), pulse).driven()));

        assertThat(Meshes.halfWidth(late.runUntil(100).surface(), 0)).isCloseTo(2, withinPercentage(2));
        assertThat(late.run(End.equilibrium()).message()).contains("depends on the time", "give an end time");
    }

    /** With V = 2 + 8 (1 − |x|) − H, the unit sphere is at rest. */
    @Test
    void aSteadyForcingMayComeToRest() {
        VelocityTerm held = VelocityTerm.of(
                2,
                1,
                (on, mu) -> on.massTimes(
                        on.field(v -> mu[v] - 2 - 8 * (1 - on.place(v).length()))));
        Flow flow = Flow.of(Energy.area(), held).driven().withSymmetries(Symmetry.ROTATION);
        Result result = Simulation.of(BALL.map(p -> p.times(0.5)))
                .flow(new Plugin("held", flow))
                .run(End.equilibrium());

        assertThat(result.status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(Meshes.halfWidth(result.surface(), 0)).isCloseTo(1, withinPercentage(0.5));
    }

    @Test
    void aResumedFlowSeesTheSameStartingSurface() {
        List<Surface> seen = new ArrayList<>();
        FlowProvider watching = new FlowProvider() {
            @Override
            public String name() {
                return "watching";
            }

            @Override
            public String description() {
                return "Looks at its input.";
            }

            @Override
            public Flow create(Arguments arguments) {
                seen.add(arguments.startingSurface());
                return Flow.of(Energy.area(), DESCENT);
            }
        };
        Surface input = Meshes.shifted(BALL, 7);
        Meshes.resumed(Simulation.of(input).flow(watching).edgeLength(0.3), watching, 5, End.time(0.1));

        assertThat(seen)
                .hasSize(2)
                .allSatisfy(surface -> assertThat(surface.positions()).isEqualTo(input.positions()));
    }
}
