package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.it.numerics.Meshes.History;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Event;
import org.surfaceflow.simulation.RemeshMode;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.SingularityMode;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

/** The times are those of Jiang, Su and Zhang, SIAM J. Sci. Comput. 46 (2024). */
class SingularityTest {
    private static List<Event.Kind> kinds(Result result) {
        return result.events().stream().map(Event::kind).toList();
    }

    @Test
    @Tag("long")
    void theThinDumbbellPinchesOnTimeAndBothHalvesVanish() {
        Result result = Simulation.of(Shapes.parse("dumbbell")).flow("mcf").run(End.equilibrium());

        assertThat(kinds(result)).containsExactly(Event.Kind.PINCH_OFF, Event.Kind.VANISHED, Event.Kind.VANISHED);
        assertThat(result.events().get(0).time()).isCloseTo(0.0591, withinPercentage(3));
        assertThat(result.events().get(0).position().length()).isLessThan(0.02);
        assertThat(result.status()).isEqualTo(Status.VANISHED);
    }

    @Test
    @Tag("long")
    void theFatDumbbellShrinksToAPoint() {
        Result result =
                Simulation.of(Shapes.parse("dumbbell,neck=0.4")).flow("mcf").run(End.equilibrium());

        assertThat(kinds(result)).containsExactly(Event.Kind.VANISHED);
        assertThat(result.last().time()).isCloseTo(0.0908, withinPercentage(1));
    }

    @Test
    @Tag("long")
    void theLongBoxPinchesAndBecomesTwoSpheres() {
        Simulation box = Simulation.of(Shapes.parse("box,size=8x1x1,edge=0.1")).flow(Meshes.DIFFUSION);

        History run = Meshes.history(box, End.time(1));

        assertThat(kinds(run.result())).containsExactly(Event.Kind.PINCH_OFF);
        assertThat(run.result().events().get(0).time()).isBetween(0.36, 0.385);
        StructureTest.assertStructure(run.steps());
        Surface end = run.result().surface();
        assertThat(end.componentVolumes()).containsExactly(new double[] {4, 4}, within(0.02));
        assertThat(Meshes.areaOverSphere(end.area() / 2, 4)).isLessThan(1.005);
    }

    @Test
    @Tag("long")
    void theFlowerTorusClosesItsHoleAndBecomesASphere() {
        Simulation flower =
                Simulation.of(Shapes.parse("flower-torus,vertices=2000")).flow(Meshes.VPMCF);

        History run = Meshes.history(flower, End.equilibrium());

        assertThat(kinds(run.result())).containsExactly(Event.Kind.PINCH_OFF);
        assertThat(run.result().events().get(0).position().length()).isLessThan(0.05);
        StructureTest.assertStructure(run.steps());
        Surface end = run.result().surface();
        assertThat(end.connectivity().componentGenus()).containsExactly(0);
        assertThat(Meshes.areaOverSphere(end.area(), end.volume())).isLessThan(1.005);
    }

    /** dR/dt = −2/R + 2 (R₁ + R₂)/(R₁² + R₂²) for each sphere. */
    @Test
    @Tag("long")
    void theSmallerOfTwoSpheresRipensAway() {
        Surface bodies = Meshes.join(
                Meshes.shape("sphere,vertices=1002"),
                Meshes.shifted(Meshes.shape("sphere,radius=0.7,vertices=642"), 4));
        double large = Meshes.radiusOfVolume(bodies.componentVolumes()[0]);
        double small = Meshes.radiusOfVolume(bodies.componentVolumes()[1]);
        double lifetime = 0;
        for (; small > 1e-2; lifetime += 1e-6) {
            double mean = 2 * (large + small) / (large * large + small * small);
            large += 1e-6 * (mean - 2 / large);
            small += 1e-6 * (mean - 2 / small);
        }

        History run = Meshes.history(Simulation.of(bodies).flow(Meshes.VPMCF).accuracy(1e-4), End.equilibrium());

        assertThat(kinds(run.result())).containsExactly(Event.Kind.VANISHED);
        assertThat(run.result().events().get(0).time()).isCloseTo(lifetime, withinPercentage(2));
        assertThat(run.result().events().get(0).position().x()).isCloseTo(4, within(0.05));
        assertThat(run.result().last().componentCount()).isEqualTo(1);
        StructureTest.assertStructure(run.steps());
    }

    @ParameterizedTest
    @CsvSource({"AUTO, STOP", "OFF, CUT"})
    @Tag("long")
    void withoutCuttingARunStopsAtTheNeckWithItsLastGoodSurface(RemeshMode remesh, SingularityMode atSingularity) {
        History run = Meshes.history(
                Simulation.of(Shapes.parse("box,size=8x1x1,edge=0.2"))
                        .flow(Meshes.DIFFUSION)
                        .remesh(remesh)
                        .atSingularity(atSingularity),
                End.time(1));

        assertThat(run.result().status()).as(run.result().message()).isEqualTo(Status.SINGULARITY);
        assertThat(kinds(run.result())).containsExactly(Event.Kind.PINCH_OFF);
        assertThat(run.result().last().time()).isBetween(0.36, 0.42);
        assertThat(run.steps()).hasSizeLessThan(500).noneMatch(step -> step.kind() == Step.Kind.SURGERY);
        StructureTest.assertStructure(run.steps());
    }

    /** Each flat ellipsoid swells towards a sphere of radius 0.63. */
    @ParameterizedTest
    @CsvSource({"0.8, true", "1.3, false"})
    void bodiesThatSwellStopOnlyIfTheyMeet(double distance, boolean meet) {
        Surface lens = Meshes.shape("ellipsoid,radii=0.25x1x1,vertices=642");

        Result result = Simulation.of(Meshes.join(lens, Meshes.shifted(lens, distance)))
                .flow(Meshes.DIFFUSION)
                .run(End.equilibrium());

        assertThat(result.warnings()).isEmpty();
        assertThat(result.status()).isEqualTo(meet ? Status.SINGULARITY : Status.EQUILIBRIUM);
        assertThat(kinds(result)).isEqualTo(meet ? List.of(Event.Kind.CONTACT) : List.of());
        if (meet) {
            assertThat(result.events()
                            .get(0)
                            .position()
                            .minus(new Vector3(0.4, 0, 0))
                            .length())
                    .isLessThan(0.3);
            assertThat(Meshes.halfWidth(result.surface(), 0)).isCloseTo(0.8, within(0.01));
        }
    }

    @Test
    void bodiesThatOverlapInTheInputGetAWarningAndGoOn() {
        Surface lens = Meshes.shape("ellipsoid,vertices=162");

        Result result = Simulation.of(Meshes.join(lens, Meshes.shifted(lens, 1)))
                .flow(Meshes.DIFFUSION)
                .runUntil(0.1);

        assertThat(Meshes.warnings(result)).singleElement().asString().contains("near (");
        assertThat(result.status()).isEqualTo(Status.FINISHED);
    }
}
