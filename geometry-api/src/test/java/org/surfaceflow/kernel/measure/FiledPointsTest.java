package org.surfaceflow.kernel.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.surfaceflow.kernel.topology.HalfEdgeMesh;

class FiledPointsTest {
    private final HalfEdgeMesh mesh = new HalfEdgeMesh(new int[] {0, 1, 2}, 3);
    private final FiledPoints points = new FiledPoints(mesh, mesh.carry(new double[] {0, 0, 0, 10, 0, 0, 5, 5, 0}));

    private List<Double> filedUnder(int edge) {
        List<Double> found = new ArrayList<>();
        points.stayNear(new int[] {edge}, 1, (k, x, y, z) -> found.add(x) ? 0 : 1, 1);
        return found;
    }

    @Test
    void pointsFollowASplitToTheTriangleThatTheyLieOn() {
        for (double share : new double[] {0.125, 0.25, 0.75, 0.875}) {
            points.add(0, share, 0.1);
        }
        int middle = mesh.split(0);
        points.refile(new int[] {0}, mesh.fan(middle));

        assertThat(filedUnder(mesh.find(0, middle))).containsExactlyInAnyOrder(1.25, 2.5);
        assertThat(filedUnder(mesh.find(middle, 1))).containsExactlyInAnyOrder(7.5, 8.75);
    }

    @Test
    void oneReplacementWithinTheWidenedToleranceIsEnough() {
        points.add(0, 0.5, 0.1);
        FiledPoints.Replacements secondIsNear = (k, x, y, z) -> k == 1 ? 0.15 * 0.15 : 1;

        assertThat(points.stayNear(new int[] {0}, 3, secondIsNear, 1)).isFalse();
        assertThat(points.stayNear(new int[] {0}, 3, secondIsNear, 2)).isTrue();
    }
}
