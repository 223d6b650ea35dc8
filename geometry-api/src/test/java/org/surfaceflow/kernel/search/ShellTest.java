package org.surfaceflow.kernel.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.kernel.topology.HalfEdges;

class ShellTest {
    /** Its faces are at z = ±0.05. */
    private static final Surface PLATE =
            Shapes.parse("box,size=4x4x0.1,edge=0.1").surface();

    private static Shell shell(double width) {
        int[] corners = PLATE.connectivity().corners();
        int[] twins = IntStream.range(0, corners.length)
                .map(new HalfEdges(corners, PLATE.vertexCount())::twin)
                .toArray();
        double[] widths = new double[PLATE.triangleCount()];
        Arrays.fill(widths, width);
        return new Shell(new TriangleSearch(corners, PLATE.positions()), twins, new int[widths.length], widths);
    }

    @Test
    void holdsThePointsNearTheirOwnSideWhereverTheWalkStarts() {
        Shell shell = shell(0.04);
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            double x = random.nextDouble(-1.9, 1.9), y = random.nextDouble(-1.9, 1.9), z = random.nextDouble(-0.2, 0.2);
            int start = random.nextInt(PLATE.triangleCount());
            int under = shell.under(x, y, z, 0, 0, 1, 1, start);

            assertThat(PLATE.position(PLATE.connectivity().corner(under, 0)).z())
                    .isCloseTo(0.05, within(1e-15));
            for (int from : new int[] {start, under, Math.max(0, under - 5)}) {
                assertThat(shell.holder(x, y, z, 0, 0, 1, 2, from) >= 0).isEqualTo(Math.abs(z - 0.05) < 0.08);
            }
        }
    }

    @Test
    void narrowsToAShareOfAWallButNoFurtherThanAsked() {
        Shell shell = shell(0.04);
        int top = shell.under(0, 0, 0.05, 0, 0, 1, 1, 0), side = shell.under(2, 0, 0, 1, 0, 0, 1, 0);

        shell.narrowAtGaps(0.25, 0.1);
        assertThat(shell.width(top)).isCloseTo(0.025, within(1e-12));
        assertThat(shell.width(side)).isCloseTo(0.04, within(1e-12));

        shell.narrowAtGaps(0.05, 0.5);
        assertThat(shell.width(top)).isCloseTo(0.0125, within(1e-12));
    }
}
