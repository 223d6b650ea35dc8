package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.it.numerics.Meshes.Plugin;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.EnergyMode;
import org.surfaceflow.simulation.Event;
import org.surfaceflow.simulation.RemeshMode;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

/** A run comes to rest only if nothing moves, and vanishes only if nothing is left. */
class EndingTest {
    /** V = 1 − H, which lowers the area less the volume. */
    private static final VelocityTerm PUSHED =
            VelocityTerm.of(2, 1, (on, mu) -> on.consistentMassTimes(on.field(v -> on.meanCurvature()[v] - 1)));

    private static final Simulation GROWING = Simulation.of(Shapes.parse("ellipsoid,radii=5x1.65x1.65,vertices=362"));

    /** The dissipation starts positive and passes through zero, while the surface grows. */
    @ParameterizedTest
    @ValueSource(ints = {0, 50})
    void aFlowThatDoesNotLowerItsEnergyIsNamed(int fixedSteps) {
        Simulation pushed = GROWING.flow(new Plugin("pushed", Flow.of(Energy.area(), PUSHED)));
        Result result = (fixedSteps > 0 ? pushed.fixedSteps(fixedSteps) : pushed).runUntil(1);

        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.message()).contains("flow 'pushed' does not lower the energy that it declares");
    }

    @Test
    void aMultiplierThatMakesTheEnergyRiseGetsAWarning() {
        Result result = Simulation.of(Shapes.parse("sphere,radius=3,vertices=162"))
                .flow(new Plugin("pushed", Flow.of(Energy.area(), PUSHED)))
                .energy(EnergyMode.ENFORCE)
                .runUntil(1);

        assertThat(result.status()).isEqualTo(Status.FINISHED);
        assertThat(result.last().dissipation()).isNegative();
        assertThat(Meshes.warnings(result))
                .singleElement()
                .asString()
                .contains("flow 'pushed' does not lower the energy");
    }

    /** The declared energy is a constant, so the flow dissipates nothing while it moves. */
    @Test
    void aFlowThatMovesWithoutDissipatingIsNotAtRest() {
        Energy constant = new Energy() {
            @Override
            public double value(Operators surface) {
                return 1;
            }

            @Override
            public double[] gradient(Operators operators) {
                return operators.newField();
            }
        };
        Result result = Simulation.of(Shapes.parse("sphere,radius=3,vertices=162"))
                .flow(new Plugin("pushed", Flow.of(constant, PUSHED)))
                .energy(EnergyMode.MONOTONE)
                .runUntil(1);

        assertThat(result.status()).isEqualTo(Status.FINISHED);
        // dR/dt = 1 − 2/R gives R + 2 ln(R − 2) = 3 + t.
        assertThat(Meshes.halfWidth(result.surface(), 0)).isCloseTo(3.370, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 300})
    void theFloorOfACoarseMeshsEnergyIsNotRest(int vertices) {
        Result result = Simulation.of(Shapes.parse("torus,minor=0.45,vertices=" + vertices))
                .flow("willmore")
                .remesh(RemeshMode.OFF)
                .run(End.equilibrium());

        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.message()).contains("flow 'willmore' still moves the surface", "too coarse");
        assertThat(result.events()).isEmpty();
    }

    /** The energy is 4π² on Clifford's torus, the least of any. */
    @Test
    void aMeshThatIsTooCoarseToRestIsRefined() {
        Result result = Simulation.of(Shapes.parse("torus,minor=0.3,vertices=200"))
                .flow("willmore")
                .run(End.equilibrium());

        assertThat(result.status()).isEqualTo(Status.EQUILIBRIUM);
        // Whether one halving of the edges is enough for it to rest depends on the steps.
        assertThat(result.surface().vertexCount()).isGreaterThan(500);
        assertThat(result.last().energy()).isCloseTo(4 * Math.PI * Math.PI, withinPercentage(2));
    }

    /** The bodies meet in the last ten-thousandth of their way to rest. */
    @Test
    void aContactNearRestIsAContact() {
        Surface lens = Meshes.map(
                Meshes.shape("sphere,vertices=642"), p -> new Vector3(0.99 * p.x(), p.y() / 0.995, p.z() / 0.995));
        Simulation alone = Simulation.of(lens).flow(Meshes.VPMCF).accuracy(1e-5);
        double reach = Meshes.halfWidth(alone.runUntil(5).surface(), 0);
        Result result = Simulation.of(Meshes.join(lens, Meshes.shifted(lens, 2 * reach - 1e-4)))
                .flow(Meshes.VPMCF)
                .accuracy(1e-5)
                .runUntil(5);

        assertThat(result.last().dissipation() / result.last().energy()).isLessThan(1e-6);
        assertThat(result.status()).isEqualTo(Status.SINGULARITY);
        assertThat(result.events()).extracting(Event::kind).containsExactly(Event.Kind.CONTACT);
    }

    @ParameterizedTest
    @CsvSource({"300, 1", "1, 5000"})
    void aSphereThatShrinksToItsPreferredRadiusHasNotVanished(double radius, double curvature) {
        Result result = Simulation.of(Shapes.parse("sphere,vertices=162,radius=" + radius))
                .flow("willmore")
                .parameter("spontaneous-curvature", curvature)
                .run(End.equilibrium());

        assertThat(result.status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(result.events()).isEmpty();
        assertThat(Meshes.halfWidth(result.surface(), 0)).isCloseTo(2 / curvature, withinPercentage(1));
    }

    @Test
    void norIsSuchASphereRemovedFromBesideALargerOne() {
        Surface bodies = Meshes.join(
                Meshes.shape("sphere,vertices=162,radius=300"),
                Meshes.shifted(Meshes.shape("sphere,vertices=162,radius=6"), 400));
        Result result = Simulation.of(bodies)
                .flow("willmore")
                .parameter("spontaneous-curvature", 1)
                .runUntil(300);

        assertThat(result.status()).isEqualTo(Status.FINISHED);
        assertThat(result.events()).isEmpty();
        assertThat(Meshes.radiusOfVolume(result.surface().componentVolumes()[1]))
                .isCloseTo(2, withinPercentage(3));
    }

    /** It is below the large one's resolution, and steps that are meant for that one would throw it about. */
    @ParameterizedTest
    @ValueSource(doubles = {3, 4, 5})
    void andItStaysNearItsPreferredRadius(double radius) {
        Surface bodies = Meshes.join(
                Meshes.shape("sphere,vertices=162,radius=300"),
                Meshes.shifted(Meshes.shape("sphere,vertices=162,radius=" + radius), 400));
        List<Step> steps = new ArrayList<>();
        Simulation.of(bodies)
                .flow("willmore")
                .parameter("spontaneous-curvature", 1)
                .observe(steps::add)
                .runUntil(300);

        assertThat(steps)
                .filteredOn(step -> step.time() > 100)
                .isNotEmpty()
                .allSatisfy(step -> assertThat(
                                Meshes.radiusOfVolume(step.bodies().get(1).volume()))
                        .isCloseTo(2, withinPercentage(5)));
    }

    /** With c < 0, dR/dt = −c² / R − 2 |c| / R², which takes (1/2 − a + a² ln(1 + 1/a)) / c², with a = 2 / |c|, from R = 1 to 0. */
    @Test
    void aSphereThatPrefersTheOppositeCurvatureVanishes() {
        Result result = Simulation.of(Shapes.parse("sphere,vertices=642"))
                .flow("willmore")
                .parameter("spontaneous-curvature", -20)
                .run(End.equilibrium());

        assertThat(result.status()).isEqualTo(Status.VANISHED);
        assertThat(result.last().time()).isCloseTo((0.4 + 0.01 * Math.log(11)) / 400, withinPercentage(3));
    }

    @Test
    void aScaledTimeWithoutAScalingLawGetsAWarning() {
        Simulation willmore =
                Simulation.of(Shapes.parse("ellipsoid,vertices=162")).flow("willmore");
        Simulation withLength = willmore.parameter("spontaneous-curvature", 1);

        assertThat(Meshes.warnings(withLength.run(End.scaledTime(1e-3))))
                .singleElement()
                .asString()
                .contains("flow 'willmore' has no scaling law");
        assertThat(Meshes.warnings(withLength.runUntil(1e-3))).isEmpty();
        assertThat(Meshes.warnings(willmore.run(End.scaledTime(1e-3)))).isEmpty();
    }
}
