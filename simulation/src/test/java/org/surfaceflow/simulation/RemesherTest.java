package org.surfaceflow.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

class RemesherTest {
    private static final int SIDES = 128;

    /** A cylinder of radius 1 as CAD programs write it: full-length slivers, and a fan at each end. */
    private static Surface cylinder(double height) {
        double[] positions = new double[3 * (2 * SIDES + 2)];
        IntStream.Builder corners = IntStream.builder();
        for (int k = 0; k < SIDES; k++) {
            double angle = 2 * Math.PI * k / SIDES;
            new Vector3(Math.cos(angle), Math.sin(angle), 0).storeAt(positions, k);
            new Vector3(Math.cos(angle), Math.sin(angle), height).storeAt(positions, SIDES + k);
            int next = (k + 1) % SIDES;
            IntStream.of(k, next, SIDES + next, k, SIDES + next, SIDES + k).forEach(corners);
            IntStream.of(2 * SIDES, next, k, 2 * SIDES + 1, SIDES + k, SIDES + next)
                    .forEach(corners);
        }
        positions[positions.length - 1] = height;
        return Surface.of(positions, corners.build().toArray());
    }

    @Test
    @Tag("long")
    void keepsTheShapeAndVolumeOfDiscsAndRods() {
        for (double height : new Random(5).doubles(4, -3, 3.5).map(Math::exp).toArray()) {
            Surface input = cylinder(height);
            Surface result = Remesher.create().remesh(input);
            double tolerance = 0.002 * input.boundingDiagonal();
            assertThat(result.sigmaMax()).isLessThan(10);
            assertThat(result.volume() / input.volume()).isCloseTo(1, within(1e-13));
            int[] corners = result.connectivity().corners();
            for (int k = 0; k < corners.length; k++) {
                Vector3 point = result.position(corners[k])
                        .plus(result.position(corners[k - k % 3 + (k + 1) % 3]))
                        .times(0.5);
                double radial = Math.hypot(point.x(), point.y()) - 1;
                double axial = Math.abs(point.z() - height / 2) - height / 2;
                assertThat(Math.abs(Math.max(radial, axial))).isLessThan(tolerance);
            }
        }
    }

    @Test
    @Tag("long")
    void doesNotDependOnAPowerOfTwoInTheUnits() {
        Surface input = cylinder(3);
        Surface small = input.withPositions(
                Arrays.stream(input.positions()).map(x -> x * 0x1p-20).toArray());
        assertThat(Remesher.create().remesh(small).connectivity())
                .isEqualTo(Remesher.create().remesh(input).connectivity());
    }

    @Test
    void keepsTheVolumeAsWellAsCoordinatesFarFromTheOriginCan() {
        Surface far = Shapes.parse("ellipsoid,vertices=162").surface().map(p -> p.plus(new Vector3(1e9, 1e9, 0)));
        assertThat(Remesher.create().remesh(far).volume() / far.volume()).isCloseTo(1, within(1e-6));
    }

    @Test
    void keepsTheGenusUnderACapOrRefuses() {
        Surface torus = Shapes.parse("torus").surface();
        Surface result = Remesher.create().maxVertices(200).remesh(torus);
        assertThat(result.vertexCount()).isLessThanOrEqualTo(200);
        assertThat(result.connectivity().componentGenus()).containsExactly(1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Remesher.create().maxVertices(6).remesh(torus))
                .withMessageContaining("at most 6 vertices");
    }
}
