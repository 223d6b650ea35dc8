package org.surfaceflow.kernel.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.surfaceflow.kernel.topology.HalfEdgeMesh;

class LinkTest {
    /** A square of side 2 about the origin, with a fan about a vertex off its middle. */
    private final HalfEdgeMesh mesh = new HalfEdgeMesh(new int[] {4, 0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0}, 5);

    private final Link link =
            new Link(mesh, mesh.carry(new double[] {-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0, 0.5, 0, 0.3}));

    private String sides() {
        return Arrays.stream(link.toArray(0))
                .mapToObj(side -> mesh.origin(side) + "" + mesh.target(side))
                .toList()
                .toString();
    }

    @Test
    void leavesOutTheTrianglesThatACollapseRemoves() {
        link.aroundEnds(mesh.find(4, 0));
        assertThat(sides()).isEqualTo("[12, 23]");
        link.aroundEnds(mesh.find(0, 1));
        assertThat(sides()).isEqualTo("[43, 24]");
    }

    @Test
    void measuresTheFanAboutAHub() {
        link.aroundVertex(4);
        assertThat(Arrays.copyOf(link.stepToMiddle(4, new double[] {1, 1, 1, 1, 1}), 3))
                .containsExactly(new double[] {-0.5, 0, 0}, within(1e-15));
        assertThat(link.sigma(0, 0, 0, 0)).isCloseTo(1 + Math.sqrt(2), within(1e-14));
        assertThat(link.isWithin(1.5, 0, 0, 0)).isTrue();
        assertThat(link.isWithin(1.5, 0.2, 0, 0)).isFalse();
        link.joinTo(0, 0, 1);
        assertThat(link.flatnessAfter(3)).isCloseTo(0.5, within(1e-15));
    }
}
