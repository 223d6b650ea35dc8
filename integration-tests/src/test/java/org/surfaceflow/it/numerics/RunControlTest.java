package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.EnergyMode;
import org.surfaceflow.simulation.Plugins;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Run;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

/** Starting, stepping and stopping, as a program sees them. */
@Isolated("its parallel stream needs both of the test threads")
class RunControlTest {
    private static final Simulation ELLIPSOID = Simulation.of(Meshes.golden("ellipsoid-192.off"))
            .flow(Meshes.DIFFUSION)
            .keepingResolution();

    @Test
    void steppingByHandGivesWhatRunningDoes() {
        List<Step> seen = new ArrayList<>();
        try (Run run = ELLIPSOID.observe(seen::add).start(End.time(0.123))) {
            while (run.step()) {
                assertThat(run.result().status()).isEqualTo(Status.RUNNING);
            }
            assertThat(run.result().surface().positions())
                    .isEqualTo(ELLIPSOID.runUntil(0.123).surface().positions());
            assertThat(run.result().last().time()).isEqualTo(0.123);
            assertThat(seen).hasSize(run.result().last().number() + 1);
            assertThat(seen.get(0).kind()).isEqualTo(Step.Kind.START);
        }
    }

    @Test
    void aCancelledRunKeepsItsLastStep() {
        try (Run run = ELLIPSOID.start(End.time(1))) {
            run.step();
            run.cancel();
            Result result = run.finish();

            assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
            assertThat(result.last().number()).isEqualTo(1);
        }
    }

    @Test
    void runsOnManyThreadsDoNotDisturbEachOther() {
        Simulation byInstance = ELLIPSOID
                .flow(Plugins.installed().flow(Meshes.DIFFUSION))
                .solver(Plugins.installed().defaultSolver());
        double[] alone = ELLIPSOID.runUntil(0.1).surface().positions();

        assertThat(IntStream.range(0, 8)
                        .parallel()
                        .mapToObj(run -> byInstance.runUntil(0.1).surface().positions()))
                .allSatisfy(positions -> assertThat(positions).isEqualTo(alone));
    }

    @Test
    void fixedStepsThatFailNameTheSettingThatHelps() {
        Result result = Simulation.of(Shapes.parse("box"))
                .flow(Meshes.DIFFUSION)
                .damping(0)
                .fixedSteps(3)
                .runUntil(1);

        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.message()).contains("Fixed step", "near (", "more steps", "damping of 0.25");
    }

    /**
     * A bending energy has its floor off the equilibrium. The multiplier is singular there, so round-off decides
     * whether a run gets as far as rest before it fails.
     */
    @Test
    void anEnforcedMultiplierFailsNearEquilibriumAndSaysSo() {
        Map<Status, List<Result>> endings = IntStream.range(0, 4)
                .mapToObj(copy -> Meshes.golden("ellipsoid-192.off").map(point -> point.times(1 + 1e-7 * copy)))
                .map(surface -> Simulation.of(surface)
                        .flow("willmore")
                        .energy(EnergyMode.ENFORCE)
                        .keepingResolution()
                        .runUntil(50))
                .collect(Collectors.groupingBy(Result::status));

        assertThat(endings.keySet()).isSubsetOf(Status.FAILED, Status.EQUILIBRIUM, Status.FINISHED);
        assertThat(endings.get(Status.FAILED))
                .isNotEmpty()
                .allSatisfy(result -> assertThat(result.message()).contains("energy mode 'auto'"));
        assertThat(endings.values().stream()
                        .flatMap(List::stream)
                        .filter(result -> result.status().isSuccess()))
                .allSatisfy(result -> assertThat(Meshes.areaOverSphere(
                                result.last().area(), result.last().volume()))
                        .isLessThan(1.01));
    }

    @Test
    void badSettingsAreRefusedByName() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ELLIPSOID.flow("heat").runUntil(1))
                .withMessageContainingAll("heat", "surface-diffusion", "vpmcf");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ELLIPSOID.alpha(Double.NaN))
                .withMessageContaining("alpha");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ELLIPSOID.fixedSteps(5).run(End.equilibrium()))
                .withMessageContaining("end time");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ELLIPSOID.reference(Meshes.shape("sphere")))
                .withMessageContaining("same triangles");
    }
}
