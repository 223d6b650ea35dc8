package org.surfaceflow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class SolverRequestTest {
    private final SolverRequest full = SolverRequest.of(new int[] {0, 1, 3}, new int[] {0, 0, 1});

    @Test
    void equilibrationGivesAUnitDiagonal() {
        double[] scaled = new double[3];
        double[] scales = new double[2];

        full.equilibrate(new double[] {4, -2, 16}, scaled, scales);

        assertThat(scaled).containsExactly(1, -0.25, 1);
        assertThat(scales).containsExactly(0.5, 0.25);
        assertThatExceptionOfType(SolverException.class)
                .isThrownBy(() -> full.equilibrate(new double[] {4, -2, 0}, scaled, scales))
                .withMessageContaining("column 1");
    }

    @Test
    void aColumnMustEndOnItsDiagonal() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SolverRequest.of(new int[] {0, 1, 3}, new int[] {0, 1, 0}))
                .withMessageContaining("column 1");
    }
}
