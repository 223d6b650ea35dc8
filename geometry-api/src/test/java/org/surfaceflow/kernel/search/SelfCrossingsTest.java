package org.surfaceflow.kernel.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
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
                if (IntStream.concat(cornersOf(first), cornersOf(second))
                                        .distinct()
                                        .count()
                                == 6
                        && ((gap > 0 && pair.areOpposed()) ? pair.areWithin(gap) : pair.cross())) {
                    found.add(new Pair(first, second));
                }
            }
        }
        return found;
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
