package org.surfaceflow.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class FlowTest {
    private static final VelocityTerm SECOND = VelocityTerm.of(2, 1, Operators::consistentMassTimes);
    private static final VelocityTerm FOURTH = VelocityTerm.of(4, 1, Operators::stiffnessTimes);

    @Test
    void onlyTermsOfOneOrderHaveAScalingLaw() {
        assertThat(Flow.of(Energy.area(), SECOND, FOURTH).scalingLaw()).isEmpty();
        assertThat(Flow.of(Energy.area(), SECOND, FOURTH.times(0)).scalingLaw()).hasValue(2);
        assertThat(Flow.of(Energy.area(), FOURTH).withoutScalingLaw().scalingLaw())
                .isEmpty();
    }

    @Test
    void aFlowThatWouldNotMoveOrRunsBackwardsIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> Flow.of(Energy.area(), SECOND.times(0)));
        assertThatIllegalArgumentException().isThrownBy(() -> SECOND.times(-1));
    }

    @Test
    void aRateThatIsNoPowerHasTheOrderOfItsLongWavesAndNoScalingLaw() {
        Flow flow =
                Flow.of(Energy.area(), VelocityTerm.of(k -> k * k * k * k / (1 + k * k), Operators::stiffnessTimes));

        assertThat(flow.order()).isEqualTo(4);
        assertThat(flow.times(3).coefficient(4)).isEqualTo(3);
        assertThat(flow.scalingLaw()).isEmpty();
        assertThat(flow.times(5).decayRate(2, 100)).isEqualTo(16);
    }

    @Test
    void aRateMustRise() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> VelocityTerm.of(k -> k * k * (k * k - 1), Operators::massTimes))
                .withMessageContaining("positive and rising");
        assertThatIllegalArgumentException().isThrownBy(() -> VelocityTerm.of(0, 1, Operators::massTimes));
    }

    @Test
    void aSumNeedsAtARimWhatItsPartsNeed() {
        assertThat(Flow.of(Energy.area().plus(Energy.bending(0).times(2)), FOURTH)
                        .rimNeed())
                .isEqualTo(RimNeed.MOMENT);
        assertThat(Flow.of(Energy.area().plus(Energy.bending(0).times(0)), FOURTH)
                        .rimNeed())
                .isEqualTo(RimNeed.TENSION);
    }

    @Test
    void speciesKeepPaceWithTheFlowAndHaveNamesOfTheirOwn() {
        Flow flow = Flow.of(Energy.area(), FOURTH).carrying(Species.of("c", 2));

        assertThat(flow.times(3).species().get(0).diffusivity()).isEqualTo(6);
        assertThat(flow.scalingLaw()).isEmpty();
        assertThatIllegalArgumentException().isThrownBy(() -> flow.carrying(Species.of("c", 1)));
    }
}
