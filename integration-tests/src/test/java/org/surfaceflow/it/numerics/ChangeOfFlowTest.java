package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.it.numerics.Meshes.History;
import org.surfaceflow.it.numerics.Meshes.Plugin;
import org.surfaceflow.simulation.Checkpoint;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Run;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

/** A run that is resumed under another flow goes on as a new run from that surface would. */
class ChangeOfFlowTest {
    private static final Simulation ELLIPSOID =
            Simulation.of(Meshes.shape("ellipsoid,vertices=362")).keepingResolution();

    private static Checkpoint atEnd(Simulation simulation, End end) {
        try (Run run = simulation.start(end)) {
            assertThat(run.finish().status().isSuccess()).isTrue();
            return run.checkpoint();
        }
    }

    @ParameterizedTest
    @CsvSource({"mcf, surface-diffusion", "mcf, vpmcf", "surface-diffusion, mcf", "willmore, vpmcf"})
    void theNewFlowTakesOverTheSurfaceAsItIs(String first, String second) {
        Checkpoint checkpoint = atEnd(ELLIPSOID.flow(first), End.time(0.1));
        Surface between = Simulation.resume(checkpoint).run(checkpoint.end()).surface();

        Result resumed = Simulation.resume(checkpoint).flow(second).runUntil(0.15);

        Step expected = Simulation.of(between)
                .keepingResolution()
                .flow(second)
                .runUntil(0.05)
                .last();
        assertThat(resumed.status()).isEqualTo(Status.FINISHED);
        assertThat(resumed.last().area()).isCloseTo(expected.area(), withinPercentage(0.1));
        assertThat(resumed.last().volume())
                .isCloseTo(expected.volume(), withinPercentage(second.equals("mcf") ? 0.2 : 1e-11));
    }

    @Test
    void restUnderOneFlowIsNotRestUnderAnother() {
        Checkpoint atRest = atEnd(ELLIPSOID.flow(Meshes.VPMCF), End.equilibrium());
        Flow shrinking = Flow.of(Energy.area(), VelocityTerm.of(2, 1, Operators::consistentMassTimes));

        assertThat(Simulation.resume(atRest).run(atRest.end()).last().time()).isEqualTo(atRest.time());
        assertThat(Simulation.resume(atRest).flow("mcf").run(atRest.end()).status())
                .isEqualTo(Status.VANISHED);
        assertThat(Simulation.resume(atRest)
                        .flow(new Plugin(Meshes.VPMCF, shrinking))
                        .run(atRest.end())
                        .status())
                .isEqualTo(Status.VANISHED);
    }

    @Test
    void fixedStepsKeepTheirTimes() {
        Checkpoint checkpoint = atEnd(ELLIPSOID.flow("mcf").fixedSteps(10), End.time(0.1));

        History run = Meshes.history(Simulation.resume(checkpoint).flow(Meshes.VPMCF), End.time(0.15));

        assertThat(run.steps()).hasSize(5).allMatch(step -> Math.abs(step.tau() - 0.01) < 1e-15);
    }
}
