package org.surfaceflow.simulation.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.surfaceflow.simulation.control.Script.PLACE;
import static org.surfaceflow.simulation.control.Script.TIMES;
import static org.surfaceflow.simulation.control.Script.answer;
import static org.surfaceflow.simulation.control.Script.good;
import static org.surfaceflow.simulation.control.Script.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.simulation.control.Rejection.Cause;
import org.surfaceflow.simulation.control.Script.Answer;

/** What follows a blocked step, a stalled energy and a crawl. */
class RecoveryTest {
    private static final Answer STALLING = answer(it -> it.speed = 1e-4);
    private static final Answer TURNED = answer(it -> it.turn = 2);

    private final Script script = new Script();

    private Recovery recovery(StepControl control, Answer always) {
        return ((Outcome.Blocked) script.step(control, always)).recovery();
    }

    @ParameterizedTest
    @CsvSource({
        "TRIANGLE_TURNED, remeshing, neck, CUT_NECK",
        "TRIANGLE_TURNED, remeshing, tube, REMESH",
        "TRIANGLE_TURNED, one mesh,  tube, STOP_AT_NECK",
        "TRIANGLE_TURNED, one mesh,  none, FAIL",
        "TRIANGLE_TURNED, fixed,     neck, FAIL",
        "NO_CONVERGENCE,  remeshing, none, REMESH",
        "LARGE_ERROR,     remeshing, none, REMESH",
        "ENERGY_ROSE,     remeshing, neck, REMESH",
        "ENERGY_ROSE,     one mesh,  neck, FAIL",
        "CONTACT,         remeshing, neck, CUT_NECK",
        "CONTACT,         remeshing, tube, STOP_AT_CONTACT",
        "CONTACT,         one mesh,  tube, STOP_AT_NECK",
        "CONTACT,         fixed,     neck, STOP_AT_CONTACT"
    })
    void followsTheCauseAndWhatIsThere(Cause cause, String steps, String there, Recovery expected) {
        StepControl control = steps.equals("fixed") ? script.fixed() : script.adaptive(steps.equals("remeshing"));
        script.step(control, good());
        script.neck = there.equals("neck");
        script.tube = !there.equals("none");

        Outcome.Blocked blocked = (Outcome.Blocked) script.step(control, answer(it -> {
            it.solved = cause != Cause.NO_CONVERGENCE;
            it.error = cause == Cause.LARGE_ERROR ? 1 : 0;
            it.turn = cause == Cause.TRIANGLE_TURNED ? 2 : 0;
            it.energyChange = cause == Cause.ENERGY_ROSE ? 1 : -1;
            it.touches = cause == Cause.CONTACT;
        }));

        assertThat(blocked.rejection().cause()).isEqualTo(cause);
        assertThat(blocked.recovery()).isEqualTo(expected);
    }

    @Test
    void aTubeInTheInputIsNoNeckThatHasClosed() {
        script.tube = true;

        assertThat(recovery(script.adaptive(false), TURNED)).isEqualTo(Recovery.FAIL);
    }

    @Test
    void anEnforcedMultiplierThatFailsGetsNoNewMesh() {
        StepControl control = new StepControl(
                new AdaptiveSteps(1, FrameTimes.NONE, 1e-3, true, TIMES),
                new MultiplierPolicy(true, false, 0),
                new StepControl.Options(1, 0, false, 1e-9, false),
                TIMES,
                script.state);

        assertThat(script.step(control, answer(it -> it.solved = false)))
                .isEqualTo(new Outcome.Blocked(new Rejection(Cause.NO_MULTIPLIER, PLACE), Recovery.FAIL, 0));
        assertThat(script.requests)
                .allMatch(it ->
                        it.withMultiplier() && it.alpha() == 1 && it.stopping().tolerance() == 1e-9);
    }

    @Test
    void aFlowThatRaisesItsEnergyIsBlamedBeforeTheMesh() {
        script.neck = true;
        script.dissipationInRestTest = -1;

        assertThat(recovery(script.adaptive(true), TURNED)).isEqualTo(Recovery.BLAME_FLOW);
    }

    @Test
    void newMeshesRunOutAndGoodStepsEarnMore() {
        StepControl control = script.adaptive(true);
        for (int mesh = 0; mesh < 4; mesh++) {
            assertThat(recovery(control, TURNED)).isEqualTo(Recovery.REMESH);
        }
        Archive saved = new Archive();
        control.save(saved);
        StepControl resumed = script.adaptive(true);
        resumed.restore(saved, true);
        assertThat(recovery(resumed, TURNED)).isEqualTo(Recovery.FAIL);

        script.step(resumed, good());
        assertThat(recovery(resumed, TURNED)).isEqualTo(Recovery.REMESH);
        assertThat(recovery(resumed, TURNED)).isEqualTo(Recovery.FAIL);
    }

    @Test
    void aBlockedStepIsRestOnlyAfterAStallAndNeverAtAContact() {
        StepControl control = script.adaptive(true);
        script.motion = 0;

        assertThat(recovery(control, TURNED)).isEqualTo(Recovery.REMESH);
        script.step(control, STALLING);
        assertThat(recovery(control, answer(it -> it.touches = true))).isEqualTo(Recovery.STOP_AT_CONTACT);
        assertThat(script.step(control, TURNED)).isEqualTo(new Outcome.AtRest(0));
    }

    @Test
    void aStallIsRestOnlyIfNothingMovesAndNoChangeOfMeshIsDue() {
        StepControl control = script.adaptive(true);
        Outcome.Taken step = (Outcome.Taken) script.step(control, STALLING);

        assertThat(control.review(script, script, step, false)).isEmpty();
        script.motion = 0;
        assertThat(control.review(script, script, step, false))
                .as("until the time has doubled")
                .isEmpty();
        step = (Outcome.Taken) script.step(control, STALLING);
        assertThat(control.review(script, script, step, true)).isEmpty();
        assertThat(control.review(script, script, step, false)).contains(new Outcome.AtRest(0));
    }

    @Test
    void aSaddleIsRestOnlyAfterFortyOfItsTimes() {
        StepControl control = script.adaptive(true);
        script.motion = 0;
        script.growthRate = 2;

        Outcome.Taken step;
        Optional<Outcome> verdict;
        do {
            step = (Outcome.Taken) script.step(control, STALLING);
            verdict = control.review(script, script, step, false);
        } while (verdict.isEmpty() && step.time() < 100);

        assertThat(verdict).contains(new Outcome.AtRest(2));
        assertThat(step.time()).isBetween(20.0, 41.0);
    }

    @Test
    void aCrawlAsksForSixNewMeshesAndThenFails() {
        StepControl control = script.adaptive(true);
        Outcome.Taken step = new Outcome.Taken(trial(1e-12, good()), script.state.surface(), 1, 0, 5, false);
        List<Outcome> outcomes = new ArrayList<>();

        for (int steps = 0; steps < 9 * 40; steps++) {
            control.review(script, script, step, false).ifPresent(outcomes::add);
        }

        assertThat(outcomes).hasSize(7);
        assertThat(outcomes.subList(0, 6)).containsOnly(Outcome.Pace.SLOW);
        assertThat(outcomes.get(6)).isEqualTo(new Outcome.Blocked(new Rejection(Cause.CRAWL, PLACE), Recovery.FAIL, 0));
    }
}
