package org.surfaceflow.flow.anisotropic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.geometry.Vector3;

class AxesTest {
    private static Energy energy(String axes) {
        FlowProvider flow = new AnisotropicSurfaceDiffusion();
        return flow.create(Arguments.of(flow.parameters(), Map.of("axes", axes)))
                .energy();
    }

    @Test
    void axesAreWrittenLikeAnyOtherNumber() {
        assertThat(energy("1e-9x+.5x2E10")).isEqualTo(new CrystalEnergy(new Vector3(1e-9, 0.5, 2e10), 0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0x1x1", "1x-1x1", "1x1x1e-400", "1e400x1x1", "NaNx1x1", "1fx1x1", "1x1", "1x1x1x", ""})
    void aRefusalSaysWhatWouldDo(String axes) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> energy(axes))
                .withMessageContaining("three numbers from 1e-30 to 1e30");
    }
}
