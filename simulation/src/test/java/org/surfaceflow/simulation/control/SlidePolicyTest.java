package org.surfaceflow.simulation.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.surfaceflow.simulation.control.Script.TIMES;
import static org.surfaceflow.simulation.control.Script.surface;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.discretization.SurfaceState;

/** Under a second-order flow the least α is 5 at every size. */
class SlidePolicyTest {
    private static final SurfaceState GOOD = surface(1, 1, 1);
    private static final SurfaceState POOR = surface(1, 50, 1);

    private final SlidePolicy slide = new SlidePolicy(withAlpha(-1), true, TIMES, GOOD);

    /** The step is given in natural times. */
    @ParameterizedTest
    @CsvSource({"1, 5", "2.5e-4, 8", "1e-9, 10"})
    void shortStepsSlideMoreUpToABound(double step, double alpha) {
        slide.plan(GOOD, step * TIMES.natural(GOOD.size()));

        assertThat(slide.alpha()).isCloseTo(alpha, within(1e-12));
    }

    @Test
    void aPoorTriangleRaisesAlphaGraduallyAndItFallsAtOnce() {
        slide.plan(GOOD, 1);
        slide.plan(POOR, 1);
        assertThat(slide.alpha()).isCloseTo(6.5, within(1e-12));

        slide.restart();
        slide.plan(POOR, 1);
        assertThat(slide.alpha()).isCloseTo(50, within(1e-12));

        slide.plan(GOOD, 1);
        assertThat(slide.alpha()).isCloseTo(5, within(1e-12));
    }

    @Test
    void aConstantAlphaBacksOffToZeroAndComesBack() {
        SlidePolicy constant = new SlidePolicy(withAlpha(3), true, TIMES, GOOD);
        constant.restart();
        constant.plan(POOR, 1e-9);
        assertThat(constant.alpha()).isEqualTo(3);

        for (int attempt = 0; attempt < 4; attempt++) {
            assertThat(constant.backOff()).isTrue();
        }
        assertThat(constant.alpha()).isZero();
        assertThat(constant.backOff()).isFalse();

        for (int step = 0; step < 25; step++) {
            constant.accepted();
        }
        assertThat(constant.alpha()).isEqualTo(3);
    }

    private static StepControl.Options withAlpha(double alpha) {
        return new StepControl.Options(alpha, 0.25, false, -1, false);
    }
}
