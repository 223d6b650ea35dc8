package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.surfaceflow.it.numerics.Meshes.DIFFUSION;
import static org.surfaceflow.it.numerics.Meshes.VPMCF;
import static org.surfaceflow.it.numerics.Meshes.history;
import static org.surfaceflow.it.numerics.Meshes.join;
import static org.surfaceflow.it.numerics.Meshes.shape;
import static org.surfaceflow.it.numerics.Meshes.shifted;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.fields.Locator;
import org.surfaceflow.geometry.fields.Sheet;
import org.surfaceflow.it.numerics.Meshes.History;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.RemeshMode;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.SingularityMode;
import org.surfaceflow.simulation.Step;

/** A run chooses a mesh that is fine enough, follows small bodies for their own time, and has its events on time. */
class ResolutionTest {
    private static final String TOO_COARSE = "too coarse for its curvature";

    private static double pinchOff(Simulation box) {
        return box.flow(DIFFUSION)
                .atSingularity(SingularityMode.STOP)
                .runUntil(0.5)
                .events()
                .get(0)
                .time();
    }

    /** The published times are 0.364 to 0.370. */
    @Tag("long")
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.2, 0.4, 0.7})
    void theBoxPinchesOnTimeFromAnyMesh(double edge) {
        assertThat(pinchOff(Simulation.of(shape("box,size=8x1x1,edge=" + edge))))
                .isBetween(0.98 * 0.364, 1.02 * 0.370);
    }

    /**
     * An eighth of the accuracy about halves the steps. The default α follows them only roughly, so here it is constant.
     * The error is the distance from a run with six times the steps of the finest, since errors in the area cancel. It is
     * measured across one new mesh; the last ones before the neck closes differ by as much as the steps do.
     */
    @Tag("long")
    @Test
    void itsErrorInTimeIsOfSecondOrder() {
        Simulation box = Simulation.of(shape("box,size=8x1x1,edge=0.15"))
                .keepingResolution()
                .alpha(2);
        List<History> runs = IntStream.of(1, 8, 64, 4096)
                .mapToObj(finer -> history(
                        box.accuracy(1e-3 / finer).flow(DIFFUSION).atSingularity(SingularityMode.STOP), End.time(0.36)))
                .toList();
        Locator reference = new Locator(Sheet.of(runs.get(3).result().surface()));

        assertThat(runs).allSatisfy(run -> {
            assertThat(run.result().last().time()).isEqualTo(0.36);
            assertThat(run.steps()).extracting(Step::kind).containsOnlyOnce(Step.Kind.REMESH);
        });
        for (int level = 0; level < 2; level++) {
            Step coarse = runs.get(level).result().last();
            Step fine = runs.get(level + 1).result().last();
            double order = Math.log(rmsDistance(coarse, reference) / rmsDistance(fine, reference))
                    / Math.log((double) fine.number() / coarse.number());

            assertThat(order)
                    .as("from %d to %d steps", coarse.number(), fine.number())
                    .isGreaterThan(1.9);
        }
        // The box gets its new mesh at once, and which one depends on the steps. That alone moves the event by 0.1%.
        Simulation renewed = box.startingFrom(box.flow(DIFFUSION).runUntil(1e-3).surface());
        assertThat(pinchOff(renewed.accuracy(1e-3)))
                .isCloseTo(pinchOff(renewed.accuracy(1e-3 / 64)), withinPercentage(0.15));
    }

    private static double rmsDistance(Step step, Locator reference) {
        return Math.sqrt(Arrays.stream(reference.distancesOf(step.surface()))
                .map(distance -> distance * distance)
                .average()
                .orElseThrow());
    }

    /** The sphere of the same volume vanishes at R²/4. */
    @Test
    void aCoarseSphereIsRefinedAndVanishesOnTime() {
        Surface ball = shape("sphere,vertices=92");

        History run = history(Simulation.of(ball).flow("mcf"), End.time(1));

        assertThat(run.steps().get(1).kind()).isEqualTo(Step.Kind.REMESH);
        assertThat(run.steps().get(1).volume()).isCloseTo(ball.volume(), within(1e-14));
        assertThat(run.result().last().time())
                .isCloseTo(Math.pow(Meshes.radiusOfVolume(ball.volume()), 2) / 4, withinPercentage(1));
        assertThat(run.result().warnings()).isEmpty();
    }

    @Test
    void theAccuracyGovernsTheMeshInAnyUnits() {
        for (double radius : new double[] {1, 1e-5}) {
            Simulation sphere =
                    Simulation.of(shape("sphere,vertices=642,radius=" + radius)).flow(VPMCF);

            assertThat(sphere.run(End.scaledTime(0.5)).last().vertexCount()).isEqualTo(642);
            assertThat(sphere.accuracy(1e-3 / 8).run(End.scaledTime(0.5)).last().vertexCount())
                    .isEqualTo(2562);
        }
    }

    @Test
    void aRunThatWantsMoreVerticesThanItMayHaveTakesWhatItCan() {
        Simulation fine = Simulation.of(shape("sphere,vertices=92")).flow("mcf").accuracy(1e-7);

        History run = history(fine.maxVertices(3000), End.time(0.1));

        assertThat(run.steps()).allMatch(step -> step.vertexCount() <= 3000);
        assertThat(run.result().last().vertexCount()).isGreaterThan(1200);
    }

    @Test
    void onlyAMeshThatTheUserHasChosenStaysCoarseAndGetsAWarning() {
        Simulation coarse = Simulation.of(shape("sphere,vertices=92")).flow("mcf");

        for (Simulation chosen :
                List.of(coarse.remesh(RemeshMode.OFF), coarse.edgeLength(0.4), coarse.fixedSteps(20))) {
            Result result = chosen.runUntil(0.15);

            assertThat(result.last().vertexCount()).isEqualTo(92);
            assertThat(result.warnings()).singleElement().asString().contains(TOO_COARSE);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-5, 1e-2})
    void roughnessAttractsNoVertices(double time) {
        Random random = new Random(5);
        Surface rough = shape("sphere,vertices=2562").map(point -> point.times(1 + 0.012 * random.nextGaussian()));

        History run = history(Simulation.of(rough).flow(DIFFUSION), End.time(time));

        assertThat(run.steps()).allMatch(step -> step.vertexCount() <= rough.vertexCount());
        assertThat(run.result().warnings()).isEmpty();
    }

    private static Surface besideALargeBall(String small) {
        return join(shape("sphere,vertices=642"), shifted(shape(small), 2));
    }

    @ParameterizedTest
    @ValueSource(strings = {DIFFUSION, "helfrich", "mcf"})
    void aSmallBodyKeepsItsShapeInAShortRun(String flow) {
        Surface start = besideALargeBall("ellipsoid,radii=0.02x0.01x0.01,vertices=162");

        Result result = Simulation.of(start).flow(flow).runUntil(1e-14);

        assertThat(result.last().vertexCount()).isEqualTo(start.vertexCount());
        assertThat(Meshes.distance(result.surface(), start)).isLessThan(1e-5);
    }

    @Test
    void aSmallBodyVanishesAtItsOwnTime() {
        Result result = Simulation.of(besideALargeBall("sphere,radius=0.01,vertices=362"))
                .flow("mcf")
                .runUntil(0.01);

        assertThat(result.events())
                .singleElement()
                .satisfies(event -> assertThat(event.time()).isCloseTo(0.01 * 0.01 / 4, withinPercentage(2)));
    }
}
