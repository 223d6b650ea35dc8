package org.surfaceflow.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CurvaturesTest {
    private record Exact(Vector3 normal, double mean, double gaussian) {}

    private static Exact onEllipsoid(Vector3 p, double a, double b, double c) {
        Vector3 gradient = new Vector3(p.x() / (a * a), p.y() / (b * b), p.z() / (c * c));
        double length = gradient.length();
        double product = a * a * b * b * c * c;
        return new Exact(
                gradient.unit(),
                (a * a + b * b + c * c - p.dot(p)) / (product * Math.pow(length, 3)),
                1 / (product * Math.pow(length, 4)));
    }

    private static Exact onTorus(Vector3 p) {
        Vector3 centre = new Vector3(p.x(), p.y(), 0).unit();
        Vector3 normal = p.minus(centre).unit();
        double aboutAxis = normal.dot(centre) / p.dot(centre);
        return new Exact(normal, 1 / 0.4 + aboutAxis, aboutAxis / 0.4);
    }

    /** Returns the errors of the normals, of H and of K, as root mean squares over the surface. */
    private static double[] errors(Surface surface, Function<Vector3, Exact> exactAt) {
        double[] areas = surface.vertexAreas();
        double[] normals = surface.vertexNormals();
        double[] mean = surface.meanCurvatures();
        double[] gaussian = surface.gaussianCurvatures();
        double[] sums = new double[3];
        for (int vertex = 0; vertex < areas.length; vertex++) {
            Exact exact = exactAt.apply(surface.position(vertex));
            sums[0] += areas[vertex]
                    * Math.pow(Vector3.at(normals, vertex).minus(exact.normal).length(), 2);
            sums[1] += areas[vertex] * Math.pow(mean[vertex] - exact.mean, 2);
            sums[2] += areas[vertex] * Math.pow(gaussian[vertex] - exact.gaussian, 2);
        }
        return Arrays.stream(sums).map(sum -> Math.sqrt(sum / surface.area())).toArray();
    }

    private static void assertConverges(
            IntFunction<Surface> mesh, Function<Vector3, Exact> exactAt, double order, double most) {
        double[] coarse = errors(mesh.apply(642), exactAt);
        double[] fine = errors(mesh.apply(10242), exactAt);
        for (int quantity = 0; quantity < 3; quantity++) {
            assertThat(fine[quantity]).isLessThan(most).isLessThan(coarse[quantity] / Math.pow(4, order));
        }
    }

    @Test
    void aSphereHasItsCurvaturesAtEveryVertex() {
        Surface sphere = Shapes.sphere(2, Resolution.vertices(2562)).surface();
        assertThat(Arrays.stream(sphere.meanCurvatures())).allMatch(h -> Math.abs(h - 1) < 1e-4);
        assertThat(Arrays.stream(sphere.gaussianCurvatures())).allMatch(k -> Math.abs(k - 0.25) < 1e-3);
        Surface insideOut = sphere.map(p -> p.times(-1));
        assertThat(Arrays.stream(insideOut.meanCurvatures())).allMatch(h -> Math.abs(h + 1) < 1e-4);
    }

    @Test
    void convergesOnASphere() {
        assertConverges(
                count -> Shapes.sphere(1, Resolution.vertices(count)).surface(),
                p -> onEllipsoid(p, 1, 1, 1),
                1.3,
                2e-3);
    }

    @Test
    void convergesOnAnEllipsoid() {
        assertConverges(
                count -> Shapes.ellipsoid(new Vector3(1.3, 1, 0.9), Resolution.vertices(count))
                        .surface(),
                p -> onEllipsoid(p, 1.3, 1, 0.9),
                0.9,
                1e-2);
    }

    @Test
    void convergesOnATorus() {
        assertConverges(
                count -> Shapes.torus(1, 0.4, Resolution.vertices(count)).surface(),
                CurvaturesTest::onTorus,
                0.9,
                2e-2);
    }

    static List<String> shapes() {
        return ShapesTest.closedShapes();
    }

    /** Returns a shape whose vertices are shaken enough to give it obtuse triangles. */
    private static Surface rough(String name, Random random) {
        Surface surface = Shapes.parse(name + ",vertices=300").surface();
        double amount = 0.05 * surface.size();
        return surface.map(p -> p.plus(direction(random).times(amount)));
    }

    private static Vector3 direction(Random random) {
        return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
    }

    private static void assertGaussBonnet(Surface surface) {
        double[] areas = surface.vertexAreas();
        double[] gaussian = surface.gaussianCurvatures();
        double integral = IntStream.range(0, areas.length)
                .mapToDouble(vertex -> areas[vertex] * gaussian[vertex])
                .sum();
        assertEquals(4 * Math.PI * (1 - surface.connectivity().componentGenus()[0]), integral, 1e-11);
        assertEquals(surface.area(), Arrays.stream(areas).sum(), 1e-13 * surface.area());
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void meetsGaussBonnetToRoundOff(String name) {
        assertGaussBonnet(rough(name, new Random(1)));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void followsRigidMotionsAndScaling(String name) {
        Random random = new Random(2);
        Surface surface = rough(name, random);
        for (double scale : new double[] {1, 1e-40, 7, 1e40}) {
            // Two reflections make a rotation.
            Vector3 one = direction(random);
            Vector3 two = direction(random);
            Function<Vector3, Vector3> rotation = p -> reflected(reflected(p, one), two);
            Vector3 shift = direction(random).times(10);
            Surface moved = surface.map(p -> rotation.apply(p).plus(shift).times(scale));

            assertArrayEquals(surface.meanCurvatures(), times(scale, moved.meanCurvatures()), 1e-9);
            assertArrayEquals(surface.gaussianCurvatures(), times(scale * scale, moved.gaussianCurvatures()), 1e-9);
            assertArrayEquals(
                    surface.withPositions(surface.vertexNormals())
                            .map(rotation::apply)
                            .positions(),
                    moved.vertexNormals(),
                    1e-11);
        }
    }

    private static Vector3 reflected(Vector3 p, Vector3 normal) {
        return p.minus(normal.times(2 * normal.dot(p)));
    }

    private static double[] times(double factor, double[] values) {
        return Arrays.stream(values).map(value -> factor * value).toArray();
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void ignoresTheNumbering(String name) {
        Random random = new Random(3);
        Surface surface = rough(name, random);
        List<Integer> numbers = new ArrayList<>(
                IntStream.range(0, surface.vertexCount()).boxed().toList());
        Collections.shuffle(numbers, random);
        double[] positions = surface.positions();
        IntStream.range(0, numbers.size())
                .forEach(vertex -> surface.position(vertex).storeAt(positions, numbers.get(vertex)));
        int last = surface.triangleCount() - 1;
        int[] corners = IntStream.range(0, 3 * surface.triangleCount())
                .map(i -> numbers.get(surface.connectivity().corner(last - i / 3, (i + i / 3) % 3)))
                .toArray();
        Surface renumbered = Surface.of(positions, corners);

        for (Function<Surface, double[]> field : List.<Function<Surface, double[]>>of(
                Surface::vertexAreas, Surface::vertexNormals, Surface::meanCurvatures, Surface::gaussianCurvatures)) {
            double[] before = field.apply(surface);
            double[] after = field.apply(renumbered);
            int width = before.length / numbers.size();
            for (int i = 0; i < before.length; i++) {
                assertEquals(before[i], after[width * numbers.get(i / width) + i % width], 1e-10);
            }
        }
    }

    @Test
    void flatTrianglesLeaveEveryValueFinite() {
        Surface sphere = Shapes.sphere(1, Resolution.vertices(92)).surface();
        int[] corners = sphere.connectivity().corners();
        Vector3 a = sphere.position(corners[0]);
        Vector3 b = sphere.position(corners[1]);
        for (Vector3[] triangle : new Vector3[][] {{a, b, a.plus(b).times(0.5)}, {a, b, b}, {a, a, a}}) {
            double[] positions = sphere.positions();
            IntStream.range(0, 3).forEach(corner -> triangle[corner].storeAt(positions, corners[corner]));
            Surface flawed = sphere.withPositions(positions);
            assertGaussBonnet(flawed);
            assertThat(Arrays.stream(flawed.meanCurvatures())).allMatch(Double::isFinite);
        }
    }

    @Test
    void aVertexWithoutAreaHasZeros() {
        Surface line = Shapes.sphere(1, Resolution.vertices(12)).surface().map(p -> new Vector3(p.x(), 0, 0));
        assertThat(line.vertexNormals()).containsOnly(0);
        assertThat(line.meanCurvatures()).containsOnly(0);
        assertThat(line.gaussianCurvatures()).containsOnly(0);
    }
}
