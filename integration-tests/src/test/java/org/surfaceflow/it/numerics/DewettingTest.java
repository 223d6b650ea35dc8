package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.surfaceflow.it.numerics.Meshes.DIFFUSION;
import static org.surfaceflow.it.numerics.Meshes.VPMCF;
import static org.surfaceflow.it.numerics.Meshes.shape;
import static org.surfaceflow.it.numerics.OpenMeshes.UP;
import static org.surfaceflow.it.numerics.OpenMeshes.capEnergy;
import static org.surfaceflow.it.numerics.OpenMeshes.hemisphere;
import static org.surfaceflow.it.numerics.OpenMeshes.keepingStructure;
import static org.surfaceflow.it.numerics.OpenMeshes.kinds;
import static org.surfaceflow.it.numerics.OpenMeshes.onWall;
import static org.surfaceflow.it.numerics.OpenMeshes.points;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.ContactMode;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Event;
import org.surfaceflow.simulation.Plugins;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.SingularityMode;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

/** Changes of topology on a wall. */
class DewettingTest {
    private static void assertCaps(Result result, double angle, int count) {
        assertThat(result.status()).as(result.message()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(result.last().componentCount()).isEqualTo(count);
        assertThat(result.surface().connectivity().rims()).hasSize(count);
        double caps = Arrays.stream(result.surface().componentVolumes())
                .map(volume -> capEnergy(volume, angle))
                .sum();
        assertThat(result.last().energy()).isCloseTo(caps, withinPercentage(1.5));
        Soundness.assertSound(result.surface());
    }

    /** The time is that of the design's Python sketch, 1.11 to 1.12 on finer meshes. */
    @Test
    @Tag("long")
    void aLongIslandBreaksWhereItsRimMeetsItself() {
        Simulation island = onWall(shape("island,size=12x1x1,edge=0.2"), DIFFUSION, 135);

        Result result = keepingStructure(island, End.equilibrium());

        assertThat(kinds(result)).containsExactly(Event.Kind.PINCH_OFF);
        assertThat(result.events().get(0).time()).isBetween(1.05, 1.2);
        assertThat(result.events().get(0).position().length()).isLessThan(0.1);
        assertCaps(result, 135, 2);
    }

    @Test
    @Tag("long")
    void aRunThatMayNotCutStopsAtTheNeck() {
        Surface waisted = shape("island,size=5x1x0.6,edge=0.15").map(p -> {
            double width = 1 - 0.7 * Math.exp(-p.x() * p.x());
            return new Vector3(p.x(), width * p.y(), width * p.z());
        });

        for (double angle : new double[] {40, 90, 140}) {
            Result stopped = onWall(waisted, "mcf", angle)
                    .atSingularity(SingularityMode.STOP)
                    .runUntil(1);
            Result cut = onWall(waisted, "mcf", angle).runUntil(1);

            assertThat(kinds(stopped)).as(stopped.message()).containsExactly(Event.Kind.PINCH_OFF);
            assertThat(cut.status()).as(cut.message()).isEqualTo(Status.VANISHED);
            assertThat(cut.events().get(0).time())
                    .isCloseTo(stopped.events().get(0).time(), withinPercentage(10));
        }
    }

    @ParameterizedTest
    @CsvSource({"STOP", "MERGE"})
    @Tag("long")
    void aFootingThatNarrowsUnderAThickBridgeLeavesAnArch(ContactMode mode) {
        Surface waisted = shape("island,size=6x1x1,edge=0.15")
                .map(p -> new Vector3(p.x(), p.y() * (1 - 0.7 * (1 - p.z()) * Math.exp(-p.x() * p.x())), p.z()));

        Meshes.History history = Meshes.history(onWall(waisted, "mcf", 150).atContact(mode), End.time(0.06));
        assertThat(history.result().status()).as(history.result().message()).isEqualTo(Status.FINISHED);
        assertThat(kinds(history.result())).containsExactly(Event.Kind.PINCH_OFF);
        assertThat(history.result().last().componentCount()).isEqualTo(1);
        assertThat(history.result().surface().connectivity().rims()).hasSize(2);
        Soundness.assertSound(history.result().surface());
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, 90})
    void aSmallHoleCloses(double angle) {
        Surface ring = OpenMeshes.revolved(
                14,
                0.17,
                share -> new Vector3(
                        1 - 0.8 * Math.cos(Math.PI * share), 0, share == 1 ? 0 : 0.8 * Math.sin(Math.PI * share)));

        Result result =
                keepingStructure(onWall(ring, DIFFUSION, angle).atContact(ContactMode.MERGE), End.equilibrium());

        assertThat(kinds(result)).contains(Event.Kind.PINCH_OFF);
        assertCaps(result, angle, 1);
    }

    @Test
    void aHangingDropLosesItsFootingAndLeaves() {
        Result result =
                keepingStructure(onWall(hemisphere(10), "capillary", 150).parameter("gravity", -6), End.time(0.5));

        assertThat(kinds(result)).containsExactly(Event.Kind.PINCH_OFF);
        assertThat(result.surface().connectivity().isClosed()).isTrue();
        assertThat(points(result.surface())).allMatch(point -> point.z() > 1);
    }

    @Test
    void aFallingDropStopsAtTheWallOrLandsOnIt() {
        Surface ball = shape("sphere,vertices=362").map(p -> p.plus(UP.times(1.5)));
        Simulation falling = onWall(ball, "capillary", 120).wall(UP, 0).parameter("gravity", 1);

        Result stopped = falling.runUntil(3);
        Result landed = keepingStructure(falling.atContact(ContactMode.MERGE), End.equilibrium());

        assertThat(stopped.status()).isEqualTo(Status.SINGULARITY);
        assertThat(stopped.message()).contains("touches down", "merge at contacts");
        assertThat(kinds(stopped)).isEqualTo(kinds(landed)).containsExactly(Event.Kind.TOUCHDOWN);
        assertThat(stopped.events().get(0).time()).isCloseTo(0.5, withinPercentage(2));
        Surface sitting = hemisphere(12)
                .map(p -> p.times(Math.cbrt(ball.volume() / hemisphere(12).volume())));
        double atRest = onWall(sitting, "capillary", 120)
                .parameter("gravity", 1)
                .run(End.equilibrium())
                .last()
                .energy();
        assertThat(landed.last().energy()).isCloseTo(atRest, withinPercentage(0.5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {15, 45, 90, 140})
    @Tag("long")
    void islandsThatMeetJoin(double angle) {
        Surface tall = shape("island,size=0.6x1.6x2,edge=0.18");
        Simulation pair = onWall(Meshes.join(Meshes.shifted(tall, -0.5), Meshes.shifted(tall, 0.5)), DIFFUSION, angle);

        Result joined = keepingStructure(pair.atContact(ContactMode.MERGE), End.equilibrium());

        assertThat(kinds(pair.run(End.equilibrium()))).containsExactly(Event.Kind.CONTACT);
        assertThat(kinds(joined)).startsWith(Event.Kind.MERGE);
        assertCaps(joined, angle, 1);
    }

    private static Simulation dimpledFilm() {
        Surface film = shape("island,size=2.4x2.4x0.3,edge=0.1")
                .map(p -> new Vector3(
                        p.x(),
                        p.y(),
                        p.z() * (1 - 0.98 * Math.exp(-Math.pow(p.x() * p.x() + p.y() * p.y(), 3) / 0.1))));
        return onWall(film, DIFFUSION, 140);
    }

    @Test
    void aFilmThatTouchesDownOpensAHole() {
        Result stopped = dimpledFilm().runUntil(0.05);
        Result opened = keepingStructure(
                dimpledFilm().atContact(ContactMode.MERGE),
                End.time(1.5 * stopped.last().time()));

        assertThat(kinds(stopped)).containsExactly(Event.Kind.TOUCHDOWN);
        assertThat(kinds(opened)).startsWith(Event.Kind.TOUCHDOWN);
        // Each body has its outer rim, and the film one more.
        assertThat(opened.surface().connectivity().rims()).hasSize(opened.last().componentCount() + 1);
        Soundness.assertSound(opened.surface());
    }

    /** The droplet in the hole is at the limit of the default resolution, so these runs have a finer one. */
    @ParameterizedTest
    @ValueSource(doubles = {2e-4, 1e-4})
    @Tag("long")
    void aFilmThatTouchesDownAlongARingAlsoShedsADroplet(double accuracy) {
        Simulation film = dimpledFilm().accuracy(accuracy).keepingResolution();
        Result stopped = film.runUntil(1.1e-4);
        Result opened = keepingStructure(film.atContact(ContactMode.MERGE), End.time(1.1e-4));

        assertThat(kinds(opened)).startsWith(Event.Kind.TOUCHDOWN).contains(Event.Kind.PINCH_OFF);
        assertThat(opened.surface().connectivity().rims()).hasSize(3);
        assertThat(opened.surface().componentVolumes()).hasSize(2);
        // The droplet is what lay within the ring, less its fringe, which is below the resolution.
        assertThat(opened.surface().componentVolumes()[1]).isBetween(1e-5, volumeWithinRing(stopped));
        Soundness.assertSound(opened.surface());
    }

    private static double volumeWithinRing(Result atTouchdown) {
        double radius = atTouchdown.events().get(0).position().length();
        Surface film = atTouchdown.surface();
        double[] areas = film.vertexAreas();
        return IntStream.range(0, areas.length)
                .filter(vertex -> film.position(vertex).length() < radius)
                .mapToDouble(vertex -> areas[vertex] * film.position(vertex).z())
                .sum();
    }

    @Test
    @Tag("long")
    void aRunResumesToTheSameBitsBeforeAndAfterAHoleOpens() {
        Simulation simulation = dimpledFilm().atContact(ContactMode.MERGE);
        End end = End.time(1.2 * dimpledFilm().runUntil(0.05).last().time());
        Meshes.History whole = Meshes.history(simulation, end);
        int surgery = whole.steps().stream().map(Step::kind).toList().indexOf(Step.Kind.SURGERY);

        for (int steps : new int[] {surgery - 1, surgery + 3}) {
            Result resumed = Meshes.resumed(simulation, Plugins.installed().flow(DIFFUSION), steps, end);

            assertThat(resumed.surface().positions())
                    .isEqualTo(whole.result().surface().positions());
            assertThat(resumed.wall()).isEqualTo(whole.result().wall());
        }
    }

    @Test
    void anIslandBelowTheResolutionRestsAsACapOrVanishes() {
        Surface speck = Meshes.shifted(shape("island,size=0.02x0.02x0.03,edge=1"), 2);
        Surface both = Meshes.join(hemisphere(12), speck);

        Result kept = keepingStructure(onWall(both, DIFFUSION, 120), End.time(0.01));
        Result gone = keepingStructure(onWall(both, VPMCF, 120), End.time(0.1));

        assertThat(kept.surface().connectivity().rims()).hasSize(2);
        assertThat(kept.surface().componentVolumes()[1]).isCloseTo(speck.volume(), withinPercentage(1e-9));
        assertThat(kinds(gone)).containsExactly(Event.Kind.VANISHED);
    }
}
