package org.surfaceflow.discretization.ordering;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;

class OrderedMeshTest {
    @ParameterizedTest
    @ValueSource(strings = {"sphere,vertices=12", "sphere,vertices=10242", "torus,vertices=8000", "h"})
    void renumberingKeepsTheSurfaceAndLimitsTheFill(String shape) {
        Surface surface = Shapes.parse(shape).surface();
        OrderedMesh mesh = new OrderedMesh(surface.connectivity());
        double[] ordered = mesh.fromOriginal(surface.positions());

        assertThat(mesh.toOriginal(ordered)).isEqualTo(surface.positions());
        assertThat(Surface.of(ordered, mesh.corners).volume() / surface.volume())
                .isBetween(1 - 1e-13, 1 + 1e-13);
        int n = mesh.vertexCount;
        assertThat((double) fill(mesh)).isLessThan(3.6 * n * Math.log(n) / Math.log(2));
    }

    /** Counts the Cholesky factor's entries by walking up the elimination tree. */
    private static long fill(OrderedMesh mesh) {
        int[] parent = new int[mesh.vertexCount];
        int[] seen = new int[mesh.vertexCount];
        Arrays.fill(parent, -1);
        long count = 0;
        for (int row = 0; row < mesh.vertexCount; row++) {
            seen[row] = row;
            for (int k = mesh.ringStarts[row]; k < mesh.ringStarts[row + 1]; k++) {
                for (int column = mesh.rings[k]; column < row && seen[column] != row; column = parent[column]) {
                    seen[column] = row;
                    parent[column] = parent[column] < 0 ? row : parent[column];
                    count++;
                }
            }
        }
        return count;
    }
}
