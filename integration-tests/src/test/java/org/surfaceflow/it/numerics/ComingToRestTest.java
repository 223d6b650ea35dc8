package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.surfaceflow.it.numerics.Meshes.DIFFUSION;
import static org.surfaceflow.it.numerics.Meshes.VPMCF;
import static org.surfaceflow.it.numerics.Meshes.history;
import static org.surfaceflow.it.numerics.Meshes.shape;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.it.numerics.Meshes.History;
import org.surfaceflow.it.numerics.Meshes.Plugin;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Event;
import org.surfaceflow.simulation.RemeshMode;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.SingularityMode;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

/** Equilibrium means slow and stable. */
class ComingToRestTest {
    private static Result bridge(double length) {
        return OpenMeshes.pinned(OpenMeshes.rippledTube(2 * Math.PI / length, 1, 1e-4), "capillary")
                .atSingularity(SingularityMode.STOP)
                .run(End.equilibrium());
    }

    @Test
    void aLiquidBridgeRestsOnlyUpToPlateausLength() {
        Result stable = bridge(6);

        assertThat(stable.status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(stable.message()).doesNotContain("unstable");
        assertThat(OpenMeshes.kinds(bridge(6.6))).containsExactly(Event.Kind.PINCH_OFF);
    }

    /** Each passes a saddle at its own time, on a mesh that is coarse enough for its energy to have a floor there. */
    @ParameterizedTest
    @ValueSource(doubles = {0.069, 0.072, 0.075, 0.081, 0.093})
    void vesiclesThatRestAloneRestTogether(double edge) {
        Result result = Simulation.of(Meshes.fault("four_vesicles.ply"))
                .flow("helfrich")
                .edgeLength(edge)
                .run(End.equilibrium());

        assertThat(result.status()).as(result.message()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(result.last().time())
                .as("past the saddle of the largest, which rests at about 0.03 when alone")
                .isGreaterThan(0.01);
    }

    @Test
    void aHeldVesicleStaysWhereItIsWhileAnotherGoesOn() {
        History run = history(
                Simulation.of(Meshes.fault("four_vesicles.ply"))
                        .flow("helfrich")
                        .edgeLength(0.081),
                End.equilibrium());
        Step late = run.steps().get(run.steps().size() - 10);
        Step last = run.result().last();

        DoubleSummaryStatistics moves = IntStream.range(0, 4)
                .mapToDouble(body -> last.bodies()
                        .get(body)
                        .centre()
                        .minus(late.bodies().get(body).centre())
                        .length())
                .summaryStatistics();
        assertThat(moves.getMin()).isLessThan(1e-13);
        assertThat(moves.getMax()).isGreaterThan(1e-6);
    }

    /** The surface grows as fast as its area exceeds the first, and round-off does not count. */
    @Test
    void aSaddleThatNothingPerturbsSaysThatItIsUnstable() {
        Surface ball = shape("sphere,vertices=162");
        double area = ball.area();
        VelocityTerm runaway = VelocityTerm.of(2, 1, (operators, gradient) -> {
            double excess = operators.area() / area - 1;
            return operators.massTimes(operators.field(vertex -> Math.abs(excess) < 1e-12 ? 0 : -excess));
        });
        Plugin flow =
                new Plugin("runaway", Flow.of(Energy.area(), runaway).driven().withoutScalingLaw());

        Result result =
                Simulation.of(ball).flow(flow).remesh(RemeshMode.OFF).alpha(0).run(End.equilibrium());

        assertThat(result.message()).contains("came to rest", "unstable");
        assertThat(result.status()).isEqualTo(Status.EQUILIBRIUM);
    }

    /** Above a reduced volume of about 0.75 a disc is a saddle, on which the mesh's bending energy has a floor. */
    @Tag("long")
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aVesicleLeavesItsUnstableDiscForTheCigar(boolean framed) {
        Simulation disc =
                Simulation.of(shape("sphere,vertices=1442")).flow("helfrich").parameter("reduced-volume", 0.85);

        History run = history(framed ? disc.frameEvery(0.5) : disc, End.equilibrium());

        assertThat(run.result().status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(run.result().last().energy())
                .isLessThan(0.985
                        * run.steps().stream()
                                .filter(step -> step.time() < 0.3)
                                .mapToDouble(Step::energy)
                                .min()
                                .orElseThrow());
        for (int k = 1; k < run.steps().size(); k++) {
            if (run.steps().get(k).kind() == Step.Kind.STEP) {
                assertThat(run.steps().get(k).energy())
                        .isLessThanOrEqualTo(
                                (1 + 1e-14) * run.steps().get(k - 1).energy());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 30})
    void restDoesNotDependOnTheDeclaredCoefficient(double declared) {
        Flow flow = Flow.of(Energy.area(), VelocityTerm.of(4, declared, Operators::stiffnessTimes))
                .conserving(Conservation.COMPONENT_VOLUMES);
        Surface egg = shape("sphere,vertices=642").map(p -> new Vector3(1.02 * p.x(), p.y(), p.z()));

        Result result = Simulation.of(egg).flow(new Plugin("declared", flow)).run(End.equilibrium());

        assertThat(result.status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(Meshes.halfWidth(result.surface(), 0))
                .isCloseTo(Meshes.halfWidth(result.surface(), 1), within(2.5e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {DIFFUSION, VPMCF})
    void theLongTailToRestIsCheap(String flow) {
        Simulation simulation =
                Simulation.of(shape("ellipsoid,radii=1.2x1x1,vertices=642")).flow(flow);

        Result result = simulation.runUntil(1e9);

        assertThat(result.status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(result.last().number()).isLessThan(80);
    }

    /** The run lasts thousands of the small body's own times, and nothing would restore its size. */
    @ParameterizedTest
    @ValueSource(ints = {60, 200})
    void aSmallSphereKeepsItsSizeBesideALargeBodyUnderWillmoreFlow(int vertices) {
        Surface small = shape("ellipsoid,radii=0.132x0.12x0.114,vertices=" + vertices);
        Surface both = Meshes.join(small, Meshes.shifted(shape("ellipsoid,radii=2x1x1,vertices=642"), 5));
        Result alone = Simulation.of(small).flow("willmore").run(End.equilibrium());

        Result result = Simulation.of(both).flow("willmore").runUntil(1);

        assertThat(result.last().bodies().get(0).area() / alone.last().area()).isCloseTo(1, within(0.02));
    }

    /** A sphere passes through any three points, and has the least bending energy of all surfaces. */
    @Test
    void threePinsLetABendingFlowEndInASphere() {
        Surface egg = shape("ellipsoid,radii=1.8x1x0.8,vertices=642");
        Surface pinned = egg.pinning(vertex -> vertex == 0 || vertex == 5 || vertex == 300);

        Result result = Simulation.of(pinned).flow("willmore").run(End.equilibrium());

        assertThat(result.status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(result.last().energy() / (8 * Math.PI)).isCloseTo(1, within(0.01));
        assertThat(result.last().number()).isLessThan(200);
    }

    /** The pinned half is a hemisphere, so the other half must become one too. */
    @Test
    void aPatchOfPinsHoldsTheSlopeOfABendingFlow() {
        Surface ball = shape("sphere,vertices=642");
        Surface egg = ball.map(p -> new Vector3(p.x(), p.y(), p.z() > 0 ? 1.8 * p.z() : p.z()))
                .pinning(vertex -> ball.position(vertex).z() <= 0);

        Result result = Simulation.of(egg).flow("willmore").run(End.equilibrium());

        assertThat(result.status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(OpenMeshes.points(result.surface()).mapToDouble(Vector3::length))
                .allMatch(radius -> Math.abs(radius - 1) < 0.03);
        assertThat(result.last().number()).isLessThan(150);
    }

    /** Its curvature is far above the preferred one, so it grows, though at a small share of its own pace. */
    @Test
    void aSmallSphereThatReallyGrowsIsNotHeld() {
        Surface both = Meshes.join(
                shape("sphere,radius=0.12,vertices=162"), Meshes.shifted(shape("sphere,radius=2,vertices=642"), 5));

        Result result = Simulation.of(both)
                .flow("willmore")
                .parameter("spontaneous-curvature", 0.05)
                .runUntil(0.2);

        // While c R is small, R³ grows at the rate 6 c.
        double radius = Math.sqrt(result.last().bodies().get(0).area() / (4 * Math.PI));
        assertThat(radius).isCloseTo(Math.cbrt(Math.pow(0.12, 3) + 6 * 0.05 * 0.2), within(0.04));
    }
}
