package org.surfaceflow.simulation.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.surfaceflow.simulation.control.Script.answer;
import static org.surfaceflow.simulation.control.Script.good;
import static org.surfaceflow.simulation.control.Script.surface;
import static org.surfaceflow.simulation.control.Script.trial;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.discretization.SurfaceState;
import org.surfaceflow.simulation.control.Script.Answer;

/** In each trial the energy falls by 1. */
class MultiplierPolicyTest {
    private static final SurfaceState BEFORE = surface(Script.START_ENERGY, 1, 1);

    @ParameterizedTest
    @CsvSource({"1.01, true, true", "0.97, true, false", "1.05, false, false"})
    void anOptionalMultiplierServesOnlyNearOne(double multiplier, boolean accepted, boolean kept) {
        MultiplierPolicy policy = new MultiplierPolicy(true, true, 0);
        Answer answer = answer(it -> it.multiplier = multiplier);

        assertThat(policy.accepts(trial(1, answer))).isEqualTo(accepted);
        policy.accepted(BEFORE, trial(1, answer));
        assertThat(policy.isActive()).isEqualTo(kept);
    }

    @ParameterizedTest
    @CsvSource({"1.005, true", "1.015, false"})
    void itComesBackOnceTheEnergyFallsByAboutTheDissipation(double dissipation, boolean back) {
        MultiplierPolicy policy = new MultiplierPolicy(true, true, 0);
        assertThat(policy.drop()).isTrue();
        assertThat(policy.drop()).isFalse();

        policy.accepted(BEFORE, trial(1, answer(it -> it.dissipation = dissipation)));

        assertThat(policy.isActive()).isEqualTo(back);
    }

    @Test
    void anEnforcedMultiplierGoesOnlyAtTheReleaseRateAndThenForGood() {
        MultiplierPolicy policy = new MultiplierPolicy(true, false, 0.1);
        assertThat(policy.drop()).isFalse();
        assertThat(policy.accepts(trial(1, answer(it -> it.multiplier = 3)))).isTrue();
        assertThat(policy.accepts(trial(1, answer(it -> it.multiplier = -1)))).isFalse();

        policy.accepted(BEFORE, trial(5, good()));
        assertThat(policy.isActive()).isTrue();
        policy.accepted(BEFORE, trial(20, good()));
        policy.accepted(BEFORE, trial(0.01, good()));
        assertThat(policy.isActive()).isFalse();
    }

    @Test
    void aMultiplierThatIsNotWantedNeverComes() {
        MultiplierPolicy policy = new MultiplierPolicy(false, true, 0);

        policy.accepted(BEFORE, trial(0.01, good()));

        assertThat(policy.isActive()).isFalse();
    }
}
