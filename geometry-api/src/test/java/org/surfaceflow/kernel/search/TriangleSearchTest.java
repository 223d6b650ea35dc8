package org.surfaceflow.kernel.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

class TriangleSearchTest {
    static Stream<Surface> surfaces() {
        return Stream.of(
                Cylinders.tilted(300), Shapes.parse("torus,vertices=600").surface());
    }

    private static TriangleSearch over(Surface surface) {
        return new TriangleSearch(surface.connectivity().corners(), surface.positions());
    }

    @ParameterizedTest
    @MethodSource("surfaces")
    void findsTheNearestOfThoseThatFaceAWay(Surface surface) {
        TriangleSearch search = over(surface);
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            double x = random.nextGaussian(), y = random.nextGaussian(), z = random.nextGaussian();
            double product = trial % 2 == 0 ? -2 : 0.3;
            double least = IntStream.range(0, surface.triangleCount())
                    .filter(k -> k % 3 > 0 && search.facing(k, 0.6, 0, -0.8) > product)
                    .mapToDouble(k -> search.squaredDistance(k, x, y, z))
                    .min()
                    .orElseThrow();

            int found = search.from(x, y, z)
                    .facing(0.6, 0, -0.8, product)
                    .nearest(Double.POSITIVE_INFINITY, k -> k % 3 > 0);

            assertThat(search.squaredDistance(found, x, y, z)).isCloseTo(least, within(1e-13));
        }
    }

    @Test
    void aSearchAmongLongTiltedFacetsLooksAtFewOfThem() {
        TriangleSearch search = over(Cylinders.tilted(10_000));
        Vector3 point =
                Cylinders.AXIS.times(2).plus(Cylinders.AXIS.perpendicular().times(-1));
        int[] offered = {0};

        search.from(point.x(), point.y(), point.z()).first(1e-4, triangle -> offered[0]++ < 0);

        assertThat(offered[0]).isBetween(1, 50);
    }

    @ParameterizedTest
    @MethodSource("surfaces")
    void noTriangleThatFacesAnotherIsRuledOut(Surface surface) {
        Surface thin = surface.map(p -> new Vector3(p.x(), p.y(), 0.05 * p.z()));
        TriangleSearch search = over(thin);
        double[] normals = search.normals;
        BitSet facing = new BitSet();
        for (int k = 0; k < thin.triangleCount(); k++) {
            Vector3 corner = thin.position(thin.connectivity().corner(k, 0));
            int other = search.from(corner.x(), corner.y(), corner.z())
                    .facing(-normals[3 * k], -normals[3 * k + 1], -normals[3 * k + 2], 0.7)
                    .nearest(0.03, any -> true);
            facing.set(k, other >= 0);
        }

        assertThat(facing.stream()).isNotEmpty().allMatch(search.mayFaceOthers(0.03, -0.7)::get);
    }
}
