package org.surfaceflow.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.surfaceflow.geometry.Meshes.join;
import static org.surfaceflow.geometry.Meshes.tetrahedron;
import static org.surfaceflow.geometry.Meshes.tetrahedronCorners;
import static org.surfaceflow.geometry.Meshes.tetrahedronPositions;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.surfaceflow.geometry.MeshProblem.Kind;

class MeshValidatorTest {
    private final double[] positions = tetrahedronPositions(1, 0);
    private final int[] corners = tetrahedronCorners(0, 1, 2, 3);

    private static InvalidMeshException refusal(double[] positions, int[] corners) {
        return assertThrows(InvalidMeshException.class, () -> Surface.of(positions, corners));
    }

    private static Map<Kind, Integer> counts(double[] positions, int[] corners) {
        return refusal(positions, corners).problems().stream()
                .collect(Collectors.toMap(MeshProblem::kind, MeshProblem::count));
    }

    @Test
    void refusesAnEmptyMesh() {
        assertThat(counts(positions, new int[0])).isEqualTo(Map.of(Kind.EMPTY, 1));
    }

    @Test
    void refusesArraysOfTheWrongLength() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Surface.of(new double[13], corners))
                .withMessageContaining("13 coordinates");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tetrahedron().withPositions(new double[9]))
                .withMessage("4 vertices need 12 coordinates, not 9");
    }

    @Test
    void refusesCornersOutOfRange() {
        int[] faulty = join(corners, -1, 4, 0);
        assertThat(counts(positions, faulty)).isEqualTo(Map.of(Kind.INDEX_OUT_OF_RANGE, 2));
        assertThat(refusal(positions, faulty)).hasMessageContaining("triangle 4");
    }

    @Test
    void refusesNonFinitePositions() {
        positions[4] = Double.NaN;
        positions[11] = Double.NEGATIVE_INFINITY;
        assertThat(counts(positions, corners)).isEqualTo(Map.of(Kind.NON_FINITE_POSITION, 2));
        assertThat(assertThrows(InvalidMeshException.class, () -> tetrahedron().withPositions(positions)))
                .hasMessageContaining("2 vertices with non-finite coordinates, the first at vertex 1");
    }

    @Test
    void refusesTwoBodiesThatShareAVertexOrAnEdge() {
        assertThat(counts(Arrays.copyOf(positions, 21), join(corners, tetrahedronCorners(0, 4, 5, 6))))
                .isEqualTo(Map.of(Kind.NON_MANIFOLD_VERTEX, 1));
        assertThat(counts(Arrays.copyOf(positions, 18), join(corners, tetrahedronCorners(0, 1, 4, 5))))
                .isEqualTo(Map.of(Kind.NON_MANIFOLD_EDGE, 1));
    }

    @Test
    void listsEveryProblemWithAPlaceAndAdvice() {
        double[] withStray = join(positions, 7.0, 8.0, 9.0);
        int[] faulty = join(Arrays.copyOf(corners, 9), 1, 1, 2);
        assertThat(counts(withStray, faulty))
                .isEqualTo(Map.of(Kind.REPEATED_CORNER, 1, Kind.UNUSED_VERTEX, 1, Kind.OPEN_EDGE, 3));
        InvalidMeshException refusal = refusal(withStray, faulty);
        assertThat(refusal.problems().get(1).position()).contains(new Vector3(7, 8, 9));
        assertThat(refusal).hasMessageContainingAll("3 open edges, the first at (0.5", "fill its holes");
    }

    @Test
    void findsAnyOneTriangleThatIsMissingFlippedOrDoubled() {
        Random random = new Random(2);
        for (String name : ShapesTest.closedShapes()) {
            Surface surface = Shapes.parse(name + ",vertices=200").surface();
            double[] x = surface.positions();
            int[] good = surface.connectivity().corners();
            for (int trial = 0; trial < 10; trial++) {
                int at = 3 * random.nextInt(surface.triangleCount());
                int[] rest = join(Arrays.copyOf(good, at), Arrays.copyOfRange(good, at + 3, good.length));
                assertThat(counts(x, rest)).isEqualTo(Map.of(Kind.OPEN_EDGE, 3));
                assertThat(counts(x, join(rest, good[at], good[at + 2], good[at + 1])))
                        .isEqualTo(Map.of(Kind.INCONSISTENT_ORIENTATION, 3));
                assertThat(counts(x, join(good, good[at], good[at + 1], good[at + 2])))
                        .isEqualTo(Map.of(Kind.NON_MANIFOLD_EDGE, 3));
            }
        }
    }
}
