package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.it.numerics.Meshes.History;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.RemeshMode;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

class RemeshingTest {
    @ParameterizedTest
    @CsvSource({
        "ellipsoid, surface-diffusion",
        "ellipsoid, mcf",
        "'box,size=2x2x2,edge=0.1', surface-diffusion",
        "ellipsoid, vpmcf"
    })
    @Tag("long")
    void aGoodMeshOnASmoothRunIsNeverTouched(String shape, String flow) {
        Simulation simulation = Simulation.of(Shapes.parse(shape)).flow(flow);

        assertThat(simulation.run(End.equilibrium()).surface().positions())
                .isEqualTo(simulation
                        .remesh(RemeshMode.OFF)
                        .run(End.equilibrium())
                        .surface()
                        .positions());
    }

    @Test
    @Tag("long")
    void aBoxOfSliversIsRemeshedFirstAndThenMovesLikeAGoodOne() {
        Surface good = Meshes.shape("box,size=4x1x1,vertices=1500");
        Surface slivers = Meshes.map(
                Meshes.shape("box,size=0.1x1x1,edge=0.1"), point -> new Vector3(40 * point.x(), point.y(), point.z()));
        Surface both = Meshes.join(slivers, Meshes.shifted(Meshes.shape("sphere,vertices=162"), 6));

        History run = Meshes.history(Simulation.of(both).flow(Meshes.DIFFUSION), End.time(0.02));

        assertThat(run.steps().get(0).sigmaMax()).isGreaterThan(20);
        assertThat(run.steps().get(1).kind()).isEqualTo(Step.Kind.REMESH);
        assertThat(run.steps().get(1).area()).isCloseTo(both.area(), withinPercentage(0.5));
        StructureTest.assertStructure(run.steps());
        Surface end = run.result().surface();
        assertThat(end.componentVolumes()).containsExactly(both.componentVolumes(), within(1e-12));
        double expected =
                Simulation.of(good).flow(Meshes.DIFFUSION).runUntil(0.02).last().area();
        assertThat(end.componentAreas()[0]).isCloseTo(expected, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"surface-diffusion, 1", "vpmcf, 2"})
    @Tag("long")
    void heavyNoiseIsSmoothedAndAttractsNoVertices(String flow, long seed) {
        Random random = new Random(seed);
        Surface noisy = Meshes.map(
                Meshes.shape("sphere,vertices=1442"), point -> point.times(1 + 0.05 * random.nextGaussian()));

        History run = Meshes.history(Simulation.of(noisy).flow(flow), End.equilibrium());

        assertThat(run.result().status()).as(run.result().message()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(run.steps()).allMatch(step -> step.vertexCount() < 1600);
    }

    @Test
    void theEdgeLengthSetsTheResolution() {
        Simulation sphere = Simulation.of(Shapes.parse("sphere,vertices=362")).flow(Meshes.VPMCF);

        Step end = sphere.edgeLength(0.08).runUntil(0.01).last();

        assertThat(Math.sqrt(2 * end.area() / (Math.sqrt(3) * end.vertexCount())))
                .isCloseTo(0.08, withinPercentage(25));
    }

    @Test
    @Tag("long")
    void theVertexLimitHoldsThroughAPinchOff() {
        Simulation dumbbell =
                Simulation.of(Shapes.parse("dumbbell,vertices=1200")).flow("mcf");

        History run = Meshes.history(dumbbell.maxVertices(900), End.equilibrium());

        assertThat(run.result().status()).as(run.result().message()).isEqualTo(Status.VANISHED);
        assertThat(run.steps().subList(1, run.steps().size())).allMatch(step -> step.vertexCount() <= 900);
    }
}
