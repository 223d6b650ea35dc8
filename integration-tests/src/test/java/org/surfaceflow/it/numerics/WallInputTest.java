package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.surfaceflow.it.numerics.Meshes.DIFFUSION;
import static org.surfaceflow.it.numerics.Meshes.VPMCF;
import static org.surfaceflow.it.numerics.Meshes.shape;
import static org.surfaceflow.it.numerics.OpenMeshes.UP;
import static org.surfaceflow.it.numerics.OpenMeshes.capEnergy;
import static org.surfaceflow.it.numerics.OpenMeshes.hemisphere;
import static org.surfaceflow.it.numerics.OpenMeshes.keepingStructure;
import static org.surfaceflow.it.numerics.OpenMeshes.onWall;
import static org.surfaceflow.it.numerics.OpenMeshes.pinned;
import static org.surfaceflow.it.numerics.OpenMeshes.rimPoints;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.InvalidMeshException;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Step;

/** Which inputs and flows a wall takes, and what it says of the others. */
class WallInputTest {
    @Test
    void anOpenSurfaceNeedsABoundary() {
        Surface open = hemisphere(4);

        assertThatThrownBy(
                        () -> Surface.of(open.positions(), open.connectivity().corners()))
                .isInstanceOf(InvalidMeshException.class);
        assertThatThrownBy(() -> Simulation.of(open).flow(VPMCF).runUntil(1))
                .hasMessageContaining("open, with a rim at (1.00000");
        assertThatThrownBy(() -> pinned(open, VPMCF).contactAngle(60).runUntil(1))
                .hasMessageContaining("needs the boundary 'wall'");
    }

    @Test
    void aClosedIslandLosesItsFloor(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("island.stl");
        MeshFiles.write(shape("box,size=2x1x0.5,edge=5").map(p -> p.plus(new Vector3(3, 0, 0.35))), file);

        Meshes.History history = Meshes.history(onWall(MeshFiles.read(file), DIFFUSION, 70), End.equilibrium());

        Result result = history.result();
        assertThat(result.initialArea()).isCloseTo(5, within(1e-6));
        assertThat(history.steps().get(1).kind()).isEqualTo(Step.Kind.REMESH);
        assertThat(history.steps().get(1).energy())
                .isCloseTo(history.steps().get(0).energy(), within(1e-6));
        assertThat(result.wall().orElseThrow().offset()).isEqualTo((double) 0.1f);
        assertThat(rimPoints(result.surface())).isNotEmpty().allMatch(point -> point.z() == (double) 0.1f);
        assertThat(result.last().volume()).isCloseTo(result.initialVolume(), within(1e-13));
        assertThat(result.last().energy()).isCloseTo(capEnergy(1, 70), withinPercentage(0.5));
    }

    /** The film's coordinates are round, so that they look as if single precision had rounded them. */
    @ParameterizedTest
    @CsvSource({"0, 0, 1", "0, 1, 0", "0, 0.6, 0.8"})
    void aWallAtMapCoordinatesHoldsWhatItHoldsAtTheOrigin(double x, double y, double z) {
        Vector3 normal = new Vector3(x, y, z);
        Vector3 across = new Vector3(0, z, -y);
        Vector3 map = new Vector3(500_000, 5_000_000, 0);
        Surface film = shape("box,size=4x4x1,edge=1").map(p -> p.plus(UP.times(0.5)));
        for (Surface upright : List.of(hemisphere(5), film)) {
            Surface body = upright.map(
                    p -> new Vector3(p.x(), 0, 0).plus(across.times(p.y())).plus(normal.times(p.z())));
            Result near = onWall(body, VPMCF, 70).wall(normal, 0).runUntil(1e-3);
            Simulation moved = onWall(body.map(map::plus), VPMCF, 70);
            Result far =
                    (upright.connectivity().isClosed() ? moved.wall(normal, normal.dot(map)) : moved).runUntil(1e-3);
            assertThat(far.initialVolume()).isCloseTo(upright.volume(), withinPercentage(1e-6));
            assertThat(far.last().energy()).isCloseTo(near.last().energy(), withinPercentage(0.1));
        }
    }

    @Test
    void saysWhatStandingOnTheWallDoesToTheVolume() {
        Surface raised = hemisphere(4).map(p -> p.plus(UP.times(2e-6)));
        assertThat(onWall(raised, VPMCF, 90).wall(UP, 0).runUntil(1e-7).warnings())
                .anyMatch(warning -> warning.startsWith("standing on the wall z=0 changed the volume from"));
    }

    @Test
    void namesARimOffTheWallAndASurfaceBehindIt() {
        Surface drop = hemisphere(6);
        Surface lifted = drop.map(p -> p.x() == 1 ? p.plus(UP.times(0.01)) : p);

        assertThatThrownBy(() -> onWall(lifted, VPMCF, 90).runUntil(1))
                .hasMessageContainingAll(
                        "off the wall z=0 at 1 of", "by up to 0.0100 at (1.00000, 0.00000, 0.0100000)");
        assertThatThrownBy(() -> onWall(OpenMeshes.tube(0.5, 0.3), VPMCF, 90).runUntil(1))
                .hasMessageContaining("a rim is off the wall");
        assertThatThrownBy(
                        () -> onWall(shape("sphere"), VPMCF, 90).wall(UP, -0.5).runUntil(1))
                .hasMessageContaining("passes through the wall z=-0.5");
        assertThatThrownBy(() -> onWall(shape("sphere"), VPMCF, 90).runUntil(1))
                .hasMessageContaining("say where the wall is");
        assertThatThrownBy(() -> onWall(OpenMeshes.disc(4), VPMCF, 90).runUntil(1))
                .hasMessageContaining("lies flat on the wall");
    }

    @Test
    void saysWhenTheMeshCannotResolveTheAngle() {
        assertThat(onWall(hemisphere(14), DIFFUSION, 172).runUntil(1e-7).warnings())
                .singleElement()
                .asString()
                .contains("cannot resolve the contact angle of 172 degrees", "radius 0.11");
        assertThatThrownBy(() -> onWall(hemisphere(4), DIFFUSION, 180)).hasMessageContaining("above 0 and below 180");
    }

    @Test
    void aCavityOnTheWallStaysOne() {
        Surface bubble = hemisphere(6).map(p -> new Vector3(-0.4 * p.x(), 0.4 * p.y(), 0.4 * p.z()));
        Surface both = Meshes.join(hemisphere(10), bubble);

        double[] volumes = keepingStructure(onWall(both, DIFFUSION, 70), End.time(1e-3))
                .surface()
                .componentVolumes();

        assertThat(volumes[1]).isNegative().isCloseTo(bubble.volume(), within(1e-13));
    }

    @Test
    void aPluginThatBendsUndeclaredOrReadsTheGaussianCurvatureIsRefused() {
        Energy biharmonic = energy(surface -> 0, operators -> {
            double[] load = operators.stiffnessTimes(operators.meanCurvature());
            return operators.field(vertex -> operators.meanCurvature()[vertex]
                    + 1e-3 * load[vertex] / operators.mass()[vertex]);
        });
        VelocityTerm gauss =
                VelocityTerm.of(2, 1, (operators, gradient) -> operators.massTimes(operators.gaussianCurvature()));

        for (Flow flow : List.of(
                Flow.of(biharmonic, VelocityTerm.of(4, 1, Operators::massTimes)), Flow.of(Energy.area(), gauss))) {
            assertThatThrownBy(() -> pinned(hemisphere(4), VPMCF)
                            .flow(new Meshes.Plugin("made", flow))
                            .runUntil(1))
                    .hasMessageContaining("further conditions");
        }
    }

    @Test
    void aPluginOnTheAreaRunsUnchangedThoughItsLoadReadsTheCurvatureItself() {
        Flow own = Flow.of(
                        energy(Operators::area, Operators::areaGradient),
                        VelocityTerm.of(
                                4, 1, (operators, unused) -> operators.stiffnessTimes(operators.meanCurvature())))
                .conserving(Conservation.COMPONENT_VOLUMES);
        Surface egg = hemisphere(6).map(p -> new Vector3(p.x(), p.y(), 1.4 * p.z()));

        for (Simulation simulation : List.of(
                onWall(egg, DIFFUSION, 130).fixedSteps(10, 3),
                pinned(egg, DIFFUSION).fixedSteps(10, 3))) {
            Result result = simulation.flow(new Meshes.Plugin("own", own)).runUntil(0.01);

            assertThat(Meshes.warnings(result)).isEmpty();
            assertThat(Meshes.distance(
                            result.surface(), simulation.runUntil(0.01).surface()))
                    .isLessThan(1e-8);
        }
    }

    private static Energy energy(ToDoubleFunction<Operators> value, Function<Operators, double[]> gradient) {
        return new Energy() {
            @Override
            public double value(Operators surface) {
                return value.applyAsDouble(surface);
            }

            @Override
            public double[] gradient(Operators operators) {
                return gradient.apply(operators);
            }
        };
    }
}
