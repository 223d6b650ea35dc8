package org.surfaceflow.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.surfaceflow.geometry.Meshes.join;
import static org.surfaceflow.geometry.Meshes.tetrahedron;
import static org.surfaceflow.geometry.Meshes.tetrahedronCorners;
import static org.surfaceflow.geometry.Meshes.tetrahedronPositions;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SurfaceTest {
    @Test
    void measuresTheCornerOfACube() {
        Surface corner = tetrahedron();
        double area = 1.5 + Math.sqrt(3) / 2;
        assertThat(corner.area()).isCloseTo(area, within(1e-15));
        assertThat(corner.volume()).isEqualTo(1.0 / 6);
        assertThat(corner.size()).isCloseTo(Math.sqrt(area / (4 * Math.PI)), within(1e-15));
        assertThat(corner.sigmaMax()).isCloseTo(1 + Math.sqrt(2), within(1e-14));
        assertThat(corner.boundingDiagonal()).isEqualTo(Math.sqrt(3));
        double mean = (1 + Math.sqrt(3) / 2) / 3 / area;
        assertThat(corner.centroid().minus(new Vector3(mean, mean, mean)).length())
                .isLessThan(1e-15);
    }

    @Test
    void sigmaMaxIsTwoIfEquilateralAndInfiniteIfFlat() {
        Surface regular = tetrahedron().withPositions(new double[] {1, 1, 1, 1, -1, -1, -1, 1, -1, -1, -1, 1});
        assertThat(regular.sigmaMax()).isCloseTo(2, within(1e-14));
        assertThat(regular.withPositions(new double[] {0, 0, 0, 1, 0, 0, 2, 0, 0, 0, 0, 1})
                        .sigmaMax())
                .isInfinite();
        Surface point = regular.withPositions(new double[12]);
        assertThat(point.sigmaMax()).isInfinite();
        assertThat(point.centroid()).isEqualTo(Vector3.ZERO);
    }

    @Test
    void smallFarApartComponentsKeepTheirSignedVolumes() {
        double side = 0x1p-10;
        Surface two = Surface.of(
                join(tetrahedronPositions(side, 1e9), tetrahedronPositions(2 * side, -1e9)),
                join(tetrahedronCorners(0, 1, 2, 3), tetrahedronCorners(4, 6, 5, 7)));
        double volume = side * side * side / 6;
        assertThat(two.componentVolumes()).containsExactly(volume, -8 * volume);
        assertThat(two.volume()).isCloseTo(-7 * volume, within(1e-15 * volume));
        assertThat(two.componentAreas()[1]).isEqualTo(4 * two.componentAreas()[0]);
        assertThat(two.connectivity().componentGenus()).containsExactly(0, 0);
    }

    @Test
    void manyTrianglesDoNotAddUpRoundOff() {
        Surface box = Shapes.parse("box,vertices=200000").surface();
        assertThat(box.volume()).isCloseTo(6, within(2e-15));
        assertThat(box.area()).isCloseTo(26, within(8e-15));
    }

    @Test
    void volumeAgreesWithExactArithmeticAtAnyPlaceAndScale() {
        Random random = new Random(1);
        Surface torus = Shapes.parse("torus,vertices=100").surface();
        for (int trial = 0; trial < 20; trial++) {
            double scale = Math.pow(10, random.nextInt(-6, 4));
            double offset = scale * Math.pow(10, random.nextInt(9));
            Surface moved = torus.withPositions(Arrays.stream(torus.positions())
                    .map(x -> offset + scale * (x + 0.05 * random.nextDouble()))
                    .toArray());
            assertThat(moved.volume() / exactVolume(moved)).isCloseTo(1, within(1e-15));
        }
    }

    private static double exactVolume(Surface surface) {
        BigDecimal[] x =
                Arrays.stream(surface.positions()).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
        int[] corners = surface.connectivity().corners();
        BigDecimal sum = BigDecimal.ZERO;
        for (int at = 0; at < corners.length; at += 3) {
            int a = 3 * corners[at];
            int b = 3 * corners[at + 1];
            int c = 3 * corners[at + 2];
            for (int i = 0; i < 3; i++) {
                int j = (i + 1) % 3;
                int k = (i + 2) % 3;
                sum = sum.add(x[a + i].multiply(x[b + j].multiply(x[c + k]).subtract(x[b + k].multiply(x[c + j]))));
            }
        }
        return sum.doubleValue() / 6;
    }

    @Test
    void noArrayGivesAccessToItsState() {
        double[] positions = tetrahedronPositions(1, 0);
        int[] corners = tetrahedronCorners(0, 1, 2, 3);
        Surface surface = Surface.of(positions, corners);
        Arrays.fill(positions, 0);
        Arrays.fill(corners, 0);
        Arrays.fill(surface.positions(), 0);
        Arrays.fill(surface.componentVolumes(), 0);
        assertThat(surface.componentVolumes()).containsExactly(1.0 / 6);
        assertThat(surface.withPositions(tetrahedronPositions(2, 0)).volume()).isEqualTo(8.0 / 6);
    }
}
