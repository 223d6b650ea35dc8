package org.surfaceflow.kernel.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each search against one that tries everything. */
class BoxTreeTest {
    private static Boxes randomBoxes(int count, Random random) {
        Boxes boxes = new Boxes(count);
        for (int box = 0; box < count; box++) {
            // Cubes crowd the boxes about the origin, where many share a Morton code.
            double[] at = random.doubles(3, -2, 2).map(x -> x * x * x).toArray();
            boxes.include(box, at[0], at[1], at[2]);
            boxes.include(box, at[0] + random.nextDouble(), at[1] + random.nextDouble(), at[2]);
        }
        return boxes;
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1, 1", "200, 1", "200, 8"})
    void findsWhatBruteForceFinds(int count, int leafSize) {
        Random random = new Random(count + leafSize);
        Boxes items = randomBoxes(count, random);
        BoxTree tree = new BoxTree(count, leafSize, (item, boxes, box) -> boxes.include(box, items, item));
        assertQueries(tree, items, randomBoxes(20, random));
    }

    private static void assertQueries(BoxTree tree, Boxes items, Boxes queries) {
        for (int query : IntStream.range(0, queries.count()).toArray()) {
            List<Integer> found = new ArrayList<>();
            tree.forEachMeeting(queries, query, found::add);
            assertThat(found)
                    .containsExactlyInAnyOrderElementsOf(IntStream.range(0, items.count())
                            .filter(item -> items.meets(item, queries, query))
                            .boxed()
                            .toList());
            double x = queries.low(query, 0);
            double y = queries.low(query, 1);
            IntToDoubleFunction distance = item -> items.squaredDistance(item, x, y, 0);
            assertThat(tree.forEachNear(x, y, 0, 1e9, (item, reach) -> Math.min(reach, distance.applyAsDouble(item))))
                    .isEqualTo(IntStream.range(0, items.count())
                            .mapToDouble(distance)
                            .min()
                            .orElse(1e9));
        }
    }
}
