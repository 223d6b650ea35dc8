package org.surfaceflow.remeshing.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.topology.TopologyChange;
import org.surfaceflow.remeshing.topology.TopologyChange.Kind;

class RebuildTest {
    private static final Surface BALL = Shapes.parse("sphere,vertices=1442").surface();

    private static Rebuild near(Surface surface, Vector3 place, double spacing) {
        return Rebuild.around(surface, Bodies.verticesNear(surface, List.of(place), spacing), spacing);
    }

    private static List<TopologyChange> changes(Surface old, Rebuild rebuilt) {
        return PatchTopology.changes(old, rebuilt.mesh(), rebuilt.replaced(), rebuilt::solidity, new BitSet());
    }

    /** A negative side reflects the ball, and so turns it inside out. */
    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void patchesLieOnTheSurfaceAndTheRestKeepsItsBits(int side) {
        Surface ball = BALL.map(p -> p.times(side));
        BitSet seeds = new BitSet();
        new Random(side).ints(12, 0, ball.vertexCount()).forEach(seeds::set);
        Rebuild rebuilt = Rebuild.around(ball, seeds, 0.05);
        Remeshed mesh = rebuilt.mesh();
        Surface surface = mesh.surface();
        BitSet made = mesh.descendantsOf(rebuilt.replaced());
        assertThat(changes(ball, rebuilt)).isEmpty();
        assertThat(surface.connectivity().componentGenus()).containsExactly(0);
        assertThat(surface.volume()).isCloseTo(ball.volume(), withinPercentage(0.5));
        assertThat(surface.vertexCount() - made.cardinality()).isGreaterThan(1000);
        for (int vertex = 0; vertex < surface.vertexCount(); vertex++) {
            assertThat(surface.position(vertex).length()).isCloseTo(1, within(0.3 * 0.05));
            assertThat(made.get(vertex) || surface.position(vertex).equals(ball.position(mesh.ancestors()[vertex])))
                    .isTrue();
        }
    }

    @Test
    void aNeckThinnerThanTheGridIsCut() {
        Surface dumbbell = Shapes.parse("dumbbell,neck=0.02,vertices=2000").surface();
        Rebuild rebuilt = near(dumbbell, Vector3.ZERO, 0.05);
        assertThat(rebuilt.mesh().surface().connectivity().componentGenus()).containsExactly(0, 0);
        assertThat(changes(dumbbell, rebuilt)).extracting(TopologyChange::kind).containsExactly(Kind.PINCH_OFF);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.9, 2, 2.02})
    void bodiesThatOverlapOrAllButTouchAreJoined(double distance) {
        Surface two = Remeshed.join(List.of(
                        Remeshed.unchanged(BALL),
                        Remeshed.unchanged(BALL.map(p -> p.plus(new Vector3(distance, 0, 0))))))
                .surface();
        Rebuild rebuilt = near(two, new Vector3(distance / 2, 0, 0), 0.05);
        assertThat(rebuilt.mesh().surface().connectivity().componentGenus()).containsExactly(0);
        assertThat(rebuilt.mesh().surface().selfCrossings()).isEmpty();
        assertThat(changes(two, rebuilt)).extracting(TopologyChange::kind).containsExactly(Kind.MERGE);
    }

    @Test
    void aPlateThinnerThanTheGridIsKeptByAFinerOne() {
        Surface plate = Shapes.parse("box,size=2x2x0.1,edge=0.1").surface();
        Rebuild rebuilt = near(plate, new Vector3(1, 0, 0), 0.15);
        assertThat(rebuilt.losesSheet()).isFalse();
        assertThat(rebuilt.mesh().surface().connectivity().componentGenus()).containsExactly(0);
        assertThat(rebuilt.mesh().surface().volume()).isCloseTo(plate.volume(), withinPercentage(10));
    }

    @Test
    void aCrumpledBodyIsRebuiltAsAWhole() {
        Random random = new Random(1);
        Surface crumpled = BALL.map(p ->
                p.plus(new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(0.08)));
        BitSet all = new BitSet();
        IntStream.range(0, crumpled.vertexCount()).forEach(all::set);
        Surface surface = Rebuild.around(crumpled, all, 0.1).mesh().surface();
        assertThat(crumpled.selfCrossings()).isNotEmpty();
        assertThat(surface.selfCrossings()).isEmpty();
        assertThat(surface.volume()).isCloseTo(crumpled.volume(), withinPercentage(5));
    }
}
