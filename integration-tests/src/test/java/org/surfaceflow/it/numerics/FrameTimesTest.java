package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.surfaceflow.it.numerics.Meshes.history;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.it.numerics.Meshes.History;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.RemeshMode;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Run;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

class FrameTimesTest {
    private static final Simulation EGG =
            Simulation.of(Shapes.parse("ellipsoid,vertices=162")).flow("vpmcf");

    private static List<Double> frameTimes(Simulation simulation, double end) {
        return history(simulation, End.time(end)).steps().stream()
                .filter(Step::isAtFrameTime)
                .map(Step::time)
                .distinct()
                .toList();
    }

    @Test
    void stepsLandOnTheVeryTimesAskedFor() {
        for (Simulation simulation : List.of(EGG, EGG.fixedSteps(7), EGG.fixedSteps(10, 2))) {
            assertThat(frameTimes(
                            simulation
                                    .frameTimes(0.25, 1e-9, 0.2500000001, 0.25)
                                    .frameEvery(0.1),
                            0.4))
                    .containsExactly(0.0, 1e-9, 0.1, 0.2, 0.25, 0.2500000001, 0.3, 0.4);
        }
    }

    @Test
    void aFrameOnAFixedStepAddsNone() {
        assertThat(EGG.fixedSteps(30).frameEvery(0.1).runUntil(0.3).last().number())
                .isEqualTo(30);
        assertThat(EGG.fixedSteps(30).frameTimes(0.015).runUntil(0.3).last().number())
                .isEqualTo(31);
    }

    /** A sphere shrinks as R² = 1 − 4t. Each frame is a result, and gets steps of at most 0.06 of its time. */
    @Test
    void framesCostFewStepsAndNoAccuracy() {
        Simulation sphere = Simulation.of(Shapes.parse("sphere")).flow("mcf");
        History framed = history(sphere.frameTimes(0.05, 0.1, 0.15), End.time(0.2));
        assertThat(framed.result().last().number()).isLessThanOrEqualTo(17 + 9 + 6 + 5 + 6);
        assertThat(framed.steps())
                .allSatisfy(step -> assertThat(step.area() / framed.result().initialArea())
                        .isCloseTo(1 - 4 * step.time(), within(0.004)));
    }

    @Test
    void denseFramesAreNotTakenForACrawl() {
        double[] times =
                IntStream.rangeClosed(1, 600).mapToDouble(k -> 0.2 + 1e-8 * k).toArray();
        History run = history(EGG.keepingResolution().frameTimes(times), End.time(0.4));
        assertThat(run.result().status()).isEqualTo(Status.FINISHED);
        assertThat(run.steps()).noneMatch(step -> step.kind() == Step.Kind.REMESH);
        assertThat(run.result().last().area())
                .isCloseTo(EGG.keepingResolution().runUntil(0.4).last().area(), withinPercentage(0.05));
    }

    @Test
    void aSurfaceAtRestIsShownAtTheLaterTimesAndOneThatHasGoneIsMissed() {
        assertThat(frameTimes(EGG.frameEvery(250), 1000)).containsExactly(0.0, 250.0, 500.0, 750.0, 1000.0);
        assertThat(EGG.frameEvery(250).runUntil(1000).status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(EGG.flow("mcf").frameTimes(0.1, 0.9).runUntil(1).warnings())
                .anyMatch(it -> it.endsWith("are missing"));
    }

    @Test
    void tooManyFramesAreRefusedWithAnyEnd() {
        Simulation dense = EGG.frameEvery(1e-12);
        for (End end : List.of(End.time(1), End.scaledTime(1), End.equilibrium())) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> dense.start(end))
                    .withMessageContaining("more than 100000");
        }
        try (Run brief = dense.start(End.time(2e-12))) {
            assertThat(brief.finish().status()).isEqualTo(Status.FINISHED);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Simulation.resume(brief.checkpoint()).start(End.equilibrium()))
                    .withMessageContaining("more than 100000");
        }
    }

    @Tag("long")
    @Test
    void aRunThatRestsLateGoesOnWithoutFramesBeyondTheLimit() {
        int[] frames = {0};
        Result result = Simulation.of(Shapes.parse("ellipsoid,vertices=42"))
                .flow("vpmcf")
                .remesh(RemeshMode.OFF)
                .frameEvery(5e-6)
                .observe(step -> frames[0] += step.isAtFrameTime() ? 1 : 0)
                .run(End.equilibrium());

        assertThat(result.status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(frames[0]).isEqualTo(100_001);
        assertThat(result.warnings()).anyMatch(it -> it.contains("after the first 100000"));
    }

    @Test
    void aResumedRunLandsAlike() {
        Simulation framed = EGG.frameTimes(0.01, 0.0101, 0.2);
        double[] whole = framed.runUntil(0.3).surface().positions();
        try (Run run = framed.start(End.time(0.3))) {
            while (run.step()) {
                assertThat(Simulation.resume(run.checkpoint())
                                .runUntil(0.3)
                                .surface()
                                .positions())
                        .isEqualTo(whole);
            }
        }
    }

    @Test
    void progressIsTheShareOfFixedStepsAndFollowsStepsThatGrow() {
        try (Run run = EGG.fixedSteps(20).start(End.time(0.4))) {
            while (run.step()) {
                assertThat(run.progress().orElseThrow())
                        .isCloseTo(run.result().last().number() / 20.0, within(1e-9));
            }
        }
        List<Double> shares = new ArrayList<>();
        List<Double> times = new ArrayList<>();
        try (Run run = Simulation.of(Shapes.parse("box,size=2x1x1,edge=0.1"))
                .flow("surface-diffusion")
                .start(End.time(0.02))) {
            for (boolean more = true; more; ) {
                more = run.step();
                shares.add(run.progress().orElseThrow());
                times.add(run.result().last().time() / 0.02);
            }
        }
        assertThat(shares).isSorted().endsWith(1.0);
        assertThat(times.get(times.size() / 2)).isLessThan(0.1);
        assertThat(shares.get(shares.size() / 2)).isBetween(0.3, 0.7);
    }
}
