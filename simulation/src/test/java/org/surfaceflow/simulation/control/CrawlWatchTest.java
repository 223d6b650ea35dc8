package org.surfaceflow.simulation.control;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.simulation.control.Outcome.Pace;

class CrawlWatchTest {
    private final CrawlWatch watch = new CrawlWatch(1);

    /** Returns the pace after a window of equal steps. */
    private Pace window(double tau, boolean remeshes) {
        for (int step = 1; step < 40; step++) {
            assertThat(watch.paceAfter(tau, 1, 1, remeshes)).isEqualTo(Pace.NORMAL);
        }
        return watch.paceAfter(tau, 1, 1, remeshes);
    }

    @ParameterizedTest
    @CsvSource({"true, SLOW", "false, CRAWLING"})
    void theSecondWindowFarBelowTheBestCounts(boolean remeshes, Pace expected) {
        window(1e-2, remeshes);

        assertThat(window(1e-6, remeshes)).isEqualTo(Pace.NORMAL);
        assertThat(window(1e-6, remeshes)).isEqualTo(expected);
    }

    @Test
    void tinyStepsThatKeepGrowingAreNoCrawl() {
        for (double tau = 1e-20; tau < 1e-12; tau *= 2) {
            assertThat(window(tau, false)).isEqualTo(Pace.NORMAL);
        }
    }

    @Test
    void aGoodWindowOrASingularityStartsTheCountAgain() {
        window(1e-2, false);
        window(1e-6, false);
        window(1e-2, false);
        assertThat(window(1e-6, false)).isEqualTo(Pace.NORMAL);

        watch.passedSingularity();
        assertThat(window(1e-6, false)).isEqualTo(Pace.NORMAL);
    }

    @Test
    void aFinerAccuracyHasLongerWindows() {
        CrawlWatch fine = new CrawlWatch(10);
        int steps = 1;
        while (fine.paceAfter(1e-20, 1, 1, false) == Pace.NORMAL && steps < 10_000) {
            steps++;
        }

        assertThat(steps).isEqualTo(3 * 400);
    }
}
