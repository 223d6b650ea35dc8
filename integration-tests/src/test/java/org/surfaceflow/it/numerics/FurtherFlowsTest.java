package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.it.numerics.Meshes.History;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Event;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

/** Flows that keep no volume, or whose energy is not the area, against their known solutions. */
class FurtherFlowsTest {
    private static final String ANISOTROPIC = "anisotropic-surface-diffusion";

    @Tag("long")
    @Test
    void underMeanCurvatureFlowASphereShrinksAndVanishes() {
        Surface sphere = Meshes.shifted(Meshes.shape("sphere,radius=2,vertices=1442"), 5);

        History run = Meshes.history(Simulation.of(sphere).flow("mcf").accuracy(1e-4), End.time(3));

        for (Step step : run.steps()) {
            double radius =
                    step.surface().position(0).minus(new Vector3(5, 0, 0)).length();
            assertThat(radius * radius).isCloseTo(4 - 4 * step.time(), within(0.02));
        }
        assertThat(run.result().status()).isEqualTo(Status.VANISHED);
        Event event = run.result().events().get(0);
        assertThat(event.time()).isCloseTo(1, withinPercentage(0.5));
        assertThat(event.position().x()).isCloseTo(5, within(1e-3));
    }

    @Tag("long")
    @Test
    void willmoreFlowRoundsAnEllipsoid() {
        Result result = Simulation.of(Shapes.parse("ellipsoid,vertices=1002"))
                .flow("willmore")
                .run(End.equilibrium());

        assertThat(result.status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(result.last().energy()).isCloseTo(8 * Math.PI, withinPercentage(2));
    }

    /** The spectral solution has lost 2.7% of its area at rest. Nothing in the energy holds a sphere's size. */
    @ParameterizedTest
    @ValueSource(ints = {92, 162})
    void willmoreFlowDoesNotShrinkACoarseBody(int vertices) {
        Result result = Simulation.of(Shapes.parse("ellipsoid,vertices=" + vertices))
                .flow("willmore")
                .keepingResolution()
                .run(End.equilibrium());

        assertThat(result.status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(result.last().area() / result.initialArea()).isCloseTo(0.973, withinPercentage(75.0 / vertices));
    }

    @Tag("long")
    @Test
    void willmoreFlowTakesATorusToCliffords() {
        History run =
                Meshes.history(Simulation.of(Shapes.parse("torus,minor=0.45")).flow("willmore"), End.equilibrium());

        assertThat(run.steps().get(0).energy()).isGreaterThan(1.2 * 4 * Math.PI * Math.PI);
        assertThat(run.result().status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(run.result().last().energy()).isCloseTo(4 * Math.PI * Math.PI, withinPercentage(2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 4})
    void aSphereTakesOnTheSpontaneousCurvature(double curvature) {
        Result result = Simulation.of(Shapes.parse("sphere,vertices=642"))
                .flow("willmore")
                .parameter("spontaneous-curvature", curvature)
                .run(End.equilibrium());

        assertThat(result.status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(Meshes.halfWidth(result.surface(), 0)).isCloseTo(2 / curvature, withinPercentage(1));
    }

    @Tag("long")
    @Test
    void aSphereRelaxesToTheEllipsoidalWulffShape() {
        Surface sphere = Meshes.shape("sphere,vertices=1442");
        Simulation simulation = Simulation.of(sphere).flow(ANISOTROPIC).parameter("axes", "1.5x1x0.8");

        History run = Meshes.history(simulation, End.equilibrium());

        assertThat(run.result().status()).isEqualTo(Status.EQUILIBRIUM);
        StructureTest.assertStructure(run.steps());
        double scale = Meshes.radiusOfVolume(sphere.volume()) / Math.cbrt(1.5 * 0.8);
        Surface end = run.result().surface();
        assertThat(Meshes.halfWidth(end, 0)).isCloseTo(1.5 * scale, withinPercentage(1));
        assertThat(Meshes.halfWidth(end, 1)).isCloseTo(scale, withinPercentage(1));
        assertThat(Meshes.halfWidth(end, 2)).isCloseTo(0.8 * scale, withinPercentage(1));
    }

    /** The Wulff shape's distance from its centre to the tangent plane with normal n is proportional to γ(n). */
    @ParameterizedTest
    @ValueSource(doubles = 0.2)
    void aSphereRelaxesToTheCubicWulffShape(double strength) {
        Surface end = Simulation.of(Shapes.parse("sphere,vertices=1442"))
                .flow(ANISOTROPIC)
                .parameter("cubic", strength)
                .run(End.equilibrium())
                .surface();

        double alongDiagonal = 0;
        for (int vertex = 0; vertex < end.vertexCount(); vertex++) {
            alongDiagonal = Math.max(alongDiagonal, end.position(vertex).dot(new Vector3(1, 1, 1).unit()));
        }
        assertThat(Meshes.halfWidth(end, 0) / alongDiagonal)
                .isCloseTo((1 + strength) / (1 + strength / 3), withinPercentage(1));
    }

    @Tag("long")
    @Test
    void soItDoesUnderANegativeStrength() {
        aSphereRelaxesToTheCubicWulffShape(-0.15);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.23, 0.34})
    void aNonConvexEnergyWithoutRoundedCornersIsRefusedWithTheReason(double strength) {
        Simulation simulation = Simulation.of(Shapes.parse("sphere,vertices=42"))
                .flow(ANISOTROPIC)
                .parameter("cubic", strength)
                .parameter("corner-length", 0);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> simulation.runUntil(1))
                .withMessageContainingAll(ANISOTROPIC, "cubic", "ill-posed");
    }
}
