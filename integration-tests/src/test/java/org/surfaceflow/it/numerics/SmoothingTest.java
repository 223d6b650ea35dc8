package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Smoothed;
import org.surfaceflow.simulation.Smoother;

class SmoothingTest {
    @TempDir
    Path folder;

    /** A small ripple of wave number k fades like exp(−k⁴t) (Mullins, 1957). */
    @ParameterizedTest
    @CsvSource({"0.1, 1, 0.02", "0.1, 1, 0.0001", "0.125, 2, 0.02"})
    void aRippleFadesAsItsWavelengthSays(double edge, double wavelength, double height) {
        assertThat(shareLeft(edge, wavelength, height))
                .isCloseTo(Math.exp(-Math.pow(wavelength, -4)), withinPercentage(10));
    }

    /** The lumped mass alone would leave 0.46. */
    @Test
    void aRippleOfOnlyFiveEdgesStillFadesAsItShould() {
        assertThat(shareLeft(0.2, 1, 0.02)).isCloseTo(Math.exp(-1), withinPercentage(10));
    }

    /** Returns what smoothing over the length 1 leaves of a ripple on a slab. */
    private static double shareLeft(double edge, double wavelength, double height) {
        double k = 2 * Math.PI / wavelength;
        Surface slab = Meshes.shape("box,size=6x2x1,edge=" + edge);
        Surface rippled = slab.map(p -> p.plus(new Vector3(0, 0, (p.z() + 0.5) * height * Math.cos(k * p.x()))));
        Smoother smoother = Smoother.create().length(1);
        double left = amplitude(smoother.smooth(rippled).surface(), k)
                - amplitude(smoother.smooth(slab).surface(), k);
        return left / height;
    }

    /** Fits a cosine to the middle of the slab's top. */
    private static double amplitude(Surface slab, double k) {
        double product = 0;
        double squares = 0;
        for (int vertex = 0; vertex < slab.vertexCount(); vertex++) {
            Vector3 p = slab.position(vertex);
            if (p.z() > 0 && Math.abs(p.x()) < 2 && Math.abs(p.y()) < 0.4) {
                product += (p.z() - 0.5) * Math.cos(k * p.x());
                squares += Math.pow(Math.cos(k * p.x()), 2);
            }
        }
        return product / squares;
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3, 4})
    void aSmallNoisyImageIsSmoothedSoundly(long seed) throws IOException {
        assertSmooths(new NoisyImage(20 + seed, 12));
    }

    /** The property {@code seeds} asks for more. */
    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("seeds", 20));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    @Tag("long")
    void aNoisyImageIsSmoothedSoundly(long seed) throws IOException {
        assertSmooths(new NoisyImage(seed, 20));
    }

    private void assertSmooths(NoisyImage image) throws IOException {
        Surface input = image.surface(folder);
        Smoothed smoothed = Smoother.create().length(image.length).smooth(input);
        Surface result = smoothed.surface();
        Soundness.assertSound(result);
        assertThat(result.volume() / input.volume()).isCloseTo(1, within(1e-13));
        assertThat(result.area()).isLessThan(input.area());
        assertThat(smoothed.meanDistance()).isLessThan(image.length / 8);
        // The facets of plates have too few vertices to show a smooth surface.
        if (image.kind != NoisyImage.Kind.PLATES) {
            assertThat(result.vertexCount())
                    .isLessThan(3 * input.vertexCount() / 2
                            + 150 * input.connectivity().componentCount());
        }
    }

    @Test
    @Tag("long")
    void itIsTheFlowToASmallPartOfTheLength() throws IOException {
        Surface input = new NoisyImage(10, 20).surface(folder);
        double length = 5;
        Surface smooth = Smoother.create().length(length).smooth(input).surface();
        Surface fine = Simulation.of(input)
                .flow(Meshes.DIFFUSION)
                .edgeLength(0.4)
                .accuracy(2e-4)
                .runUntil(Math.pow(length / (2 * Math.PI), 4))
                .surface();
        assertThat(smooth.area()).isCloseTo(fine.area(), withinPercentage(1));
        assertThat(Soundness.largestDistance(smooth, fine)).isLessThan(length / 10);
    }

    @Test
    void unitsPlaceAndThreadsDoNotMatter() throws IOException {
        Surface input = new NoisyImage(5, 14).surface(folder);
        Smoothed plain = Smoother.create().length(4).threads(1).smooth(input);
        Smoothed tiny = Smoother.create()
                .length(4e-6)
                .smooth(input.map(p -> new Vector3(p.y() + 1e4, p.z(), p.x()).times(1e-6)));
        assertThat(tiny.surface().area()).isCloseTo(1e-12 * plain.surface().area(), withinPercentage(0.5));
        assertThat(tiny.meanDistance()).isCloseTo(1e-6 * plain.meanDistance(), withinPercentage(5));
        assertThat(Smoother.create()
                        .length(4)
                        .threads(3)
                        .smooth(input)
                        .surface()
                        .positions())
                .isEqualTo(plain.surface().positions());
    }

    @Test
    void aLengthFarBeyondTheSurfaceGivesABallAndOneFarBelowItsEdgesIsRefused() {
        Surface box = Meshes.shape("box");
        Surface ball = Smoother.create().length(1e6).smooth(box).surface();
        assertThat(Meshes.areaOverSphere(ball.area(), box.volume())).isLessThan(1.01);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Smoother.create().length(1e-9).smooth(box))
                .withMessageContainingAll("length", "heap");
    }
}
