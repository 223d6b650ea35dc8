package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Small runs over all combinations of flow, boundary, pins, merging, fields, scale, place and end. The system
 * properties {@code surfaceflow.firstSeed} and {@code surfaceflow.seeds} choose which and how many.
 */
class RandomRunsTest {
    static LongStream seeds() {
        long first = Long.getLong("surfaceflow.firstSeed", 0);
        return LongStream.range(first, first + Long.getLong("surfaceflow.seeds", 35));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    @ValueSource(
            longs = {
                827,
                939, // Sheets fold through each other along a line of pins.
                905,
                982, // The surface peels off a line of pins.
                653,
                667, // Pins that are many edges away keep the grid from a fold.
                471,
                660, // All but the droplets on single pins shrinks away.
                2032, // A cut brings an arch down again.
                2151, // A patch ends on a pinned rim.
                458,
                976, // Pins hold a kink under a bending flow.
                956, // Small vesicles rest beside a large one.
                1946, // Pins enclose small pockets under surface diffusion.
                527,
                1297 // A body on the wall is too thin for the grid.
            })
    void aRunKeepsItsPromises(long seed) {
        RandomRun run = new RandomRun(seed);
        List<String> faults;
        try {
            faults = RunJudge.judge(run).faults();
        } catch (RuntimeException e) {
            throw new AssertionError("seed " + seed + " (" + run + "): " + e, e);
        }

        assertThat(faults)
                .withFailMessage("seed %d (%s): %s", seed, run, String.join(" | ", faults))
                .isEmpty();
    }
}
