package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.Smoothed;
import org.surfaceflow.simulation.Smoother;
import org.surfaceflow.simulation.TopologyMode;

/** What a smoother promises for any input and any length, on noisy images: whole, overlapping and torn. */
class GuaranteeTest {
    @TempDir
    Path folder;

    /** Five kinds of image, and three things to do to each. */
    static LongStream firstSeeds() {
        return LongStream.range(1000, 1015);
    }

    /** The property {@code seeds} asks for more. */
    static LongStream seeds() {
        return LongStream.range(Long.getLong("first", 0), Long.getLong("seeds", 60));
    }

    @ParameterizedTest
    @MethodSource("firstSeeds")
    void itHoldsOnASmallImage(long seed) throws IOException {
        assertHolds(seed, 12);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    @Tag("long")
    void itHolds(long seed) throws IOException {
        assertHolds(seed, 20);
    }

    private void assertHolds(long seed, int size) throws IOException {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L + 2);
        NoisyImage image = new NoisyImage(seed, size);
        Surface input = image.surface(folder);
        if (seed % 3 == 1) {
            Vector3 shift =
                    new Vector3(random.nextDouble(), random.nextDouble(), random.nextDouble()).times(size / 3.0);
            input = Meshes.join(
                    input, new NoisyImage(seed + 7, size).surface(folder).map(p -> p.plus(shift)));
        } else if (seed % 3 == 2) {
            input = new OpenScan(input, seed).damaged(folder);
        }
        double length = image.length * (random.nextInt(5) == 0 ? Math.pow(10, 3 * random.nextDouble()) : 1);
        boolean simplifies = random.nextInt(5) == 0;
        double bound = random.nextInt(4) == 0 ? 0.05 + random.nextDouble() : Double.POSITIVE_INFINITY;
        Smoother smoother =
                Smoother.create().length(length).topology(simplifies ? TopologyMode.SIMPLIFY : TopologyMode.KEEP);

        Smoothed smoothed = (Double.isFinite(bound) ? smoother.maxDistance(bound) : smoother).smooth(input);

        Surface result = smoothed.surface();
        assertKeepsBodies(input, smoothed, simplifies);
        assertCrossesOnlyWhereItDid(input, smoothed);
        assertThat(OpenMeshes.points(result)).containsAll(OpenMeshes.rimPoints(input));
        // On plates that are too thin to move, mending the slivers may add a trace.
        assertThat(result.area() / input.area()).isLessThan(image.kind == NoisyImage.Kind.PLATES ? 1.005 : 1);
        if (Double.isFinite(bound)) {
            assertThat(Math.max(Soundness.farthest(input, result), Soundness.farthest(result, input)))
                    .isLessThanOrEqualTo(bound);
        } else if (seed % 3 == 0 && (image.kind == NoisyImage.Kind.MASK || image.kind == NoisyImage.Kind.BLOCKS)) {
            // The other kinds have parts far thinner than an edge, with no room for fair triangles.
            assertThat(result.sigmaMax()).isLessThanOrEqualTo(20);
        }
    }

    private static void assertKeepsBodies(Surface input, Smoothed smoothed, boolean simplifies) {
        Surface result = smoothed.surface();
        double[] areas = input.componentAreas();
        double[] before = input.componentVolumes();
        double[] after = result.componentVolumes();
        assertThat(after).hasSameSizeAs(before);
        for (int body = 0; body < before.length; body++) {
            // Round-off goes with the coordinates, which are far larger than a speck.
            assertThat(after[body]).isCloseTo(before[body], within(1e-13 * areas[body] * input.boundingDiagonal()));
        }
        int[] handles = input.connectivity().componentGenus();
        if (simplifies) {
            assertThat(IntStream.of(result.connectivity().componentGenus()).sum())
                    .isEqualTo(IntStream.of(handles).sum() - smoothed.events().size());
        } else {
            assertThat(result.connectivity().componentGenus()).isEqualTo(handles);
        }
    }

    /** A crossing of the input may move with the surface, and shift by an edge. */
    private static void assertCrossesOnlyWhereItDid(Surface input, Smoothed smoothed) {
        List<Soundness.Crossing> old = Soundness.crossingsOf(input);
        assertThat(Soundness.crossingsOf(smoothed.surface()))
                .allMatch(now -> old.stream()
                        .anyMatch(then -> now.place().minus(then.place()).length()
                                <= 2 * (now.reach() + then.reach()) + smoothed.largestDistance()));
    }
}
