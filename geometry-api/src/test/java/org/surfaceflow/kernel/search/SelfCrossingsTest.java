package org.surfaceflow.kernel.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.kernel.measure.Loops;
import org.surfaceflow.kernel.search.SelfCrossings.Pair;

class SelfCrossingsTest {
    private static final Surface SPHERE = Shapes.parse("sphere,vertices=162").surface();
    private static final int[] CORNERS = SPHERE.connectivity().corners();

    private static IntStream cornersOf(int triangle) {
        return Arrays.stream(CORNERS, 3 * triangle, 3 * triangle + 3);
    }

    private static List<Pair> byBruteForce(double[] x, double gap) {
        TrianglePair pair = new TrianglePair(CORNERS, x);
        List<Pair> found = new ArrayList<>();
        for (int first = 0; first < SPHERE.triangleCount(); first++) {
            for (int second = first + 1; second < SPHERE.triangleCount(); second++) {
                pair.select(first, second);
                long vertices = IntStream.concat(cornersOf(first), cornersOf(second))
                        .distinct()
                        .count();
                if (vertices >= 5
                        && ((gap > 0 && vertices == 6 && pair.areOpposed()) ? pair.areWithin(gap) : pair.cross())) {
                    found.add(new Pair(first, second));
                }
            }
        }
        return found;
    }

    private static List<Pair> withACommonVertex(double gap, double... otherTwo) {
        double[] x = Arrays.copyOf(new double[] {0, 0, 0, 2, -1, 0, 2, 1, 0}, 15);
        System.arraycopy(otherTwo, 0, x, 9, 6);
        return new SelfCrossings(new int[] {0, 1, 2, 0, 3, 4}, new int[5], x, Loops.SERIAL)
                .find(x, gap, (body, other) -> false);
    }

    @Test
    void trianglesWithACommonVertexMeetOnlyIfOnePiercesTheOther() {
        for (double gap : new double[] {0, 0.5}) {
            assertThat(withACommonVertex(gap, 1, 0, -1, 1, 0, 1)).containsExactly(new Pair(0, 1));
            assertThat(withACommonVertex(gap, -1, 0, -1, -1, 0, 1)).as("behind").isEmpty();
            assertThat(withACommonVertex(gap, 1, 0, 0, 1, 0, 1))
                    .as("standing on it")
                    .isEmpty();
            assertThat(withACommonVertex(gap, 1, 1, 0, 0, 1, 0)).as("flat").isEmpty();
            assertThat(withACommonVertex(gap, 2, 1, 0.01, 2, -1, 0.01))
                    .as("facing")
                    .isEmpty();
        }
    }

    /** All its triangles face up, so only the number of its rounds gives it away. */
    @Test
    void aFanThatGoesRoundTwiceCrossesItself() {
        int count = 9;
        double[] x = new double[3 * count + 3];
        int[] corners = new int[3 * count];
        for (int k = 0; k < count; k++) {
            double angle = 4 * Math.PI * k / count;
            System.arraycopy(
                    new double[] {Math.cos(angle), Math.sin(angle), 0.1 * Math.sin(angle / 2 + 0.2)}, 0, x, 3 * k, 3);
            System.arraycopy(new int[] {count, k, (k + 1) % count}, 0, corners, 3 * k, 3);
        }

        assertThat(Surface.allowingRims(x, corners).selfCrossings()).hasSize(1);
        assertThat(PlainFans.of(CORNERS, SPHERE.positions())).containsOnly(true);
    }

    /** The tree is built on the sphere, and then fitted to a crumpled one in other units and another place. */
    @ParameterizedTest
    @CsvSource({"1, 1, 0, 0", "2, 1e-9, 0, 0", "3, 1e9, 1e12, 0", "4, 1, -1e4, 0.01"})
    void findsWhatBruteForceFindsAfterAMove(int seed, double unit, double offset, double gap) {
        Random random = new Random(seed);
        double[] x = Arrays.stream(SPHERE.positions())
                .map(coordinate -> offset + unit * (coordinate + 0.15 * random.nextGaussian()))
                .toArray();
        int[] oneBody = new int[SPHERE.vertexCount()];
        SelfCrossings search = new SelfCrossings(CORNERS, oneBody, SPHERE.positions(), Loops.SERIAL);
        List<Pair> all = byBruteForce(x, gap);
        BitSet loose = new BitSet();
        loose.set(0, 30);
        TrianglePair test = new TrianglePair(CORNERS, x);
        List<Pair> wanted = all.stream()
                .filter(pair -> test.select(pair.first(), pair.second()).areOpposed()
                        || IntStream.concat(cornersOf(pair.first()), cornersOf(pair.second()))
                                .anyMatch(loose::get))
                .toList();

        assertThat(wanted).isNotEmpty().hasSizeLessThan(all.size());
        assertThat(search.find(x, gap, (body, other) -> false)).isEqualTo(all);
        assertThat(search.findFacing(x, gap, loose, (body, other) -> false)).isEqualTo(wanted);

        Loops threads =
                (length, loop) -> IntStream.range(0, length).parallel().forEach(index -> loop.run(index, index + 1));
        SelfCrossings threaded = new SelfCrossings(CORNERS, oneBody, SPHERE.positions(), threads);
        assertThat(threaded.find(x, gap, (body, other) -> false)).isEqualTo(all);
    }
}
