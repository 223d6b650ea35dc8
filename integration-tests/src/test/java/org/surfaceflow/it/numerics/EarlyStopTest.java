package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.fields.Locator;
import org.surfaceflow.geometry.fields.Sheet;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.EnergyMode;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Run;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Step;

/** By default, each step's iteration stops at what the step's accuracy needs. */
class EarlyStopTest {
    @ParameterizedTest
    @CsvSource({"box, surface-diffusion, 0.02", "h, vpmcf, 0.1", "'dumbbell,vertices=1000', mcf, 0.03"})
    void thatHalvesTheIterationsAndMovesTheResultByLessThanTheAccuracy(String shape, String flow, double time) {
        Simulation simulation = Simulation.of(Shapes.parse(shape)).flow(flow);

        Result early = simulation.runUntil(time);
        Result full = simulation.tolerance(1e-9).runUntil(time);

        Surface surface = early.surface();
        assertThat(2 * early.iterations()).isLessThan(full.iterations());
        assertThat(Arrays.stream(new Locator(Sheet.of(full.surface())).distancesOf(surface))
                        .max()
                        .orElseThrow())
                .isLessThan(1e-3 * surface.size());
    }

    @Test
    void anEnergyLawThatIsEnforcedIsStillSolvedFor() {
        Simulation simulation = Simulation.of(Shapes.parse("ellipsoid,vertices=300"))
                .flow("vpmcf")
                .energy(EnergyMode.ENFORCE)
                .keepingResolution();
        try (Run run = simulation.start(End.time(0.3))) {
            // The first step is so short that even the full tolerance shows in it.
            for (boolean more = run.step(); more; ) {
                double before = run.result().last().energy();
                more = run.step();
                Step step = run.result().last();

                assertThat((before - step.energy()) / (step.tau() * step.dissipation()))
                        .isCloseTo(1, within(1e-5));
            }
        }
    }
}
