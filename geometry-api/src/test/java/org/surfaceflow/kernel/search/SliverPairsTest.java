package org.surfaceflow.kernel.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.kernel.measure.Loops;
import org.surfaceflow.kernel.search.SelfCrossings.Pair;

class SliverPairsTest {
    @ParameterizedTest
    @CsvSource({"1, 0.3, 0", "2, 0.02, 0", "3, 2, 1e5"})
    void findsWhatBruteForceFindsWhenSomeVerticesHaveStrayed(int seed, double distance, double offset) {
        Surface cylinder = Cylinders.tilted(400);
        int[] corners = cylinder.connectivity().corners();
        double[] x = cylinder.positions();
        Random random = new Random(seed);
        for (int at = 0; at < x.length; at++) {
            x[at] += offset + (random.nextInt(20) == 0 ? distance * random.nextGaussian() : 0);
        }
        TrianglePair pair = new TrianglePair(corners, x);
        List<Pair> all = new ArrayList<>();
        for (int first = 0; first < cylinder.triangleCount(); first++) {
            for (int second = first + 1; second < cylinder.triangleCount(); second++) {
                if (pair.meet(first, second, 0, false)) {
                    all.add(new Pair(first, second));
                }
            }
        }

        assertThat(SliverPairs.abound(corners, x)).isTrue();
        assertThat(new SelfCrossings(corners, new int[800], x, Loops.SERIAL).find(x, 0, (body, other) -> false))
                .isNotEmpty()
                .isEqualTo(all);
    }

    @ParameterizedTest
    @CsvSource({"500, false", "5000, false", "5000, true"})
    void aTriangleHasFewPartnersHoweverManyFacetsThereAre(int sides, boolean singlePrecision) {
        Surface cylinder = Cylinders.tilted(sides);
        double[] x = cylinder.positions();
        for (int at = 0; at < x.length && singlePrecision; at++) {
            x[at] = (float) x[at];
        }
        long[] pairs = {0};
        NearPairs.Visitor counter = new NearPairs.Visitor() {
            @Override
            public boolean ignores(int body, int otherBody) {
                return false;
            }

            @Override
            public void visit(int first, int second) {
                pairs[0]++;
            }
        };

        new SliverPairs(cylinder.connectivity().corners(), x, new int[2 * sides], counter).visitAll();

        assertThat(pairs[0]).isBetween(1L, 30L * cylinder.triangleCount());
        assertThat(cylinder.withPositions(x).selfCrossings()).isEmpty();
    }

    @Test
    void aGoodMeshIsLeftToTheBoxes() {
        Surface torus = Shapes.parse("torus").surface();
        assertThat(SliverPairs.abound(torus.connectivity().corners(), torus.positions()))
                .isFalse();
    }
}
