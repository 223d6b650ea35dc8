package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.surfaceflow.it.numerics.Meshes.DIFFUSION;
import static org.surfaceflow.it.numerics.Meshes.VPMCF;
import static org.surfaceflow.it.numerics.Meshes.shape;
import static org.surfaceflow.it.numerics.OpenMeshes.UP;
import static org.surfaceflow.it.numerics.OpenMeshes.capEnergy;
import static org.surfaceflow.it.numerics.OpenMeshes.height;
import static org.surfaceflow.it.numerics.OpenMeshes.hemisphere;
import static org.surfaceflow.it.numerics.OpenMeshes.keepingStructure;
import static org.surfaceflow.it.numerics.OpenMeshes.onWall;
import static org.surfaceflow.it.numerics.OpenMeshes.pinned;
import static org.surfaceflow.it.numerics.OpenMeshes.points;
import static org.surfaceflow.it.numerics.OpenMeshes.rimPoints;
import static org.surfaceflow.it.numerics.OpenMeshes.rimRadius;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.EnergyMode;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

/** A drop on a wall, against exact solutions and against the closed scheme. */
class SessileDropTest {
    @Test
    void followsTheSpectralSolutions() throws IOException {
        List<String[]> rows = Meshes.goldenTable("drop-exact.tsv");
        assertThat(rows).hasSize(14);
        double sum = 0;
        for (String[] row : rows) {
            Result result = keepingStructure(
                    simulationOf(row, Meshes.golden("hemisphere-592.off")), End.time(Double.parseDouble(row[4])));

            double error = errorAgainst(row, result.surface());
            assertThat(error).as(String.join(" ", row)).isLessThan(6e-3);
            sum += error;
        }
        assertThat(sum / rows.size()).isLessThan(1.4e-3);
    }

    /** A tangential correction that overshoots beside the rim has steps rejected, and takes several times as many. */
    @ParameterizedTest
    @CsvSource({"vpmcf, 150", "vpmcf, 120", "surface-diffusion, 30"})
    void aSteepOrShallowRimCostsFewIterations(String flow, double angle) {
        Result result = onWall(shape("island"), flow, angle).run(End.equilibrium());

        assertThat(result.status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(result.iterations()).isLessThan(1200);
    }

    private static Simulation simulationOf(String[] row, Surface hemisphere) {
        Surface start = hemisphere.map(p -> new Vector3(p.x(), p.y(), Double.parseDouble(row[3]) * p.z()));
        Simulation simulation =
                row[2].equals("pinned") ? pinned(start, row[0]) : onWall(start, row[0], Double.parseDouble(row[2]));
        return row[1].equals("0") ? simulation : simulation.parameter("gravity", row[1]);
    }

    private static double errorAgainst(String[] row, Surface end) {
        return Math.max(
                Math.abs(rimRadius(end) - Double.parseDouble(row[6])),
                Math.abs(height(end) - Double.parseDouble(row[7])));
    }

    /** The rows are those at the later time: both flows at 60 and 120 degrees, and pinned. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 5, 7, 9, 11})
    void isOfSecondOrderInSpace(int number) throws IOException {
        String[] row = Meshes.goldenTable("drop-exact.tsv").get(number);
        double[] errors = IntStream.of(6, 12, 24)
                .mapToDouble(rings -> errorAgainst(
                        row,
                        simulationOf(row, hemisphere(rings))
                                .energy(EnergyMode.MONOTONE)
                                .fixedSteps(5 * rings, 3)
                                .runUntil(Double.parseDouble(row[4]))
                                .surface()))
                .toArray();
        assertThat(errors[2]).isLessThan(8e-4);
        assertThat(Math.log(errors[0] / errors[2]) / Math.log(4)).isGreaterThan(1.7);
    }

    @ParameterizedTest
    @CsvSource({"3, MONOTONE", "5, MONOTONE", "7, MONOTONE", "11, MONOTONE", "2, ENFORCE", "6, ENFORCE"})
    void isOfSecondOrderInTime(int number, EnergyMode mode) throws IOException {
        String[] row = Meshes.goldenTable("drop-exact.tsv").get(number);
        List<Result> ends = IntStream.of(80, 160, 320)
                .mapToObj(steps -> simulationOf(row, hemisphere(7))
                        .energy(mode)
                        .tolerance(1e-11)
                        .fixedSteps(steps, 3)
                        .runUntil(Double.parseDouble(row[4])))
                .toList();
        assertThat(ends).allMatch(result -> result.status() == Status.FINISHED);
        assertThat(Meshes.orders(ends.stream().map(Result::surface).toList()).get(0))
                .isCloseTo(2, within(0.15));
    }

    @ParameterizedTest
    @CsvSource({
        "surface-diffusion, 0.02",
        "anisotropic-surface-diffusion, 0.02",
        "vpmcf, 0.2",
        "mcf, 0.1",
        "capillary, 0.2"
    })
    void atARightAngleMovesLikeHalfOfItsMirroredSelf(String flow, double time) {
        Surface half = hemisphere(8)
                .map(p -> new Vector3(1.6 * p.x() + 0.3 * p.y() * p.y(), p.y(), p.z() * (1 + 0.2 * p.x())));
        UnaryOperator<Simulation> fixed = it -> (flow.startsWith("aniso") ? it.parameter("axes", "1.2x1x0.9") : it)
                .fixedSteps(20, 2)
                .alpha(1)
                .energy(EnergyMode.ENFORCE)
                .tolerance(1e-11);

        Result open = fixed.apply(onWall(half, flow, 90)).runUntil(time);
        Result closed =
                fixed.apply(Simulation.of(OpenMeshes.mirrored(half)).flow(flow)).runUntil(time);
        assertThat(open.status()).isEqualTo(Status.FINISHED);
        assertThat(Meshes.distance(open.surface(), half)).isGreaterThan(0.05);
        assertThat(Meshes.distance(open.surface(), closed.surface())).isLessThan(1e-9);
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, 15, 60, 90, 120, 150})
    void restsAsASphericalCap(double angle) {
        Result result = keepingStructure(onWall(hemisphere(14), DIFFUSION, angle), End.equilibrium());

        assertThat(result.status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(result.warnings()).isEmpty();
        assertThat(result.last().energy()).isCloseTo(capEnergy(result.last().volume(), angle), withinPercentage(0.5));
    }

    @Test
    void theMultiplierMakesTheEnergyWithItsWallFallByTheDissipation() {
        List<Step> steps = Meshes.history(
                        onWall(hemisphere(8), DIFFUSION, 130)
                                .energy(EnergyMode.ENFORCE)
                                .fixedSteps(30, 3)
                                .tolerance(1e-12),
                        End.time(0.01))
                .steps();

        assertThat(steps).hasSize(31);
        double wetted = 24 * Math.sin(2 * Math.PI / 48);
        assertThat(steps.get(0).energy())
                .isCloseTo(steps.get(0).area() - Math.cos(Math.toRadians(130)) * wetted, within(1e-13));
        for (int k = 1; k < steps.size(); k++) {
            Step step = steps.get(k);
            assertThat(steps.get(k - 1).energy() - step.energy())
                    .isCloseTo(step.tau() * step.dissipation(), within(1e-10));
        }
    }

    /**
     * Winterbottom's construction: the centre of the Wulff shape lies −cos θ of its height over the wall.
     */
    @ParameterizedTest
    @Tag("long")
    @CsvSource({"65, 1.5, 0.7", "110, 1.5, 0.7", "150, 1, 1"})
    void aCrystalRestsAsItsWulffShapeCutByTheWall(double angle, double a, double c) {
        double cut = Math.cos(Math.toRadians(angle));

        double[] errors = IntStream.of(14, 28)
                .mapToDouble(rings -> {
                    Result result = keepingStructure(
                            onWall(hemisphere(rings), "anisotropic-surface-diffusion", angle)
                                    .parameter("axes", a + "x1x" + c)
                                    .keepingResolution(),
                            End.equilibrium());
                    assertThat(result.status()).isEqualTo(Status.EQUILIBRIUM);
                    double scale =
                            Math.cbrt(3 * result.last().volume() / (Math.PI * a * c * (2 - 3 * cut + cut * cut * cut)));
                    return points(result.surface())
                            .map(p -> new Vector3(p.x() / a, p.y(), p.z() / c)
                                    .times(1 / scale)
                                    .plus(UP.times(cut)))
                            .mapToDouble(p -> Math.abs(p.length() - 1))
                            .max()
                            .orElseThrow();
                })
                .toArray();

        assertThat(errors[1]).isLessThan(5e-3).isLessThan(errors[0] / 2);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void doesTheSameOnAnyWallInAnyUnitsAndNumbering(long seed) {
        Random random = new Random(seed);
        Surface drop = hemisphere(6).map(p -> new Vector3(1.3 * p.x(), p.y(), p.z()));
        Vector3 axis = new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
        double scale = Math.pow(10, 6 * random.nextDouble() - 3);
        // A reflection, so that the drop comes inside out too.
        UnaryOperator<Vector3> move = p -> p.minus(axis.times(2 * p.dot(axis)))
                .plus(new Vector3(30, -7, 2))
                .times(scale);
        int last = drop.vertexCount() - 1;
        Surface other = Surface.allowingRims(
                drop.positions(),
                Arrays.stream(drop.connectivity().corners())
                        .map(vertex -> last - vertex)
                        .toArray());
        double[] positions = new double[3 * drop.vertexCount()];
        IntStream.rangeClosed(0, last)
                .forEach(vertex -> move.apply(drop.position(vertex)).storeAt(positions, last - vertex));

        Surface plain = onWall(drop, VPMCF, 125).fixedSteps(10, 2).runUntil(0.1).surface();
        Surface moved = onWall(other.withPositions(positions), VPMCF, 125)
                .fixedSteps(10, 2)
                .runUntil(0.1 * scale * scale)
                .surface();

        for (int vertex = 0; vertex <= last; vertex++) {
            assertThat(move.apply(plain.position(vertex))
                                    .minus(moved.position(last - vertex))
                                    .length()
                            / scale)
                    .isLessThan(1e-8);
        }
    }

    @Test
    void gravityCountsTheHeightOfTheWall() {
        Surface drop = hemisphere(10);
        Function<Double, Result> at = height -> onWall(drop.map(p -> p.plus(UP.times(height))), "capillary", 120)
                .parameter("gravity", 4)
                .fixedSteps(10, 2)
                .runUntil(0.05);

        assertThat(at.apply(7.0).last().energy() - at.apply(0.0).last().energy())
                .isCloseTo(4 * 7 * drop.volume(), within(1e-7));
    }

    @Test
    void aDropRunsDownAVerticalWallWithAGoodMesh() {
        Surface drop = hemisphere(8).map(p -> new Vector3(p.z(), p.x(), p.y()));

        Result result = onWall(drop, "capillary", 90).parameter("gravity", 0.5).runUntil(8);

        // As the half of a free sphere does, it sinks at the speed gravity × radius.
        assertThat(result.surface().centroid().z()).isCloseTo(-4, withinPercentage(3));
        assertThat(result.last().sigmaMax()).isLessThan(3);
        assertThat(rimPoints(result.surface())).allMatch(point -> point.x() == 0);
    }

    @ParameterizedTest
    @CsvSource({"surface-diffusion, 60", "surface-diffusion, 90", "vpmcf, 130", "mcf, 110"})
    void aRimStaysOnAnObliqueWallToRoundOff(String flow, double angle) {
        Vector3 axis = new Vector3(0.3, 0.2, 1).unit();
        UnaryOperator<Vector3> reflect = p -> p.minus(axis.times(2 * p.dot(axis)));

        Result result = onWall(shape("island,size=3x1x1,edge=0.25").map(reflect), flow, angle)
                .edgeLength(0.2)
                .runUntil(0.1);

        assertThat(result.status()).as(result.message()).isEqualTo(Status.FINISHED);
        assertThat(rimPoints(result.surface().map(reflect)))
                .isNotEmpty()
                .allMatch(point -> Math.abs(point.z()) < 1e-13);
    }
}
