package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.EnergyMode;
import org.surfaceflow.simulation.Plugins;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;

/** The results against exact solutions, and their order in time. */
class AccuracyTest {
    /** A polyhedron is rough data for a fourth-order flow, which is why its steps are graded. */
    @ParameterizedTest
    @CsvSource("surface-diffusion, 0.1, 0.25, 2")
    void secondOrderInTime(String flow, double time, double damping, double grading) {
        Simulation simulation = Simulation.of(Shapes.parse("ellipsoid,vertices=162"))
                .flow(flow)
                .alpha(1)
                .damping(damping)
                .energy(EnergyMode.ENFORCE)
                .tolerance(5e-12);
        List<Surface> ends = Stream.of(160, 320, 640)
                .map(steps ->
                        simulation.fixedSteps(steps, grading).runUntil(time).surface())
                .toList();

        assertThat(Meshes.orders(ends).get(0)).isCloseTo(2, within(0.15));
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({"surface-diffusion, 0.1, 0, 2", "vpmcf, 0.4, 0, 1", "vpmcf, 0.4, 0.25, 2"})
    void secondOrderInOtherSettings(String flow, double time, double damping, double grading) {
        secondOrderInTime(flow, time, damping, grading);
    }

    /** The rates are l(l+1)(l−1)(l+2) and (l−1)(l+2). */
    @ParameterizedTest
    @CsvSource({"surface-diffusion, 2, 24", "vpmcf, 3, 10"})
    void aBumpOnASphereDecaysAtItsRate(String flow, int degree, double rate) {
        Surface bumpy = Meshes.map(
                Meshes.shape("sphere,vertices=2562"), point -> point.times(1 + 0.005 * legendre(degree, point.x())));

        Result result = Simulation.of(bumpy).flow(flow).fixedSteps(20).runUntil(1 / rate);

        assertThat(result.status()).isEqualTo(Status.FINISHED);
        double measured = rate * Math.log(amplitude(bumpy, degree) / amplitude(result.surface(), degree));
        assertThat(measured).isCloseTo(rate, withinPercentage(2));
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({"surface-diffusion, 3, 120", "vpmcf, 2, 4"})
    void soDoBumpsOfTheOtherDegree(String flow, int degree, double rate) {
        aBumpOnASphereDecaysAtItsRate(flow, degree, rate);
    }

    static Stream<Arguments> spectralSolution() throws IOException {
        List<String> flows =
                Plugins.installed().flows().stream().map(FlowProvider::name).toList();
        return Meshes.goldenTable("ellipsoid-exact.tsv").stream()
                .filter(row -> flows.contains(row[0]) && !row[1].equals("0"))
                .map(row -> Arguments.of(row[0], row[1], row[4], row[5]));
    }

    static Stream<Arguments> firstTimeOfEachFlow() throws IOException {
        Set<Object> seen = new HashSet<>();
        return spectralSolution().filter(row -> seen.add(row.get()[0]));
    }

    @Tag("long")
    @ParameterizedTest(name = "{0} at {1}")
    @MethodSource("spectralSolution")
    void defaultsFollowItAtAllTimes(String flow, double time, double polar, double equatorial) {
        defaultsFollowTheSpectralSolution(flow, time, polar, equatorial);
    }

    @ParameterizedTest(name = "{0} at {1}")
    @MethodSource("firstTimeOfEachFlow")
    void defaultsFollowTheSpectralSolution(String flow, double time, double polar, double equatorial) {
        Result result = Simulation.of(Shapes.parse("ellipsoid,vertices=2562"))
                .flow(flow)
                .runUntil(time);

        assertThat(result.last().time()).isEqualTo(time);
        assertThat(Meshes.halfWidth(result.surface(), 0)).isCloseTo(polar, within(3e-3));
        assertThat(Meshes.halfWidth(result.surface(), 1)).isCloseTo(equatorial, within(3e-3));
    }

    /** On a coarse mesh λ is off by about a percent, and so would the speed be. */
    @ParameterizedTest
    @CsvSource({"mcf, 0.3", "vpmcf, 0.5", "surface-diffusion, 0.1"})
    void theMultiplierMovesTheResultByLessThanTheAccuracy(String flow, double time) {
        Simulation simulation =
                Simulation.of(Meshes.shape("ellipsoid,vertices=642")).flow(flow);

        Surface without = simulation.energy(EnergyMode.MONOTONE).runUntil(time).surface();
        Surface byDefault = simulation.runUntil(time).surface();

        assertThat(Meshes.halfWidth(byDefault, 0)).isCloseTo(Meshes.halfWidth(without, 0), within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"surface-diffusion", "willmore", "vpmcf"})
    void stoppingTheIterationEarlyCostsUnderHalfTheAccuracy(String flow) {
        Simulation simulation =
                Simulation.of(Meshes.shape("ellipsoid,vertices=642")).flow(flow);

        Surface full = simulation.tolerance(1e-8).runUntil(0.3).surface();
        Surface early = simulation.runUntil(0.3).surface();

        assertThat(Meshes.halfWidth(early, 0)).isCloseTo(Meshes.halfWidth(full, 0), within(5e-4));
    }

    /** Operators that follow the iterate would excite its ripples, and it would take ten times as many. */
    @Test
    void aBoxNeedsFewStepsEvenWithoutDamping() {
        Result result = Simulation.of(Shapes.parse("box"))
                .flow(Meshes.DIFFUSION)
                .damping(0)
                .runUntil(0.5);

        assertThat(result.last().number()).isLessThan(200);
    }

    /** With a tangential factor that is kept as long as adaptive steps keep it, they take nearly nine. */
    @Test
    void fixedStepsReachTheirDigitsInAboutSevenIterations() {
        Result result = Simulation.of(Shapes.parse("ellipsoid,vertices=642"))
                .flow(Meshes.DIFFUSION)
                .fixedSteps(20)
                .runUntil(0.1);

        assertThat(result.iterations() / 20.0).isLessThan(7.5);
    }

    @Tag("long")
    @Test
    void aFinerAccuracyGivesASmallerError() {
        Simulation simulation = Simulation.of(Meshes.shape("ellipsoid,vertices=362"))
                .flow(Meshes.VPMCF)
                .alpha(1)
                .keepingResolution()
                .energy(EnergyMode.MONOTONE);
        Surface exact = simulation.fixedSteps(1000, 2).runUntil(0.4).surface();

        double coarse = Meshes.distance(simulation.accuracy(1e-3).runUntil(0.4).surface(), exact);
        double fine = Meshes.distance(simulation.accuracy(1e-6).runUntil(0.4).surface(), exact);

        assertThat(coarse).isLessThan(5e-3);
        assertThat(fine).isLessThan(coarse / 30);
    }

    private static double legendre(int degree, double x) {
        return degree == 2 ? (3 * x * x - 1) / 2 : (5 * x * x - 3) * x / 2;
    }

    /** The slope of the radius against the Legendre polynomial, by least squares. */
    private static double amplitude(Surface surface, int degree) {
        double mode = 0, radius = 0, product = 0, square = 0;
        int count = surface.vertexCount();
        for (int vertex = 0; vertex < count; vertex++) {
            Vector3 point = surface.position(vertex);
            double value = legendre(degree, point.unit().x());
            mode += value;
            radius += point.length();
            product += value * point.length();
            square += value * value;
        }
        return (product - mode * radius / count) / (square - mode * mode / count);
    }
}
