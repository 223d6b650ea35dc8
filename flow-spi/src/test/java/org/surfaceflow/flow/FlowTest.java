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
}
