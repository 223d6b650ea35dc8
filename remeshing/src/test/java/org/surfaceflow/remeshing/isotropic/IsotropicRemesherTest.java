package org.surfaceflow.remeshing.isotropic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.Triangle;

class IsotropicRemesherTest {
    private static final Surface SPHERE = Shapes.parse("sphere,vertices=362").surface();

    private record UnitSphere(EditableSurface mesh, IntPredicate corners) implements KeptShape {
        @Override
        public Vector3 over(int edge) {
            return mesh.middle(edge).unit();
        }

        @Override
        public Vector3 project(int vertex, Vector3 point, boolean alongCrease) {
            return point.unit();
        }

        @Override
        public boolean isCorner(int vertex) {
            return corners.test(vertex);
        }
    }

    private static EditableSurface remesh(double sizeAbove, double sizeBelow, int maxVertices, IntPredicate corners) {
        EditableSurface mesh = new EditableSurface(SPHERE);
        EdgeSizes sizes = new EdgeSizes(
                mesh, 0.8, 4.0 / 3, vertex -> mesh.position(vertex).z() > 0 ? sizeAbove : sizeBelow);
        IsotropicRemesher remesher = new IsotropicRemesher(mesh, sizes, new UnitSphere(mesh, corners), maxVertices);
        remesher.activateAll();
        remesher.remesh(8, Leeway.NARROW);
        remesher.finish();
        return mesh;
    }

    private static double meanLength(EditableSurface mesh, IntPredicate chosen) {
        return mesh.primaryEdges()
                .filter(chosen)
                .mapToDouble(mesh::length)
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"0.1, 0.1", "0.35, 0.35", "0.12, 0.3"})
    void edgesTakeTheSizesGivenAndVerticesStayOnTheShape(double above, double below) {
        EditableSurface mesh = remesh(above, below, 100_000, vertex -> false);
        assertThat(meanLength(mesh, edge -> mesh.middle(edge).z() > 0.4)).isCloseTo(above, withinPercentage(15));
        assertThat(meanLength(mesh, edge -> mesh.middle(edge).z() < -0.4)).isCloseTo(below, withinPercentage(15));
        Surface result = mesh.result().surface();
        assertThat(result.sigmaMax()).isLessThan(TriangleQuality.POOR);
        assertThat(IntStream.range(0, result.vertexCount()))
                .allMatch(k -> Math.abs(result.position(k).length() - 1) < 1e-14);
    }

    @Test
    void cornersKeepTheirBits() {
        EditableSurface mesh = remesh(0.35, 0.35, 100_000, vertex -> vertex < 362 && vertex % 20 == 0);
        for (int vertex = 0; vertex < 362; vertex += 20) {
            assertThat(mesh.hasVertex(vertex)).isTrue();
            assertThat(mesh.position(vertex)).isEqualTo(SPHERE.position(vertex));
        }
    }

    @Test
    void splittingEndsAtTheVertexLimit() {
        assertThat(remesh(0.02, 0.02, 500, vertex -> false).vertexCount()).isBetween(450, 500);
    }

    @Test
    void gradedSizesGrowNoFasterThanTheSlope() {
        EditableSurface mesh = new EditableSurface(SPHERE);
        EdgeSizes sizes = new EdgeSizes(mesh, 0.8, 4.0 / 3, vertex -> vertex == 0 ? 0.01 : 0.3);
        BitSet changed = new BitSet();
        changed.set(0);
        sizes.grade(changed, 0.4);
        assertThat(IntStream.range(0, mesh.edgeSlots()))
                .allMatch(edge -> sizes.at(mesh.target(edge)) <= sizes.at(mesh.origin(edge)) + 0.4 * mesh.length(edge));
        assertThat(IntStream.range(0, 362)).allMatch(vertex -> changed.get(vertex) == (sizes.at(vertex) < 0.3));
    }

    /** Returns how many triangles the remesher proposes while it merges and shortens a flat strip of slivers. */
    private static long workOnSlivers(int count) {
        double[] positions = new double[6 * (count + 1)];
        IntStream.Builder corners = IntStream.builder();
        for (int k = 0; k <= count; k++) {
            new Vector3((double) k / count, 0, 0).storeAt(positions, k);
            new Vector3((double) k / count, 1, 0).storeAt(positions, count + 1 + k);
            if (k < count) {
                IntStream.of(k, k + 1, count + k + 2, k, count + k + 2, count + k + 1)
                        .forEach(corners);
            }
        }
        EditableSurface mesh = new EditableSurface(
                Surface.allowingRims(positions, corners.build().toArray()));
        long[] work = {0};
        KeptShape square = new KeptShape() {
            @Override
            public Vector3 over(int edge) {
                return mesh.middle(edge);
            }

            @Override
            public Vector3 project(int vertex, Vector3 point, boolean alongCrease) {
                return point;
            }

            @Override
            public boolean allows(int[] oldEdges, Triangle[] fan, Vector3[] normals, double slack) {
                work[0] += fan.length;
                return true;
            }
        };
        IsotropicRemesher remesher =
                new IsotropicRemesher(mesh, new EdgeSizes(mesh, 0.8, 4.0 / 3, vertex -> 0.2), square, 1 << 20);
        remesher.activateAll();
        remesher.shortenSlivers(Leeway.NARROW);
        assertThat(mesh.vertexCount()).isLessThan(200);
        return work[0];
    }

    @Test
    void tenTimesTheSliversTakeTenTimesTheWork() {
        assertThat(workOnSlivers(5000)).isLessThan(12 * workOnSlivers(500));
    }
}
