package org.surfaceflow.remeshing.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.LastingMesh;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.remeshing.topology.TopologyChange;
import org.surfaceflow.remeshing.topology.TopologyChange.Kind;

class RegridTest {
    private static final Surface BALL = Shapes.parse("sphere,vertices=1442").surface();

    private record Regridded(Remeshed mesh, List<Kind> events) {
        Surface surface() {
            return mesh.surface();
        }
    }

    /** In its fourth round, the grid's own triangles stay. */
    private static Optional<Regridded> regrid(Surface surface, BitSet seeds, double spacing) {
        LastingMesh mesh = new LastingMesh(surface);
        return new Regrid(mesh, new Scales(0.1, spacing, 1_000_000), null, 1, 3)
                .around(seeds, Bodies.verticesOf(surface, body -> true))
                .map(changes -> new Regridded(
                        mesh.commit(),
                        changes.stream().map(TopologyChange::kind).toList()));
    }

    private static Regridded near(Surface surface, Vector3 place, double spacing) {
        return regrid(surface, Bodies.verticesNear(surface, List.of(place), spacing), spacing)
                .orElseThrow();
    }

    /** A negative side reflects the ball, and so turns it inside out. */
    @ParameterizedTest
    @CsvSource({"1, 1", "1, 12", "-1, 12"})
    void patchesLieOnTheSurfaceAndTheRestKeepsItsBits(int side, int places) {
        Surface ball = BALL.map(p -> p.times(side));
        BitSet seeds = new BitSet();
        new Random(side).ints(places, 0, ball.vertexCount()).forEach(seeds::set);

        Regridded made = regrid(ball, seeds, 0.05).orElseThrow();

        Surface surface = made.surface();
        assertThat(made.events()).isEmpty();
        assertThat(surface.hasPins()).isFalse();
        assertThat(surface.connectivity().componentGenus()).containsExactly(0);
        assertThat(surface.volume()).isCloseTo(ball.volume(), withinPercentage(0.5));
        assertThat(IntStream.range(0, surface.vertexCount())
                        .mapToDouble(vertex -> surface.position(vertex).length()))
                .allMatch(radius -> Math.abs(radius - 1) < 0.3 * 0.05);
        assertThat(IntStream.range(0, surface.vertexCount())
                        .filter(vertex -> surface.position(vertex)
                                .equals(ball.position(made.mesh().ancestors()[vertex])))
                        .count())
                .isBetween(1000L, 1441L);
    }

    @Test
    void aNeckThinnerThanTheGridIsCut() {
        Regridded made = near(Shapes.parse("dumbbell,neck=0.02,vertices=2000").surface(), Vector3.ZERO, 0.05);

        assertThat(made.surface().connectivity().componentGenus()).containsExactly(0, 0);
        assertThat(made.events()).containsExactly(Kind.PINCH_OFF);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.9, 2, 2.02})
    void bodiesThatOverlapOrAllButTouchAreJoined(double distance) {
        Surface two = Remeshed.join(List.of(
                        Remeshed.unchanged(BALL),
                        Remeshed.unchanged(BALL.map(p -> p.plus(new Vector3(distance, 0, 0))))))
                .surface();

        Regridded made = near(two, new Vector3(distance / 2, 0, 0), 0.05);

        assertThat(made.surface().connectivity().componentGenus()).containsExactly(0);
        assertThat(made.surface().selfCrossings()).isEmpty();
        assertThat(made.events()).containsExactly(Kind.MERGE);
    }

    @Test
    void aPlateThinnerThanTheGridIsKeptByAFinerOne() {
        Surface plate = Shapes.parse("box,size=2x2x0.1,edge=0.1").surface();

        Surface made = near(plate, new Vector3(1, 0, 0), 0.15).surface();

        assertThat(made.connectivity().componentGenus()).containsExactly(0);
        assertThat(made.volume()).isCloseTo(plate.volume(), withinPercentage(10));
    }

    @Test
    void aFoilThatNoGridSeesIsLeftAsItIs() {
        Surface foil =
                Shapes.parse("box,size=2x2x0.1,edge=0.1").surface().map(p -> new Vector3(p.x(), p.y(), 0.1 * p.z()));

        assertThat(regrid(foil, Bodies.verticesNear(foil, List.of(Vector3.ZERO), 0.1), 0.15))
                .isEmpty();
    }

    @Test
    void aCrumpledBodyIsRebuiltAsAWhole() {
        Random random = new Random(1);
        Surface crumpled = BALL.map(p ->
                p.plus(new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(0.08)));

        Surface surface = regrid(crumpled, Bodies.verticesOf(crumpled, body -> true), 0.1)
                .orElseThrow()
                .surface();

        assertThat(crumpled.selfCrossings()).isNotEmpty();
        assertThat(surface.selfCrossings()).isEmpty();
        assertThat(surface.volume()).isCloseTo(crumpled.volume(), withinPercentage(5));
    }

    @Test
    void aPatchEndsAtPinnedTrianglesAndCoversALonePin() {
        Surface pinned = BALL.pinning(vertex -> BALL.position(vertex).z() > 0.8 || vertex == lowest());
        BitSet seeds = new BitSet();
        IntStream.range(0, BALL.vertexCount())
                .filter(vertex -> Math.abs(BALL.position(vertex).z()) > 0.7)
                .forEach(seeds::set);

        Regridded made = regrid(pinned, seeds, 0.05).orElseThrow();

        assertThat(made.events()).isEmpty();
        assertThat(pinsOf(made.surface())).containsExactlyInAnyOrderElementsOf(pinsOf(pinned));
        // No free vertex is left of the old mesh, not even beside the pins.
        assertThat(IntStream.range(0, made.surface().vertexCount())
                        .filter(vertex -> !made.surface().isPinned(vertex))
                        .mapToObj(made.surface()::position))
                .doesNotContainAnyElementsOf(
                        seeds.stream().mapToObj(BALL::position).toList());
        assertThat(made.surface().selfCrossings()).isEmpty();
    }

    @Test
    void aPinOnAThinSpikeKeepsADropletOfItsOwn() {
        Vector3 foot = BALL.position(lowest());
        Surface spiked = BALL.map(p -> p.equals(foot) ? p.times(2) : p).pinning(vertex -> vertex == lowest());

        Regridded made = near(spiked, foot.times(2), 0.15);

        assertThat(made.events()).containsExactly(Kind.PINCH_OFF);
        assertThat(pinsOf(made.surface())).contains(foot.times(2));
        assertThat(made.surface().componentVolumes()).hasSize(2);
        assertThat(Arrays.stream(made.surface().componentVolumes()).min().orElseThrow())
                .isBetween(0.0, 1e-5);
    }

    private static int lowest() {
        return IntStream.range(0, BALL.vertexCount())
                .boxed()
                .min(Comparator.comparingDouble(vertex -> BALL.position(vertex).z()))
                .orElseThrow();
    }

    private static List<Vector3> pinsOf(Surface surface) {
        return IntStream.range(0, surface.vertexCount())
                .filter(surface::isPinned)
                .mapToObj(surface::position)
                .toList();
    }
}
