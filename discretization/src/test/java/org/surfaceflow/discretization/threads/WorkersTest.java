package org.surfaceflow.discretization.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import org.junit.jupiter.api.Test;

class WorkersTest {
    @Test
    void everyTaskRunsOnceAndAFailureReachesTheCaller() {
        try (Workers workers = new Workers(3)) {
            workers.sizeFor(1_000_000);
            assertThatIllegalStateException()
                    .isThrownBy(() -> workers.run(100, task -> {
                        if (task == 99) {
                            throw new IllegalStateException();
                        }
                    }));
            int[] counts = new int[37];
            for (int round = 0; round < 500; round++) {
                workers.run(counts.length, task -> counts[task]++);
            }
            assertThat(counts).containsOnly(500);
        }
    }
}
