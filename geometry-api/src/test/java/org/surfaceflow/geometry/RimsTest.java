package org.surfaceflow.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RimsTest {
    private static final Surface ISLAND =
            Shapes.parse("island,size=3x2x0.5,edge=0.25").surface();

    private static int[] cornersWithout(Surface surface, int... triangles) {
        int[] corners = surface.connectivity().corners();
        return IntStream.range(0, corners.length)
                .filter(k -> IntStream.of(triangles).noneMatch(triangle -> triangle == k / 3))
                .map(k -> corners[k])
                .toArray();
    }

    @Test
    void anIslandIsABoxWithoutItsFloor() {
        List<int[]> rims = ISLAND.connectivity().rims();

        assertThat(rims).hasSize(1);
        assertThat(IntStream.range(0, ISLAND.vertexCount())
                        .filter(vertex -> ISLAND.position(vertex).z() == 0)
                        .toArray())
                .containsExactlyInAnyOrder(rims.get(0));
        assertThat(ISLAND.area()).isCloseTo(11, within(1e-13));
        assertThat(ISLAND.volume()).isCloseTo(3, within(1e-13));
        assertThat(ISLAND.connectivity().componentGenus()).containsExactly(0);
    }

    @Test
    void whatWasStrictStaysSo() {
        assertThatThrownBy(() ->
                        Surface.of(ISLAND.positions(), ISLAND.connectivity().corners()))
                .isInstanceOf(InvalidMeshException.class)
                .hasMessageContaining("open edges");
        assertThat(ShapesTest.closedShapes())
                .isNotEmpty()
                .allMatch(name -> Shapes.parse(name + ",vertices=200")
                        .surface()
                        .connectivity()
                        .isClosed());
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theVolumeUnderAWarpedRimDoesNotDependOnThePlace(long seed) {
        Random random = new Random(seed);
        Surface warped = ISLAND.map(p -> p.plus(new Vector3(0, 0, 0.2 * Math.sin(p.x() + 2 * p.y() + seed))));
        Vector3 shift = new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(1e3);

        Surface moved =
                warped.map(p -> new Vector3(p.y(), p.z(), p.x()).times(2).plus(shift));

        assertThat(moved.volume()).isCloseTo(8 * warped.volume(), within(1e-10));
    }

    @Test
    void flatHolesChangeNeitherTheVolumeNorTheGenus() {
        Surface torus = Shapes.parse("torus,vertices=300").surface();

        Surface holed = Surface.allowingRims(torus.positions(), cornersWithout(torus, 0, 200, 400));

        assertThat(holed.connectivity().rims()).hasSize(3).allMatch(rim -> rim.length == 3);
        assertThat(holed.connectivity().componentGenus()).containsExactly(1);
        assertThat(holed.volume()).isCloseTo(torus.volume(), withinPercentage(1e-11));
    }

    @Test
    void rimsMayNotMeetAtAVertex() {
        double[] positions = {0, 0, 0, 1, 0, 0, 1, 1, 0, -1, 0, 0, -1, -1, 0};

        assertThatThrownBy(() -> Surface.allowingRims(positions, new int[] {0, 1, 2, 0, 3, 4}))
                .isInstanceOf(InvalidMeshException.class)
                .hasMessageContaining("(0.00000, 0.00000, 0.00000)");
    }

    @Test
    void pinsMoveWithTheirVertices() {
        Surface pinned = ISLAND.pinning(vertex -> vertex == 3 || vertex == 7).map(p -> p.times(2));

        assertThat(IntStream.range(0, pinned.vertexCount()).filter(pinned::isPinned))
                .containsExactly(3, 7);
        assertThat(ISLAND.hasPins()).isFalse();
    }
}
