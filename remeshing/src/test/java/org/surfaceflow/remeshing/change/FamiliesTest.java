package org.surfaceflow.remeshing.change;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.remeshing.mesh.Remeshed;

/** Of five bodies, the first is cut in two, the second stays, the next two merge, and the last is lost. */
class FamiliesTest {
    private static final Surface BALL = Shapes.parse("sphere,vertices=12").surface();
    private static final double[] OLD = {8, 5, 1, 2, 7};
    private static final double[] PRESENT = {1, 3, 4.9, 2.5};

    private final Families families = new Families(balls(5), new Remeshed(balls(4), ancestors()));

    private static Surface balls(int count) {
        return Remeshed.join(IntStream.range(0, count)
                        .mapToObj(k -> Remeshed.unchanged(BALL))
                        .toList())
                .surface();
    }

    private static int[] ancestors() {
        int[] parents = {0, 0, 1, 2};
        int[] ancestors = new int[4 * BALL.vertexCount()];
        Arrays.setAll(ancestors, vertex -> BALL.vertexCount() * parents[vertex / BALL.vertexCount()]);
        ancestors[ancestors.length - 1] = 3 * BALL.vertexCount();
        return ancestors;
    }

    @Test
    void eachFamilyKeepsTheSumOfWhatAddsUp() {
        assertThat(families.share(OLD, PRESENT)).containsExactly(2, 6, 5, 3);
        assertThat(families.lost().stream()).containsExactly(4);
    }

    @Test
    void onlyAnUntouchedBodyKeepsAnyOtherValue() {
        assertThat(families.carry(OLD, PRESENT)).containsExactly(1, 3, 5, 2.5);
    }
}
