package org.surfaceflow.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

    /** The thin one has no vertex on its side but those that also lie on a flat face. */
    @ParameterizedTest
    @CsvSource({"2", "0.05"})
    void theEndsOfATiltedCylinderStayInTheirPlanes(double height) {
        Vector3 axis = new Vector3(1, 2, 3).unit(), u = axis.perpendicular(), v = axis.cross(u);
        Surface input =
                cylinder(height).map(p -> u.times(p.x()).plus(v.times(p.y())).plus(axis.times(p.z())));

        Surface result = Remesher.create().remesh(input);

        double flatArea = 0;
        int[] corners = result.connectivity().corners();
        for (int at = 0; at < corners.length; at += 3) {
            Vector3 a = result.position(corners[at]),
                    b = result.position(corners[at + 1]),
                    c = result.position(corners[at + 2]);
            double along = b.minus(a).cross(c.minus(a)).dot(axis) / 2;
            if (Math.abs(along) > 0.25 * b.minus(a).cross(c.minus(a)).length()) {
                flatArea += Math.abs(along);
                assertThat(new double[] {a.dot(axis), b.dot(axis), c.dot(axis)})
                        .containsOnly(new double[] {along > 0 ? height : 0}, within(1e-13));
            }
        }
        assertThat(flatArea).isCloseTo(2 * Math.PI, within(0.02));
        assertThat(result.volume() / input.volume()).isCloseTo(1, within(1e-13));
    }

    @Test
    void aBoxInSinglePrecisionKeepsItsVolumeThoughAllItsFacesAreFlat() {
        Surface box = Shapes.parse("box,size=2x1x1,edge=0.5")
                .surface()
                .map(p -> new Vector3(
                        (float) (0.6 * p.x() - 0.8 * p.y()), (float) (0.8 * p.x() + 0.6 * p.y()), (float) p.z()));

        Surface result = Remesher.create().remesh(box);

        assertThat(result.volume() / box.volume()).isCloseTo(1, within(1e-12));
        assertThat(result.area()).isCloseTo(10, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "'sphere,vertices=162', 3000",
        "'sphere,vertices=642', 40",
        "torus, 700",
        "'box,size=3x1x1,edge=0.5', 500"
    })
    void meetsANumberOfVertices(String shape, int count) {
        Surface input = Shapes.parse(shape).surface();

        Surface result = Remesher.create().vertices(count).remesh(input);

        assertThat((double) result.vertexCount()).isBetween(0.95 * count, (double) count);
        assertThat(result.sigmaMax()).isLessThan(8);
        assertThat(result.volume() / input.volume()).isCloseTo(1, within(1e-12));
        assertThat(result.connectivity().componentGenus())
                .isEqualTo(input.connectivity().componentGenus());
    }
}
