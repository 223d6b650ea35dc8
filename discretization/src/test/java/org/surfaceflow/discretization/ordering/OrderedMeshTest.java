package org.surfaceflow.discretization.ordering;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.kernel.topology.HalfEdgeMesh;
import org.surfaceflow.solver.TaskRunner;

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

    @Test
    void anOrderingIsKeptThroughFewEditsAndStaysSparseThroughMany() {
        Connectivity triangles = Shapes.parse("torus,vertices=3000").surface().connectivity();
        OrderedMesh mesh = new OrderedMesh(triangles);
        double firstCost = mesh.ordering.firstCost();
        Random random = new Random(1);
        for (int round = 0; round < 30; round++) {
            HalfEdgeMesh edited = new HalfEdgeMesh(triangles.corners(), triangles.vertexCount());
            for (int edit = 0; edit < 30; edit++) {
                edited.split(random.nextInt(edited.edgeSlots()));
                int edge = random.nextInt(edited.edgeSlots());
                if (edited.canFlip(edge)) {
                    edited.flip(edge);
                }
            }
            int[] ancestors = IntStream.range(0, edited.vertexCount())
                    .map(edited::ancestor)
                    .toArray();
            triangles = Surface.of(new double[3 * ancestors.length], edited.corners())
                    .connectivity();
            mesh = ordered(triangles, mesh.ordering.carriedTo(ancestors));

            assertThat(fill(mesh)).isLessThan(fill(new OrderedMesh(triangles)) * 13 / 10);
            // A resumed run relies on this.
            assertThat(ordered(triangles, mesh.ordering).rings).isEqualTo(mesh.rings);
            if (round == 0) {
                assertThat(mesh.ordering.firstCost()).isEqualTo(firstCost);
            }
        }
        assertThat(mesh.ordering.firstCost()).isNotEqualTo(firstCost);
    }

    private static OrderedMesh ordered(Connectivity triangles, Ordering earlier) {
        return new OrderedMesh(triangles, earlier, vertex -> false, null, TaskRunner.sequential());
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
