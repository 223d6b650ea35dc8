package org.surfaceflow.remeshing.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.grid.Grid.Node;
import org.surfaceflow.remeshing.isotropic.TriangleQuality;
import org.surfaceflow.remeshing.mesh.Remeshed;

class ContourTest {
    private static final int SIZE = 12;

    /** Being a {@link Surface}, the result is a closed, oriented manifold. */
    private static Surface contour(ToDoubleFunction<Node> field) {
        Assembly mesh = new Assembly(new double[0]);
        Contour contour = new Contour(field, any -> true, mesh);
        for (int cell = 0; cell < SIZE * SIZE * SIZE; cell++) {
            int row = cell / SIZE;
            int layer = row / SIZE;
            contour.traceFrom(new Vector3(cell % SIZE, row % SIZE, layer));
        }
        double[] positions = new double[3 * mesh.vertexCount()];
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            mesh.position(vertex).storeAt(positions, vertex);
        }
        return Remeshed.of(mesh.corners(), positions, mesh.vertexCount(), vertex -> vertex, vertex -> false)
                .surface();
    }

    @Test
    void aBallHasItsVolume() {
        Surface ball = contour(
                node -> 5 - node.position().minus(new Vector3(6, 6.1, 5.8)).length());
        assertThat(ball.connectivity().componentGenus()).containsExactly(0);
        assertThat(ball.volume()).isCloseTo(4 * Math.PI * 125 / 3, withinPercentage(3));
    }

    /** White noise is far worse than a blurred field: it has every kind of cell, and values of every size. */
    @Test
    void anyFieldGivesAManifoldWithFitTriangles() {
        for (int seed = 0; seed < 8; seed++) {
            double[] noise = new Random(seed).doubles(SIZE * SIZE * SIZE, -1, 1).toArray();
            int power = 1 + 2 * (seed % 4);
            Surface foam = contour(node -> Math.min(node.x(), Math.min(node.y(), node.z())) > 0
                            && Math.max(node.x(), Math.max(node.y(), node.z())) < SIZE
                    ? Math.pow(noise[(node.x() * SIZE + node.y()) * SIZE + node.z()], power)
                    : -1);
            assertThat(foam.volume()).isPositive();
            assertThat(foam.sigmaMax()).isLessThan(TriangleQuality.UNFIT);
            assertThat(foam.selfCrossings()).isEmpty();
        }
    }
}
