package org.surfaceflow.discretization.elements;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Fields;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/** On a sphere of radius 2, where every operator is known exactly. */
class SurfaceOperatorsTest {
    private final Surface sphere = Shapes.parse("sphere,radius=2,vertices=2562").surface();
    private final OrderedMesh mesh = new OrderedMesh(sphere.connectivity());
    private final double[] positions = mesh.fromOriginal(sphere.positions());
    private final Workers workers = new Workers(1);
    private final SurfaceOperators operators = new SurfaceOperators(mesh, workers);

    SurfaceOperatorsTest() {
        operators.placeOn(positions);
    }

    @Test
    void curvatures() {
        assertThat(operators.mean(operators.meanCurvature())).isCloseTo(1, withinPercentage(0.3));
        assertThat(Arrays.stream(operators.angleDefect()).sum()).isCloseTo(4 * Math.PI, within(1e-10));
    }

    @Test
    void aCoordinateIsAnEigenfunctionOfTheLaplacian() {
        double[] x = operators.field(vertex -> positions[3 * vertex]);

        double quotient = Fields.dot(workers, x, operators.stiffnessTimes(x))
                / Fields.dot(workers, x, operators.consistentMassTimes(x));

        assertThat(quotient).isCloseTo(0.5, withinPercentage(0.3));
    }

    @Test
    void aTinyChangeOfAreaKeepsItsDigits() {
        double[] displacement = Arrays.stream(positions).map(x -> 1e-15 * x).toArray();

        assertThat(operators.areaChange(displacement)).isCloseTo(2e-15 * sphere.area(), withinPercentage(1e-8));
    }

    @Test
    void theGradientOfACoordinateIsItsAxisAlongTheSurface() {
        double[] gradient = operators.surfaceGradient(operators.field(vertex -> positions[3 * vertex]));

        for (int vertex = 0; vertex < operators.vertexCount(); vertex++) {
            Vector3 normal = Vector3.at(positions, vertex).unit();
            Vector3 exact = new Vector3(1, 0, 0).minus(normal.times(normal.x()));
            assertThat(Vector3.at(gradient, vertex).minus(exact).length()).isLessThan(0.02);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "2, 3", "1e-6, 1e3", "0, 2"})
    void aSolveUndoesMassAndStiffness(double a, double b) {
        double[] wavy = operators.field(vertex -> Math.sin(vertex));
        double mean = operators.mean(wavy);
        double[] field = operators.field(vertex -> wavy[vertex] - mean);
        double[] mass = operators.massTimes(field), stiffness = operators.stiffnessTimes(field);

        double[] found = operators.solve(a, b, operators.field(vertex -> a * mass[vertex] + b * stiffness[vertex]));

        // The round-off of the load alone moves the mean by b/a times as much.
        assertThat(IntStream.range(0, found.length)
                        .mapToDouble(vertex -> Math.abs(found[vertex] - field[vertex]))
                        .max()
                        .orElseThrow())
                .isLessThan((1e-10 + 1e-15 * b / (a > 0 ? a : b)));
    }
}
