package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.it.numerics.Meshes.History;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.EnergyMode;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

/** Volume is kept, the energy falls and the mesh stays good. */
class StructureTest {
    static void assertStructure(List<Step> steps) {
        for (int i = 1; i < steps.size(); i++) {
            assertThat(steps.get(i).volume() / steps.get(0).volume()).isCloseTo(1, within(1e-13));
            if (steps.get(i).kind() == Step.Kind.STEP) {
                assertThat(steps.get(i).energy())
                        .isLessThanOrEqualTo(steps.get(i - 1).energy() * (1 + 1e-14));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {Meshes.DIFFUSION, Meshes.VPMCF})
    void theBoxBecomesASphere(String flow) {
        History run = Meshes.history(Simulation.of(Shapes.parse("box")).flow(flow), End.equilibrium());

        assertThat(run.result().status()).isEqualTo(Status.EQUILIBRIUM);
        assertStructure(run.steps());
        Surface end = run.result().surface();
        assertThat(end.volume()).isCloseTo(6, within(6e-13));
        assertThat(Meshes.areaOverSphere(end.area(), 6)).isLessThan(1.004);
        assertThat(run.steps()).allMatch(step -> step.sigmaMax() < 6);
    }

    @ParameterizedTest
    @CsvSource({"surface-diffusion, 1e-7", "surface-diffusion, 1e-12", "vpmcf, 1e-7", "vpmcf, 1e-12"})
    void theVolumeCorrectionIsNoLargerThanTheTolerance(String flow, double tolerance) {
        Simulation simulation = Simulation.of(Shapes.parse("ellipsoid,vertices=362"))
                .flow(flow)
                .fixedSteps(10, 2)
                .tolerance(tolerance);

        List<Step> steps = Meshes.history(simulation, End.time(0.1)).steps();

        assertThat(steps).hasSize(11).allMatch(step -> step.volumeCorrection() <= tolerance);
        assertThat(steps).anyMatch(step -> step.volumeCorrection() > 0);
        assertStructure(steps);
    }

    @Test
    void withTheMultiplierTheEnergyFallsByExactlyTheDissipation() {
        Simulation simulation = Simulation.of(Shapes.parse("ellipsoid,vertices=362"))
                .flow(Meshes.DIFFUSION)
                .energy(EnergyMode.ENFORCE)
                .fixedSteps(10, 2);

        List<Step> steps = Meshes.history(simulation, End.time(0.1)).steps();

        assertThat(steps).hasSize(11);
        for (int i = 1; i < steps.size(); i++) {
            Step step = steps.get(i);
            assertThat((steps.get(i - 1).energy() - step.energy()) / step.tau())
                    .isCloseTo(step.dissipation(), withinPercentage(1e-4));
        }
    }

    @Test
    void theReleaseRateDropsTheMultiplierForGood() {
        Simulation simulation = Simulation.of(Shapes.parse("ellipsoid,vertices=362"))
                .flow(Meshes.DIFFUSION)
                .alpha(1)
                .energy(EnergyMode.ENFORCE)
                .releaseRate(1)
                .fixedSteps(60);

        List<Step> steps = Meshes.history(simulation, End.time(0.6)).steps();

        boolean released = false;
        for (int i = 1; i <= 60; i++) {
            assertThat(steps.get(i).multiplier() == 1).isEqualTo(released);
            released |= steps.get(i - 1).energy() - steps.get(i).energy()
                    < steps.get(i).tau();
        }
        assertThat(released).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"surface-diffusion, 0, 1e6", "vpmcf, 0, 1e6", "surface-diffusion, 20, 0.1", "vpmcf, 20, 1"})
    void aPerfectSphereStaysPut(String flow, int fixedSteps, double time) {
        Surface sphere = Meshes.shape("sphere,vertices=642");
        Simulation simulation = Simulation.of(sphere).flow(flow);

        History run = Meshes.history(fixedSteps > 0 ? simulation.fixedSteps(fixedSteps) : simulation, End.time(time));

        assertThat(run.result().status().isSuccess()).as(run.result().message()).isTrue();
        assertStructure(run.steps());
        Surface end = run.result().surface();
        for (int vertex = 0; vertex < end.vertexCount(); vertex++) {
            assertThat(end.position(vertex).length()).isCloseTo(1, within(2e-3));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {Meshes.DIFFUSION, Meshes.VPMCF})
    void hugeStepsPastEquilibriumKeepTheStructure(String flow) {
        Simulation simulation =
                Simulation.of(Meshes.shape("sphere,vertices=642")).flow(flow);

        History run = Meshes.history(simulation.fixedSteps(5), End.time(1e6));

        assertThat(run.result().status().isSuccess()).as(run.result().message()).isTrue();
        assertStructure(run.steps());
    }

    @Test
    void aNoisySphereIsSmoothedWithItsVolume() {
        Random random = new Random(7);
        Surface noisy =
                Meshes.map(Meshes.shape("sphere,vertices=642"), point -> point.times(1 + 0.03 * random.nextGaussian()));

        History run = Meshes.history(Simulation.of(noisy).flow(Meshes.DIFFUSION), End.equilibrium());

        assertStructure(run.steps());
        assertThat(Meshes.areaOverSphere(run.result().last().area(), noisy.volume()))
                .isLessThan(1.003);
    }

    @ParameterizedTest
    @CsvSource({"surface-diffusion, 0.02", "vpmcf, 0.2"})
    void aTorusGrowsFatter(String flow, double time) {
        Surface torus = Meshes.shape("torus,vertices=1000");

        History run = Meshes.history(Simulation.of(torus).flow(flow), End.time(time));

        assertThat(run.result().status()).isEqualTo(Status.FINISHED);
        assertStructure(run.steps());
        assertThat(Meshes.halfWidth(run.result().surface(), 0)).isLessThan(1.39);
        assertThat(Meshes.halfWidth(run.result().surface(), 2)).isGreaterThan(0.405);
    }

    @Test
    void surfaceDiffusionKeepsTheVolumeOfEachBody() {
        Surface bodies = Meshes.join(
                Meshes.shape("ellipsoid,vertices=362"),
                Meshes.shifted(Meshes.shape("box,size=0.2x0.1x0.1,vertices=200"), 5));

        Surface end = Simulation.of(bodies).flow(Meshes.DIFFUSION).runUntil(0.1).surface();

        for (int body = 0; body < 2; body++) {
            double volume = bodies.componentVolumes()[body];
            assertThat(end.componentVolumes()[body] / volume).isCloseTo(1, within(1e-13));
        }
        assertThat(Meshes.areaOverSphere(end.componentAreas()[1], end.componentVolumes()[1]))
                .isLessThan(1.02);
    }

    @Tag("long")
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.001})
    void aFinelyMeshedSmallBodyDoesNotHoldUpALargeOne(double scale) {
        aSmallBodyAtRestDoesNotHoldUpALargeOne(362, scale);
    }

    /** This small body reaches the floor of its energy in steps so short that only a longer one lowers the sum. */
    @ParameterizedTest
    @CsvSource("42, 0.01")
    void aSmallBodyAtRestDoesNotHoldUpALargeOne(int vertices, double scale) {
        Surface large = Meshes.shape("ellipsoid,vertices=362");
        Surface small = Meshes.shifted(
                Meshes.map(Meshes.shape("ellipsoid,vertices=" + vertices), point -> point.times(scale)), 4);

        Result result =
                Simulation.of(Meshes.join(large, small)).flow(Meshes.DIFFUSION).runUntil(0.3);

        assertThat(result.status()).isEqualTo(Status.FINISHED);
        assertThat(result.last().number()).isLessThan(250);
        double aloneArea =
                Simulation.of(large).flow(Meshes.DIFFUSION).runUntil(0.3).last().area();
        assertThat(result.surface().componentAreas()[0]).isCloseTo(aloneArea, withinPercentage(0.1));
    }

    @Tag("long")
    @Test
    void finerSpheresFollowTheRipeningLaw() {
        underVpmcfTheLargerSphereGrowsByTheRipeningLaw(1442, 1e-5);
    }

    @ParameterizedTest
    @CsvSource("642, 1e-4")
    void underVpmcfTheLargerSphereGrowsByTheRipeningLaw(int vertices, double accuracy) {
        Surface bodies = Meshes.join(
                Meshes.shape("sphere,vertices=" + vertices),
                Meshes.shifted(Meshes.shape("sphere,radius=0.7,vertices=" + vertices), 4));

        Result result =
                Simulation.of(bodies).flow(Meshes.VPMCF).accuracy(accuracy).runUntil(0.2);

        double large = Meshes.radiusOfVolume(bodies.componentVolumes()[0]);
        double small = Meshes.radiusOfVolume(bodies.componentVolumes()[1]);
        for (int i = 0; i < 200_000; i++) {
            double mean = 2 * (large + small) / (large * large + small * small);
            large += 1e-6 * (mean - 2 / large);
            small += 1e-6 * (mean - 2 / small);
        }
        double[] volumes = result.surface().componentVolumes();
        assertThat(Meshes.radiusOfVolume(volumes[0])).isCloseTo(large, within(2e-3));
        assertThat(Meshes.radiusOfVolume(volumes[1])).isCloseTo(small, within(4e-3));
        assertThat((volumes[0] + volumes[1]) / bodies.volume()).isCloseTo(1, within(1e-13));
    }
}
