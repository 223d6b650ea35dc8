package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.Parameter;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.it.numerics.Meshes.History;
import org.surfaceflow.it.numerics.Meshes.Plugin;
import org.surfaceflow.simulation.BoundaryMode;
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

    /** Any history of the old value would show in the first steps, and a stale tension of the wall in the energy. */
    @ParameterizedTest
    @CsvSource({"capillary, gravity, 4", "anisotropic-surface-diffusion, axes, 1x1x1.5"})
    void soDoesTheSameFlowWithAnotherParameter(String flow, String name, String value) {
        Simulation drop = Simulation.of(Meshes.shape("island,size=1x1x1,vertices=300"))
                .boundary(BoundaryMode.WALL)
                .contactAngle(110)
                .keepingResolution()
                .accuracy(1e-4)
                .flow(flow);
        Checkpoint checkpoint = atEnd(drop, End.time(0.02));
        Result unchanged = Simulation.resume(checkpoint).runUntil(0.04);
        Surface between = Simulation.resume(checkpoint).run(checkpoint.end()).surface();

        Result resumed = Simulation.resume(checkpoint).parameter(name, value).runUntil(0.04);

        Step expected =
                drop.startingFrom(between).parameter(name, value).runUntil(0.02).last();
        assertThat(resumed.parameters()).containsEntry(name, value);
        assertThat(resumed.last().energy()).isCloseTo(expected.energy(), withinPercentage(0.02));
        assertThat(resumed.last().area())
                .isCloseTo(expected.area(), within(Math.abs(unchanged.last().area() - expected.area()) / 20));
        assertThat(resumed.last().volume()).isCloseTo(resumed.initialVolume(), withinPercentage(1e-10));
    }

    @Test
    void aSurfaceThatHasVanishedTakesNoNewParameter() {
        FlowProvider shrinking = new FlowProvider() {
            @Override
            public String name() {
                return "shrinking";
            }

            @Override
            public String description() {
                return "Mean curvature flow, with a parameter that it ignores.";
            }

            @Override
            public List<Parameter<?>> parameters() {
                return List.of(Parameter.number("rate", "Has no effect.", 1));
            }

            @Override
            public Flow create(Arguments arguments) {
                return Flow.of(Energy.area(), VelocityTerm.of(2, 1, Operators::consistentMassTimes));
            }
        };
        Checkpoint vanished = atEnd(ELLIPSOID.flow(shrinking), End.time(1));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Simulation.resume(vanished)
                        .flow(shrinking)
                        .parameter("rate", 2)
                        .runUntil(2))
                .withMessageContaining("has vanished");
    }

    @Test
    void fixedStepsKeepTheirTimes() {
        Checkpoint checkpoint = atEnd(ELLIPSOID.flow("mcf").fixedSteps(10), End.time(0.1));

        History run = Meshes.history(Simulation.resume(checkpoint).flow(Meshes.VPMCF), End.time(0.15));

        assertThat(run.steps()).hasSize(5).allMatch(step -> Math.abs(step.tau() - 0.01) < 1e-15);
    }
}
