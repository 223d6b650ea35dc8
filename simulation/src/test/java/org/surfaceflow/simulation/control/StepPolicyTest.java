package org.surfaceflow.simulation.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.surfaceflow.simulation.control.Script.TIMES;
import static org.surfaceflow.simulation.control.Script.answer;
import static org.surfaceflow.simulation.control.Script.good;
import static org.surfaceflow.simulation.control.Script.trial;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.StepRequest;
import org.surfaceflow.simulation.control.Outcome.Pace;
import org.surfaceflow.simulation.control.StepPolicy.Span;

class StepPolicyTest {
    private final Script script = new Script();

    private double tau(StepPolicy policy) {
        return policy.next(script, 1, 0).tau();
    }

    private static AdaptiveSteps adaptive(double endTime, double accuracy) {
        return new AdaptiveSteps(endTime, FrameTimes.NONE, accuracy, true, TIMES);
    }

    @Test
    void fixedStepsFollowTheirLawToTheEnd() {
        FixedSteps steps = new FixedSteps(8, FrameTimes.NONE, 4, 2);

        assertThat(steps.next(script, 1, 0.5)).isEqualTo(new Span(1.5, 2, 2, 1.5, 0, false));
        assertThat(steps.next(script, 3, 4.5).end()).isEqualTo(8);
    }

    @Test
    void fixedStepsThatAreExtendedKeepTheirLawUnderAnyFlow() {
        Archive saved = new Archive();
        script.control(new FixedSteps(8, FrameTimes.NONE, 4, 2)).save(saved);
        FixedSteps extended = new FixedSteps(15, FrameTimes.NONE, 4, 2);
        script.control(extended).restore(saved, false);

        assertThat(extended.next(script, 4, 8).end()).isEqualTo(12.5);
        assertThat(extended.next(script, 5, 12.5).end()).isEqualTo(15);
    }

    @Test
    void fixedStepsSolveCloselyWithAConstantAlpha() {
        StepControl control = script.fixed();
        script.step(control, answer(it -> it.stretch = 5000));
        script.step(control, answer(it -> it.stretch = 5000));

        StepRequest request = script.requests.get(0);
        assertThat(request.alpha()).isCloseTo(5, within(1e-12));
        assertThat(request.stopping().tolerance()).isEqualTo(1e-10 * script.state.smallestSize());
        assertThat(request.adaptive()).isFalse();
    }

    /** The fastest vertex covers fifty mesh widths in unit time. */
    @ParameterizedTest
    @CsvSource({"1e-1, 0.002", "1e-3, 0.002", "1e-5, 0.0002"})
    void theFirstAdaptiveStepMovesATenthOfAMeshWidthOrLess(double accuracy, double expected) {
        assertThat(tau(adaptive(1, accuracy))).isCloseTo(expected, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource({"0.00208, 0.00208", "0.003, 0.0015", "0.0041, 0.002"})
    void adaptiveStepsLeaveNoSliverBeforeTheEnd(double left, double expected) {
        assertThat(adaptive(1, 1e-3).next(script, 1, 1 - left).tau()).isCloseTo(expected, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource({"Infinity, 0, 1.5", "Infinity, -9, 1.5", "Infinity, 3, 0.075", "10, 0, 0.9", "10, 3, 0.075"})
    void aStepWithoutAnErrorIsStillShortForAGrowingModeAndForTheEnd(double endTime, double rate, double expected) {
        AdaptiveSteps steps = adaptive(endTime, 1e-3);
        script.growthRate = rate;
        steps.accepted(trial(1, good()), script);
        assertThat(tau(steps)).isCloseTo(expected, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"0, 5, false, 1.5", "1e-3, 5, false, 0.85", "0, 40, false, 1", "0, 5, true, 1"})
    void adaptiveStepsGrowOnlyAfterAnEasyStep(double error, int iterations, boolean rejected, double growth) {
        AdaptiveSteps steps = adaptive(100, 1e-3);
        if (rejected) {
            steps.shorten(Span.between(0, 2), 0.5);
        }

        steps.accepted(
                trial(1, answer(it -> {
                    it.error = error;
                    it.iterations = iterations;
                })),
                script);

        assertThat(tau(steps)).isCloseTo(growth, within(1e-12));
    }

    @Test
    void aNewMeshKeepsTheStepUnlessTheLastWasBlocked() {
        AdaptiveSteps steps = adaptive(100, 1e-3);
        steps.accepted(trial(1, good()), script);

        steps.meshChanged(false, false);
        assertThat(tau(steps)).isCloseTo(1.5, within(1e-12));
        steps.meshChanged(true, true);
        assertThat(tau(steps)).isCloseTo(0.002, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource({"Infinity, 3e-3, NORMAL", "Infinity, 1e-4, STILL", "5, 1e-7, NORMAL", "50, 1e-4, STILL"})
    void aSlowSurfaceIsTestedForRestUnlessItsEndIsNear(double endTime, double speed, Pace expected) {
        Outcome.Taken step =
                new Outcome.Taken(trial(1, answer(it -> it.speed = speed)), script.state.surface(), 1, 1, 5, false);

        assertThat(adaptive(endTime, 1e-3).paceAfter(step)).isEqualTo(expected);
        assertThat(new FixedSteps(10, FrameTimes.NONE, 10, 1).paceAfter(step)).isEqualTo(Pace.NORMAL);
    }
}
