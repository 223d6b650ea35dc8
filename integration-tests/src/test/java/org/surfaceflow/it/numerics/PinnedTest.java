package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.surfaceflow.it.numerics.Meshes.DIFFUSION;
import static org.surfaceflow.it.numerics.Meshes.VPMCF;
import static org.surfaceflow.it.numerics.Meshes.shape;
import static org.surfaceflow.it.numerics.OpenMeshes.UP;
import static org.surfaceflow.it.numerics.OpenMeshes.coneVolume;
import static org.surfaceflow.it.numerics.OpenMeshes.height;
import static org.surfaceflow.it.numerics.OpenMeshes.hemisphere;
import static org.surfaceflow.it.numerics.OpenMeshes.kinds;
import static org.surfaceflow.it.numerics.OpenMeshes.pinned;
import static org.surfaceflow.it.numerics.OpenMeshes.points;
import static org.surfaceflow.it.numerics.OpenMeshes.rimPoints;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Event;
import org.surfaceflow.simulation.Plugins;
import org.surfaceflow.simulation.RemeshMode;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Smoother;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

/** Pinned rims, and pins on closed surfaces. */
class PinnedTest {
    private static List<Vector3> pins(Surface surface) {
        return IntStream.range(0, surface.vertexCount())
                .filter(surface::isPinned)
                .mapToObj(surface::position)
                .toList();
    }

    private static double neck(Surface film) {
        return points(film).mapToDouble(p -> Math.hypot(p.x(), p.y())).min().orElseThrow();
    }

    /** The neck a solves a cosh(h/a) = 1. Beyond h = 0.66274 there is no catenoid. */
    @ParameterizedTest
    @CsvSource({"0.5, 0.848338", "0.65, 0.641608"})
    void aFilmBetweenTwoRingsRestsAsTheCatenoid(double height, double radius) {
        Result result = pinned(OpenMeshes.tube(height, 0.08), "mcf").run(End.equilibrium());

        assertThat(radius * Math.cosh(height / radius)).isCloseTo(1, within(1e-5));
        assertThat(result.status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(neck(result.surface())).isCloseTo(radius, within(5e-3));
    }

    @Test
    void beyondTheCatenoidsLimitItCollapsesToTwoDiscs() {
        Surface tube = OpenMeshes.tube(0.675, 0.12);

        Result result = pinned(tube, "mcf").run(End.equilibrium());

        assertThat(result.status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(kinds(result)).containsExactly(Event.Kind.PINCH_OFF);
        assertThat(result.last().componentCount()).isEqualTo(2);
        assertThat(points(result.surface()))
                .allMatch(p -> Math.abs(Math.abs(p.z()) - 0.675) < 5e-3)
                .containsAll(rimPoints(tube));
    }

    @Test
    void aTubeThatHasOnlyItsRimsGetsVerticesBetweenThem() {
        Surface tube = OpenMeshes.revolved(1, 0.1, share -> new Vector3(1, 0, 0.5 - share));

        Result result = pinned(tube, "mcf").run(End.equilibrium());

        assertThat(neck(result.surface())).isCloseTo(0.848338, within(5e-3));
        assertThat(points(result.surface())).containsAll(rimPoints(tube));
    }

    /**
     * A small wave (J₂(k r) − c I₂(k r)) cos 2φ on a disc fades at the rate k⁴. It has no height and no flux at the rim
     * if c = J₂(k) / I₂(k) = −J₂′(k) / I₂′(k). Matter flows along the rim here, which it does not on a surface of
     * revolution.
     */
    @Test
    void aWaveOnAPinnedDiscFadesAtItsRateToSecondOrder() {
        DoubleUnaryOperator mismatch =
                k -> (bessel(k + 1e-6, -1) * bessel(k + 1e-6, 1) - bessel(k - 1e-6, -1) * bessel(k - 1e-6, 1));
        double low = 3, high = 5;
        while (high - low > 1e-9) {
            double middle = (low + high) / 2;
            low = mismatch.applyAsDouble(middle) > 0 ? middle : low;
            high = low == middle ? high : middle;
        }
        double k = low;
        ToDoubleFunction<Vector3> wave = p -> (bessel(k * Math.hypot(p.x(), p.y()), -1)
                        - bessel(k, -1) / bessel(k, 1) * bessel(k * Math.hypot(p.x(), p.y()), 1))
                * Math.cos(2 * Math.atan2(p.y(), p.x()));

        double[] errors = IntStream.of(8, 16, 32)
                .mapToDouble(rings -> {
                    Surface start = OpenMeshes.disc(rings).map(p -> p.plus(UP.times(1e-3 * wave.applyAsDouble(p))));
                    Surface end = pinned(start, DIFFUSION)
                            .fixedSteps(2 * rings, 2)
                            .alpha(0)
                            .runUntil(Math.pow(k, -4))
                            .surface();
                    double share = points(end)
                                    .mapToDouble(p -> p.z() * wave.applyAsDouble(p))
                                    .sum()
                            / points(start)
                                    .mapToDouble(p -> p.z() * wave.applyAsDouble(p))
                                    .sum();
                    return Math.abs(-Math.log(share) - 1);
                })
                .toArray();
        assertThat(errors[2]).isLessThan(0.01);
        assertThat(Math.log(errors[0] / errors[2]) / Math.log(4)).isGreaterThan(1.8);
    }

    /** Returns J₂ for the sign −1, and I₂ for +1. */
    private static double bessel(double x, int sign) {
        double sum = 0;
        double term = x * x / 8;
        for (int m = 1; m < 30; m++) {
            sum += term;
            term *= sign * x * x / (4.0 * m * (m + 2));
        }
        return sum;
    }

    @Test
    void noMatterPassesALineOfPins() {
        Surface egg = OpenMeshes.mirrored(hemisphere(8))
                .map(p -> new Vector3(p.x(), p.y(), p.z() * (p.z() > 0 ? 1.3 : 0.4) * (1 + 0.3 * p.x())));
        IntPredicate upper = triangle -> triangle < egg.triangleCount() / 2;

        Result result = Simulation.of(egg.pinning(vertex -> egg.position(vertex).z() == 0))
                .flow(DIFFUSION)
                .remesh(RemeshMode.OFF)
                .tolerance(1e-12)
                .runUntil(0.1);

        assertThat(result.status().isSuccess()).isTrue();
        assertThat(Meshes.distance(result.surface(), egg)).isGreaterThan(0.05);
        assertThat(coneVolume(result.surface(), upper)).isCloseTo(coneVolume(egg, upper), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"surface-diffusion, 0.5", "vpmcf, 2", "capillary, 2", "mcf, 1", "willmore, 0.02", "helfrich, 0.02"})
    void pinsKeepTheirBitsAndTheVolumeThroughNewMeshes(String flow, double time) {
        Surface box = shape(
                        flow.matches("willmore|helfrich")
                                ? "ellipsoid,radii=2x0.8x0.8,vertices=362"
                                : "box,size=4x1x1,edge=0.25")
                .map(p -> p.plus(new Vector3(0.1, 1e3 / 3, -0.7)));
        Surface held = box.pinning(vertex -> Math.abs(box.position(vertex).x() - 0.1) > 1.7);

        Meshes.History history = Meshes.history(Simulation.of(held).flow(flow).edgeLength(0.15), End.time(time));

        Result result = history.result();
        assertThat(result.status().isSuccess()).as(result.message()).isTrue();
        assertThat(history.steps()).anyMatch(step -> step.kind() == Step.Kind.REMESH);
        assertThat(history.steps())
                .allSatisfy(step -> assertThat(new HashSet<>(pins(step.surface())).containsAll(pins(held)))
                        .isTrue());
        assertThat(result.last().energy())
                .isLessThan(0.99 * history.steps().get(1).energy());
        if (!flow.matches("mcf|willmore")) {
            assertThat(result.surface().volume()).isCloseTo(box.volume(), withinPercentage(1e-11));
        }
    }

    @Test
    void aPinnedRunResumesToTheSameBits() {
        Surface tube =
                OpenMeshes.tube(1.5, 0.25).map(p -> new Vector3(p.x() * (1 + 0.2 * Math.sin(4 * p.z())), p.y(), p.z()));
        Simulation simulation =
                pinned(tube.pinning(vertex -> vertex == 150), DIFFUSION).edgeLength(0.18);

        Result resumed = Meshes.resumed(simulation, Plugins.installed().flow(DIFFUSION), 12, End.time(0.05));

        assertThat(resumed.surface().positions())
                .isEqualTo(simulation.runUntil(0.05).surface().positions());
        assertThat(pins(resumed.surface())).contains(tube.position(150));
    }

    @Test
    void aFlatSheetEnclosesNothingAndIsSmoothedAllTheSame() {
        Random random = new Random(1);
        Surface rough =
                OpenMeshes.disc(16).map(p -> p.length() > 0.999 ? p : p.plus(UP.times(0.01 * random.nextGaussian())));

        Surface smooth = Smoother.create().length(0.5).smooth(rough).surface();

        assertThat(points(smooth)).containsAll(rimPoints(rough)).allMatch(p -> Math.abs(p.z()) < 0.008);
        assertThat(smooth.hasPins()).isFalse();
        assertThat(smooth.volume()).isCloseTo(rough.volume(), within(1e-15));
        assertThat(pinned(OpenMeshes.disc(6), VPMCF).run(End.equilibrium()).status())
                .isEqualTo(Status.EQUILIBRIUM);
    }

    @Test
    void aBodyThatIsPinnedAllOverStays() {
        Surface two = Meshes.join(shape("ellipsoid,vertices=162"), Meshes.shifted(shape("ellipsoid,vertices=162"), 6));

        for (String flow : List.of(DIFFUSION, VPMCF, "capillary")) {
            Result result = Simulation.of(two.pinning(vertex -> vertex < 162))
                    .flow(flow)
                    .run(End.equilibrium());

            assertThat(result.status()).as(result.message()).isEqualTo(Status.EQUILIBRIUM);
            assertThat(points(result.surface()))
                    .containsAll(points(two).limit(162).toList());
            assertThat(result.surface().componentAreas()[1]).isLessThan(0.95 * two.componentAreas()[1]);
        }
    }
}
