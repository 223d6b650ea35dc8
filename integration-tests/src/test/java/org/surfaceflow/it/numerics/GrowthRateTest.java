package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.surfaceflow.it.numerics.Meshes.DIFFUSION;
import static org.surfaceflow.it.numerics.Meshes.VPMCF;
import static org.surfaceflow.it.numerics.Meshes.join;
import static org.surfaceflow.it.numerics.Meshes.shape;
import static org.surfaceflow.it.numerics.Meshes.shifted;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;

/** With default settings, small perturbations grow and fade at the rates of linear theory. */
class GrowthRateTest {
    private static final Surface SPHERE = shape("sphere,vertices=2562");

    /** Draws a flow, a degree, a height from 1e-4 to 1e-2, the e-folding times to run for, and an axis. */
    private static Stream<Arguments> bumps(long seed, int count) {
        Random random = new Random(seed);
        List<String> flows = List.of(DIFFUSION, VPMCF, "capillary", "willmore");
        return IntStream.range(0, count)
                .mapToObj(k -> Arguments.of(
                        flows.get(k % flows.size()),
                        2 + random.nextInt(5),
                        Math.pow(10, -2 - 2 * random.nextDouble()),
                        0.3 + 2.2 * random.nextDouble(),
                        new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit()));
    }

    static Stream<Arguments> fewBumps() {
        return bumps(27, 4);
    }

    static Stream<Arguments> manyBumps() {
        return bumps(28, Integer.getInteger("seeds", 16));
    }

    @ParameterizedTest(name = "{0}, degree {1}, height {2}, {3} folds")
    @MethodSource("fewBumps")
    void aBumpOnASphereFadesAtItsRate(String flow, int degree, double height, double folds, Vector3 axis) {
        boolean fourthOrder = flow.equals(DIFFUSION) || flow.equals("willmore");
        double rate = (degree - 1) * (degree + 2) * (fourthOrder ? degree * (degree + 1) : 1);
        ToDoubleFunction<Vector3> mode = point -> legendre(degree, point.unit().dot(axis));

        double factor = growth(height, mode, Vector3::length, size -> {
            Surface bumpy = SPHERE.map(point -> point.times(1 + size * mode.applyAsDouble(point)));
            return finish(Simulation.of(bumpy).flow(flow), folds / rate);
        });

        assertThat(-Math.log(factor)).isCloseTo(folds, withinPercentage(3));
    }

    @Tag("long")
    @ParameterizedTest(name = "{0}, degree {1}, height {2}, {3} folds")
    @MethodSource("manyBumps")
    void soDoManyMore(String flow, int degree, double height, double folds, Vector3 axis) {
        aBumpOnASphereFadesAtItsRate(flow, degree, height, folds, axis);
    }

    /** Draws a wave number that grows, or one that fades, and a height from 1e-4 to 3e-3. */
    static Stream<Arguments> ripples() {
        Random random = new Random(29);
        return IntStream.range(0, 4)
                .mapToObj(k -> Arguments.of(
                        k % 2 == 0 ? 0.45 + 0.35 * random.nextDouble() : 1.25 + 0.5 * random.nextDouble(),
                        Math.pow(10, -2.5 - 1.5 * random.nextDouble())));
    }

    @ParameterizedTest(name = "wave number {0}, height {1}")
    @MethodSource("ripples")
    void aRippleOnALiquidBridgeHasItsRate(double k, double height) {
        assertRateOnCylinder("capillary", k, height, 1, 1 - k * k);
    }

    @Tag("long")
    @ParameterizedTest(name = "wave number {0}, height {1}")
    @MethodSource("ripples")
    void aRippleOnAWireHasItsRate(double k, double height) {
        assertRateOnCylinder(DIFFUSION, k, height, 7, k * k * (1 - k * k));
    }

    /** It measures the middle wave, which the pinned ends of a long wire do not reach. */
    private static void assertRateOnCylinder(String flow, double k, double height, int waves, double rate) {
        double time = 2 / Math.abs(rate);
        ToDoubleFunction<Vector3> mode = point -> Math.abs(k * point.z()) < Math.PI ? Math.sin(k * point.z()) : 0;

        double factor = growth(
                height,
                mode,
                point -> Math.hypot(point.x(), point.y()),
                size -> finish(OpenMeshes.pinned(OpenMeshes.rippledTube(k, waves, size), flow), time));

        assertThat(Math.log(factor) / time).isCloseTo(rate, withinPercentage(3));
    }

    private static Surface finish(Simulation simulation, double time) {
        Result result = simulation.runUntil(time);
        assertThat(result.status()).isEqualTo(Status.FINISHED);
        return result.surface();
    }

    /** Returns the factor by which a mode has grown. A bump less a dent is free of what the mesh does by itself. */
    private static double growth(
            double height,
            ToDoubleFunction<Vector3> mode,
            ToDoubleFunction<Vector3> radius,
            DoubleFunction<Surface> run) {
        return (amplitude(run.apply(height), mode, radius) - amplitude(run.apply(-height), mode, radius))
                / (2 * height);
    }

    private static double amplitude(Surface surface, ToDoubleFunction<Vector3> mode, ToDoubleFunction<Vector3> radius) {
        double product = 0;
        double square = 0;
        for (Vector3 point : OpenMeshes.points(surface).toList()) {
            product += mode.applyAsDouble(point) * (radius.applyAsDouble(point) - 1);
            square += Math.pow(mode.applyAsDouble(point), 2);
        }
        return product / square;
    }

    private static double legendre(int degree, double x) {
        return degree < 2
                ? Math.pow(x, degree)
                : ((2 * degree - 1) * x * legendre(degree - 1, x) - (degree - 1) * legendre(degree - 2, x)) / degree;
    }

    /** The twins differ by far less than their meshes move by themselves. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-5})
    void noStepStridesOverAModeThatGrowsUnseen(double radius) {
        Surface ball = shape("sphere,vertices=362");
        Surface twins = join(ball, shifted(ball.map(point -> point.times(1 + 1e-7)), 3));

        Result result = Simulation.of(twins.map(point -> point.times(radius)))
                .flow(VPMCF)
                .run(End.equilibrium());

        assertThat(result.events())
                .singleElement()
                .satisfies(event ->
                        assertThat(event.time()).isCloseTo(radius * radius * vanishingTime(1e-7), withinPercentage(3)));
    }

    /** Integrates dr/dt = mean(H) − 2/r for two spheres. */
    private static double vanishingTime(double excess) {
        double time = 0;
        for (double small = 1, large = 1 + excess; small > 0.02; time += 1e-5) {
            double mean = 2 * (small + large) / (small * small + large * large);
            small += 1e-5 * (mean - 2 / small);
            large += 1e-5 * (mean - 2 / large);
        }
        return time;
    }
}
