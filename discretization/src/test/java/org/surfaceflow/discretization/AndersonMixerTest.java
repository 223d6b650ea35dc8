package org.surfaceflow.discretization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.surfaceflow.discretization.threads.Workers;

class AndersonMixerTest {
    @Test
    void solvesALinearSystemOnWhichPlainIterationDiverges() {
        double[] eigenvalues = {0.05, 1, 3.5};
        double[] iterate = new double[1000];
        double[] update = new double[iterate.length];
        AndersonMixer mixer = new AndersonMixer(iterate.length, new Workers(1));
        mixer.restart(1);

        for (int iteration = 0; iteration < 14; iteration++) {
            for (int i = 0; i < update.length; i++) {
                update[i] = Math.sin(i) - eigenvalues[i % 3] * iterate[i];
            }
            mixer.advance(iterate, update);
        }

        for (int i = 0; i < iterate.length; i++) {
            assertThat(iterate[i]).isCloseTo(Math.sin(i) / eigenvalues[i % 3], within(1e-8));
        }
    }
}
