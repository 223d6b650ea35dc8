package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.it.numerics.Meshes.History;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Event;
import org.surfaceflow.simulation.Remesher;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

/** What a change of the mesh keeps, and what is left of one that is refused. */
class MeshChangeTest {
    /** What marching cubes makes of one voxel, with sides of seeded lengths. */
    private static Surface speck(Random random) {
        double x = 0.02 + 0.08 * random.nextDouble();
        double y = 0.02 + 0.08 * random.nextDouble();
        double z = 0.02 + 0.08 * random.nextDouble();
        return Meshes.shifted(
                Surface.of(
                        new double[] {x, 0, 0, -x, 0, 0, 0, y, 0, 0, -y, 0, 0, 0, z, 0, 0, -z},
                        new int[] {0, 2, 4, 2, 1, 4, 1, 3, 4, 3, 0, 4, 2, 0, 5, 1, 2, 5, 3, 1, 5, 0, 3, 5}),
                3);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    @Tag("long")
    void aSpeckKeepsItsVolumeAndItsPlaceAndBecomesRound(long seed) {
        Surface bodies = Meshes.join(Meshes.shape("ellipsoid,vertices=362"), speck(new Random(seed)));
        Result result = Simulation.of(bodies).flow(Meshes.DIFFUSION).runUntil(1e-3);

        assertThat(result.status()).as(result.message()).isEqualTo(Status.FINISHED);
        Surface end = result.surface();
        double volume = bodies.componentVolumes()[1];
        assertThat(end.componentVolumes()[1] / volume).isCloseTo(1, within(1e-12));
        assertThat(Meshes.areaOverSphere(end.componentAreas()[1], volume)).isLessThan(1.06);
        assertThat(end.boundingDiagonal()).isCloseTo(bodies.boundingDiagonal(), withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({"surface-diffusion, 1e-5", "surface-diffusion, 1e-8", "vpmcf, 1e-5", "helfrich, 1e-5"})
    void aSpeckWhoseVolumeIsLostInTheSumJoinsNoBodyThatItDoesNotMeet(String flow, double radius) {
        Surface far = Meshes.shifted(Meshes.shape("sphere,vertices=12,radius=" + radius), 50);
        Result result = Simulation.of(Meshes.join(Meshes.shape("sphere,vertices=162"), far))
                .flow(flow)
                .runUntil(1e-4);

        assertThat(result.status()).as(result.message()).isEqualTo(Status.FINISHED);
        assertThat(result.events()).noneMatch(event -> event.kind() == Event.Kind.MERGE);
        if (result.events().isEmpty()) {
            assertThat(result.surface().componentVolumes()[1]).isCloseTo(far.volume(), withinPercentage(1e-3));
        } else {
            assertThat(flow).as("only a flow that passes volume between bodies").isEqualTo("vpmcf");
        }
    }

    /** On these coarse meshes, the stumps of a cut lie close together. */
    @ParameterizedTest
    @CsvSource({"'dumbbell,vertices=300', mcf, 0.06", "'box,size=16x1x1,edge=0.25', surface-diffusion, 0.7"})
    void eventsAreThoseThatTheSurfaceShows(String shape, String flow, double time) {
        History run = Meshes.history(Simulation.of(Shapes.parse(shape)).flow(flow), End.time(time));
        Result result = run.result();

        assertThat(result.events())
                .allSatisfy(event -> assertThat(run.steps())
                        .anyMatch(step -> step.kind() == Step.Kind.SURGERY && step.time() == event.time()));
        assertThat(result.status()).as(result.message()).isIn(Status.FINISHED, Status.VANISHED);
        assertThat(result.events()).isNotEmpty();
        assertThat(result.last().componentCount()).isGreaterThan(1);
    }

    /** Eleven bodies need at least 44 vertices. */
    @Test
    void aRunWhoseNewMeshIsRefusedEndsWithItsOldSurfaceAndNoEvent() {
        Surface bodies = Meshes.shape("sphere,vertices=12");
        for (int count = 1; count <= 10; count++) {
            bodies = Meshes.join(bodies, Meshes.shifted(Meshes.shape("sphere,vertices=12"), 3 * count));
        }
        Result result = Simulation.of(bodies).flow(Meshes.VPMCF).maxVertices(50).runUntil(0.01);

        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.message()).contains("Remeshing failed");
        assertThat(result.events()).isEmpty();
        assertThat(result.surface().positions()).containsExactly(bodies.positions(), within(1e-14));
    }

    @ParameterizedTest
    @CsvSource({
        "'dumbbell,vertices=600', mcf, 1, 1e-3",
        "'box,size=8x1x1,edge=0.3', surface-diffusion, 1, 1e-3",
        "'flower-torus,vertices=600', vpmcf, 1, 1e-3",
        "'torus,minor=0.45,vertices=300', willmore, 0.06, 0.05"
    })
    @Tag("long")
    void aChangeOfTheMeshRaisesTheEnergyByLittleAndAStepNotAtAll(String shape, String flow, double time, double bound) {
        List<Step> steps = Meshes.history(
                        Simulation.of(Shapes.parse(shape)).flow(flow).keepingResolution(), End.time(time))
                .steps();

        assertThat(steps).anyMatch(step -> step.kind() == Step.Kind.REMESH);
        for (int i = 1; i < steps.size(); i++) {
            assertThat(steps.get(i).energy() / steps.get(i - 1).energy() - 1)
                    .isLessThan(steps.get(i).kind() == Step.Kind.STEP ? 1e-14 : bound);
        }
    }

    @Test
    void anEdgeLengthThatCannotFitTheHeapIsRefusedUnlessTheVerticesAreLimited() {
        Surface sphere = Meshes.shape("sphere,vertices=162");
        Simulation hopeless = Simulation.of(sphere).flow(Meshes.VPMCF).edgeLength(1e-9);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> hopeless.runUntil(0.01))
                .withMessageContainingAll("edge length", "heap");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Remesher.create().edgeLength(1e-9).remesh(sphere))
                .withMessageContainingAll("edge length", "heap");
        assertThat(hopeless.maxVertices(500).runUntil(0.01).last().vertexCount())
                .isBetween(200, 500);
    }

    /** The stumps of the cut are coarsened once they have drawn back. */
    @Test
    void theStepsGoOnAcrossANewMeshOfASmoothSurfaceAsIfThereWereNone() {
        List<Step> steps = Meshes.history(
                        Simulation.of(Meshes.shape("box,size=8x1x1,edge=0.1")).flow(Meshes.DIFFUSION), End.time(0.6))
                .steps();

        int[] changes = IntStream.range(2, steps.size() - 2)
                .filter(i ->
                        steps.get(i).kind() == Step.Kind.REMESH && steps.get(i).componentCount() == 2)
                .toArray();
        assertThat(changes).isNotEmpty();
        for (int i : changes) {
            assertThat(steps.get(i + 1).tau())
                    .isGreaterThan(0.95 * steps.get(i - 1).tau());
            assertThat(steps.get(i + 1).iterations())
                    .isLessThanOrEqualTo(steps.get(i - 1).iterations() + 2);
        }
    }

    @Test
    void restingSpecksAreNoPartOfAStepButCountInWhatIsReported() {
        Surface bodies = Meshes.join(Meshes.shape("ellipsoid,vertices=362"), speck(new Random(3)));
        AtomicInteger stepped = new AtomicInteger();
        FlowProvider counting = new FlowProvider() {
            @Override
            public String name() {
                return "counting";
            }

            @Override
            public String description() {
                return "Surface diffusion, which notes how many vertices it moves.";
            }

            @Override
            public Flow create(Arguments arguments) {
                return Flow.of(Energy.area(), VelocityTerm.of(4, 1, (operators, h) -> {
                            stepped.set(h.length);
                            return operators.stiffnessTimes(h);
                        }))
                        .conserving(Conservation.COMPONENT_VOLUMES);
            }
        };
        Simulation simulation = Simulation.of(bodies).flow(counting);

        Result result = simulation.runUntil(1e-2);

        Step last = result.last();
        assertThat(last.vertexCount()).isEqualTo(result.surface().vertexCount()).isEqualTo(stepped.get() + 42);
        assertThat(last.normalVelocity()).hasSize(last.vertexCount());
        assertThat(last.meanCurvature()).hasSize(last.vertexCount());
        assertThat(last.componentCount()).isEqualTo(2);
        assertThat(last.energy()).isCloseTo(result.surface().area(), within(1e-12));
        assertThat(last.volume()).isCloseTo(bodies.volume(), within(1e-13));
        assertThat(Meshes.resumed(simulation, counting, 5, End.time(1e-2))
                        .surface()
                        .positions())
                .isEqualTo(result.surface().positions());
    }

    /** Its neck is pleated. Taken for creases, the pleats would be meshed finely, and have many times the energy. */
    @Test
    @Tag("long")
    void aNewMeshDoesNotWreckABendingFlow() {
        List<Step> steps = Meshes.history(
                        Simulation.of(Meshes.fault("dumbbell.ply")).flow("helfrich"), End.time(0.0685))
                .steps();

        assertThat(steps).anyMatch(step -> step.kind() == Step.Kind.REMESH);
        assertThat(steps).allMatch(step -> step.energy() <= 1.1 * steps.get(0).energy());
    }

    /** It is 2,000 times as wide as it is thick, and no grid can see it. */
    @Test
    @Tag("long")
    void aFoilIsNeverLostAndItsLastSurfaceIsSound() {
        Surface foil = Meshes.fault("foil.ply");

        Result result = Simulation.of(foil).flow(Meshes.DIFFUSION).runUntil(2e-6);

        Soundness.assertSound(result.surface());
        assertThat(result.surface().area()).isGreaterThan(0.9 * foil.area());
        assertThat(result.surface().volume()).isCloseTo(foil.volume(), within(1e-12));
    }
}
