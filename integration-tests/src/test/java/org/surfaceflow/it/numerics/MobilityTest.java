package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.surfaceflow.it.numerics.Meshes.shape;

import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

/** Plugins whose mobility varies from place to place. */
class MobilityTest {
    private static final Flow DIFFUSION = Flow.of(Energy.area(), VelocityTerm.of(4, 1, Operators::diffusionTimes))
            .conserving(Conservation.COMPONENT_VOLUMES);

    private static final Flow CURVATURE = Flow.of(Energy.area(), VelocityTerm.of(2, 1, (operators, gradient) -> {
        double[] mobility = operators.mobility();
        return operators.massTimes(operators.field(vertex -> mobility[vertex] * gradient[vertex]));
    }));

    private static FlowProvider with(Flow flow, ToDoubleFunction<Vector3> mobility) {
        return new Meshes.Plugin(
                "varying",
                flow.withoutScalingLaw()
                        .withMobility(operators ->
                                operators.field(vertex -> mobility.applyAsDouble(operators.place(vertex)))));
    }

    /** On r = 1 + ε P₂(z), H is 2 + 4 ε P₂, so V = d/dz [(1 − z²) b 12 ε z]; here b = (1 + z)/2. */
    @Test
    void diffusionHasTheSpeedOfItsFormula() {
        double epsilon = 1e-3;
        Surface sphere = shape("sphere,vertices=2562");
        Surface bulged = sphere.map(p -> p.times(1 + epsilon * (1.5 * p.z() * p.z() - 0.5)));
        FlowProvider flow = with(DIFFUSION, p -> Math.max(0, 1 + p.unit().z()) / 2);
        double time = 5e-4;

        // The sphere's own motion is the mesh's error.
        Surface end =
                Simulation.of(bulged).flow(flow).fixedSteps(4).runUntil(time).surface();
        Surface plain =
                Simulation.of(sphere).flow(flow).fixedSteps(4).runUntil(time).surface();

        double squares = 0;
        double errors = 0;
        for (int vertex = 0; vertex < sphere.vertexCount(); vertex++) {
            double z = sphere.position(vertex).z();
            double exact = 6 * epsilon * (1 + 2 * z - 3 * z * z - 4 * z * z * z);
            double moved = end.position(vertex).length()
                    - bulged.position(vertex).length()
                    - (plain.position(vertex).length() - 1);
            squares += exact * exact;
            errors += Math.pow(moved / time - exact, 2);
        }
        assertThat(Math.sqrt(errors / squares)).isLessThan(0.05);
    }

    /** With b = R², a sphere shrinks as dR/dt = −2R. */
    @Test
    void aMobilityThatChangesAsTheSurfaceMovesKeepsTheSecondOrder() {
        Simulation simulation = Simulation.of(shape("sphere,vertices=642")).flow(with(CURVATURE, p -> p.dot(p)));
        double[] radii = new double[3];
        for (int k = 0; k < 3; k++) {
            Result result = simulation.fixedSteps(10 << k).runUntil(0.25);
            radii[k] = Math.cbrt(result.last().volume() / result.initialVolume());
        }

        assertThat(radii[2]).isCloseTo(Math.exp(-0.5), within(3e-3));
        assertThat((radii[0] - radii[1]) / (radii[1] - radii[2])).isBetween(3.3, 4.7);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4})
    void theMatricesKnowAMobilityThatIsFarBelowTheCoefficient(int order) {
        Flow flow = order == 2 ? CURVATURE : DIFFUSION;
        Simulation simulation = Simulation.of(shape("ellipsoid,vertices=642")).fixedSteps(10);

        Result plain = simulation.flow(new Meshes.Plugin("plain", flow)).runUntil(0.02);
        Result slow = simulation.flow(with(flow, p -> 1e-4)).runUntil(200);

        assertThat(slow.last().area()).isCloseTo(plain.last().area(), within(1e-3));
        assertThat(slow.iterations()).isLessThan(2 * plain.iterations());
    }

    @Test
    void whereItIsZeroTheSurfaceStaysAndElsewhereTheLawsHold() {
        Surface box = shape("box,size=3x1x1,edge=0.2");
        FlowProvider flow = with(DIFFUSION, p -> Math.pow(Math.max(0, Math.min(1, p.x())), 2));
        Simulation simulation = Simulation.of(box).flow(flow).keepingResolution();

        Meshes.History run = Meshes.history(simulation, End.time(2e-3));

        Surface end = run.result().surface();
        assertThat(run.result().status()).isEqualTo(Status.FINISHED);
        assertThat(run.steps().stream().map(Step::area)).isSortedAccordingTo((a, b) -> Double.compare(b, a));
        assertThat(end.area()).isLessThan(0.97 * box.area());
        assertThat(end.volume()).isCloseTo(box.volume(), within(1e-13));
        for (int vertex = 0; vertex < box.vertexCount(); vertex++) {
            if (box.position(vertex).x() < 0) {
                assertThat(end.position(vertex).minus(box.position(vertex)).length())
                        .isLessThan(1e-15);
            }
        }
        assertThat(Meshes.resumed(simulation, flow, run.steps().size() - 4, End.time(2e-3))
                        .surface()
                        .positions())
                .isEqualTo(end.positions());
    }

    @Test
    void aNegativeMobilityIsTheFlowsFault() {
        Result result = Simulation.of(shape("ellipsoid,vertices=162"))
                .flow(with(DIFFUSION, Vector3::z))
                .runUntil(1e-3);

        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.message()).contains("varying", "in its mobility", "near");
    }
}
