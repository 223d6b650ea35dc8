package org.surfaceflow.simulation.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.surfaceflow.simulation.control.Script.PLACE;
import static org.surfaceflow.simulation.control.Script.answer;
import static org.surfaceflow.simulation.control.Script.good;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.discretization.StepRequest;
import org.surfaceflow.simulation.control.Rejection.Cause;
import org.surfaceflow.simulation.control.Script.Answer;

/** What is tried after each kind of rejection. */
class RemedyTest {
    /** Half, times the margin of safety. */
    private static final double HALF = 0.425;

    private static final Answer UNSOLVED = answer(it -> it.solved = false);
    private static final Answer RISE = answer(it -> it.energyChange = 1);

    private final Script script = new Script();
    private final StepControl control = script.adaptive(true);

    @Test
    void aFailedIterationDropsTheMultiplierBeforeItShortensTheStep() {
        Outcome.Taken taken = (Outcome.Taken) script.step(control, UNSOLVED, UNSOLVED, good());

        assertThat(script.requests).extracting(StepRequest::withMultiplier).containsExactly(true, false, false);
        assertThat(script.lengths()).containsExactly(new double[] {1, 1, HALF}, within(1e-12));
        assertThat(taken.iterations()).isEqualTo(15);
        assertThat(taken.time()).isEqualTo(script.requests.get(2).tau());
    }

    @Test
    void anErrorShortensTheStepByItsPowerOfTwoThirdsButAtMostToAFifth() {
        script.step(control, answer(it -> it.error = 8e-3), answer(it -> it.error = 1e3), good());

        assertThat(script.lengths()).containsExactly(new double[] {1, 0.85 / 4, 0.85 / 20}, within(1e-12));
        assertThat(script.requests).allMatch(StepRequest::withMultiplier);
    }

    @Test
    void aTurnedOrStretchedTriangleHalvesTheStep() {
        script.step(control, answer(it -> it.turn = 0.3), answer(it -> it.stretch = 50), good());

        assertThat(script.lengths()).containsExactly(new double[] {1, HALF, HALF * HALF}, within(1e-12));
    }

    @Test
    void stretchingIsNoFaultWhereNoRemeshingCouldFollow() {
        script.step(script.adaptive(false), answer(it -> it.stretch = 50));

        assertThat(script.requests).hasSize(1);
        assertThat(script.state.sigmaMax().value()).isGreaterThan(25);
    }

    @Test
    void aCollapsingTriangleHasNoRemedy() {
        Outcome.Blocked blocked = (Outcome.Blocked) script.step(control, answer(it -> it.stretch = 5000));

        assertThat(blocked.rejection().cause()).isEqualTo(Cause.TRIANGLE_COLLAPSED);
        assertThat(script.requests).hasSize(1);
    }

    @Test
    void aRiseOfTheEnergyDropsTheMultiplierThenTheEarlyStopThenTheSlidingThenTheLength() {
        script.step(control, RISE, RISE, RISE, RISE, RISE, RISE, RISE, good());

        double alpha = script.requests.get(0).alpha();
        assertThat(script.requests.get(1).withMultiplier()).isFalse();
        assertThat(script.requests.subList(1, 3))
                .extracting(request -> request.stopping().lenient())
                .containsExactly(true, false);
        assertThat(script.requests)
                .extracting(request -> request.alpha() / alpha)
                .containsExactly(1.0, 1.0, 1.0, 1.0 / 8, 1.0 / 64, 1.0 / 512, 0.0, 0.0);
        assertThat(script.lengths()).containsExactly(new double[] {1, 1, 1, 1, 1, 1, 1, HALF}, within(1e-12));
        assertThat(script.restTests).isZero();
    }

    @Test
    void aStepThatWasShortenedForARiseMustShowAFall() {
        Answer level = answer(it -> it.energyChange = 0);

        assertThat(script.step(control, level)).isInstanceOf(Outcome.Taken.class);
        assertThat(script.step(control, RISE, RISE, RISE, RISE, RISE, RISE, RISE, level))
                .isInstanceOf(Outcome.Blocked.class);
    }

    /** Six attempts go to the multiplier, the early stop and the sliding. */
    @ParameterizedTest
    @CsvSource({"3e-3, 9", "1, 9"})
    void risesEndInRestAfterTwoShorterStepsHoweverLittleMoves(double speed, int attempts) {
        script.motion = 0.004;

        Outcome outcome = script.step(control, answer(it -> {
            it.energyChange = 1;
            it.speed = speed;
        }));

        assertThat(outcome).isEqualTo(new Outcome.AtRest(0));
        assertThat(script.requests).hasSize(attempts);
    }

    @Test
    void aSurfaceThatMovesIsTestedForRestOnceAndIsBlockedAfterTwentyShortenings() {
        script.motion = 0.006;

        Outcome.Blocked blocked = (Outcome.Blocked) script.step(script.adaptive(false), answer(it -> {
            it.energyChange = 1;
            it.speed = 3e-3;
        }));

        assertThat(blocked.rejection().cause()).isEqualTo(Cause.ENERGY_ROSE);
        assertThat(script.requests).hasSize(7 + 20);
        assertThat(script.restTests).isOne();
    }

    @Test
    void aContactIsApproachedToWithinItsGap() {
        Outcome outcome = script.step(control, answer(it -> it.touches = true));

        double gap = 2e-4 * script.state.size();
        assertThat(script.requests.get(script.requests.size() - 1).tau()).isBetween(HALF * gap, gap);
        assertThat(outcome)
                .isEqualTo(new Outcome.Blocked(new Rejection(Cause.CONTACT, PLACE), Recovery.STOP_AT_CONTACT, 0));
    }

    @Test
    void aFixedStepKeepsItsLengthAndMayTurnFurther() {
        StepControl fixed = script.fixed();

        assertThat(script.step(fixed, answer(it -> it.turn = 0.9))).isInstanceOf(Outcome.Taken.class);
        assertThat(script.step(fixed, RISE)).isInstanceOf(Outcome.Blocked.class);
        assertThat(script.lengths()).containsOnly(1);
        script.motion = 0;
        assertThat(script.step(fixed, RISE)).isEqualTo(new Outcome.AtRest(0));
    }

    @Test
    void bodiesAtTheFloorOfACoarseMeshAreHeldWhileTheOthersGoOn() {
        script.state = Script.surface(Script.START_ENERGY, 1, 2);
        script.motion = 0.05;
        script.motionOfOthers = 0.02;

        assertThat(script.step(control, RISE)).isInstanceOf(Outcome.Blocked.class);
        assertThat(script.held.stream()).containsExactly(1);

        script.motion = 0.02;
        assertThat(script.step(control, RISE)).isEqualTo(new Outcome.AtRest(0));
    }

    @Test
    void aStableBodyIsHeldThoughAnotherIsUnstable() {
        script.state = Script.surface(Script.START_ENERGY, 1, 2);
        script.motion = 0.05;
        script.growthRate = 2;
        script.motionOfOthers = 0.02;

        script.step(control, RISE);

        assertThat(script.held.stream()).containsExactly(1);
    }

    /** Only the first body's mode has a speed, so the other has no way off its saddle. */
    @Test
    void aBodyThatCannotLeaveItsSaddleIsHeldAndTheRestIsStillCalledUnstable() {
        script.state = Script.surface(Script.START_ENERGY, 1, 2);
        script.motion = 0.02;
        script.motionOfOthers = 0.02;
        script.growthRate = 2;
        script.growthRateOfOthers = 3;
        script.growthSpeed = 1;

        assertThat(script.step(control, RISE)).isInstanceOf(Outcome.Taken.class);
        assertThat(script.held.stream()).containsExactly(1);

        script.growthRate = 0;
        script.growthRateOfOthers = 0;
        assertThat(script.step(control, RISE)).isEqualTo(new Outcome.AtRest(3));
    }

    @Test
    void theIterationStopsAtATenthOfTheAccuracyUnlessTheStepMovesLittle() {
        double size = script.state.size();
        Answer inaccurate = answer(it -> it.error = 1e3);

        script.step(control, good());
        assertThat(script.requests.get(0).stopping().tolerance()).isCloseTo(1e-4 * size, within(1e-15));

        script.step(control, inaccurate, inaccurate, inaccurate, inaccurate, good());
        StepRequest shorter = script.requests.get(1);
        assertThat(script.requests).allMatch(it -> it.stopping().lenient());
        assertThat(shorter.stopping().hopeless()).isCloseTo(1e-3 * size, within(1e-15));
        assertThat(shorter.stopping().tolerance()).isCloseTo(0.02 * shorter.tau(), within(1e-15));
        assertThat(script.requests.get(4).stopping().tolerance()).isCloseTo(1e-6 * size, within(1e-15));
    }

    /** With an edge of 0.17, the floor is above the first step that the speed suggests. */
    @Test
    void belowTheResolutionAStepIsOneOfEulersAndNeitherItsErrorNorAFoldRejectsIt() {
        control.resolve(0.17);

        Outcome.Taken rough = (Outcome.Taken) script.step(control, answer(it -> it.error = 1));
        assertThat(script.requests).singleElement().matches(request -> request.euler());
        assertThat(rough.hindered()).isFalse();

        Outcome.Taken folded = (Outcome.Taken) script.step(control, answer(it -> it.turn = 2));
        assertThat(folded.trial().request().tau())
                .isGreaterThanOrEqualTo(rough.trial().request().tau());
        assertThat(folded.hindered()).isTrue();
        assertThat(folded.trial().request().stopping().hopeless()).isInfinite();
    }
}
