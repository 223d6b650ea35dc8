package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.surfaceflow.it.numerics.Meshes.DIFFUSION;
import static org.surfaceflow.it.numerics.Meshes.golden;
import static org.surfaceflow.it.numerics.Meshes.goldenTable;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.simulation.BoundaryMode;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.EnergyMode;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Run;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.SingularityMode;
import org.surfaceflow.studies.Estimate;
import org.surfaceflow.studies.SpaceConvergence;
import org.surfaceflow.studies.SpaceStudy;

class SpaceErrorTest {
    static Stream<Arguments> spectralSolutions() throws IOException {
        return goldenTable("ellipsoid-exact.tsv").stream()
                .filter(row -> Double.parseDouble(row[1]) > 0)
                .map(row -> Arguments.of(row[0], Double.parseDouble(row[1]), row));
    }

    private static void assertCovers(SpaceConvergence found, String name, double exact) {
        Estimate estimate = found.estimate(name).orElseThrow();
        assertThat(estimate.value()).as(name).isCloseTo(exact, within(estimate.error()));
        assertThat(estimate.error())
                .as("the bar of " + name)
                .isLessThan(Math.abs(estimate.values().get(0) - exact) / 4);
    }

    @Test
    void aCoarseSphereIsExtrapolatedToTheExactOne() {
        Simulation sphere = Simulation.of(Shapes.parse("sphere,vertices=92")).flow("mcf");
        SpaceConvergence found = SpaceStudy.of(sphere).run(End.time(0.1));
        assertCovers(found, "area", 4 * Math.PI * 0.6);
        assertCovers(found, "volume", 4 * Math.PI / 3 * Math.pow(0.6, 1.5));

        // By default only the coarsest run drops the multiplier, and an order needs one scheme on all meshes.
        SpaceConvergence alike =
                SpaceStudy.of(sphere.energy(EnergyMode.MONOTONE)).run(End.time(0.1));
        assertThat(alike.estimate("area").orElseThrow().order()).isCloseTo(2, within(0.2));
    }

    @Tag("long")
    @ParameterizedTest(name = "{0} at {1}")
    @MethodSource("spectralSolutions")
    void errorBarsCoverTheSpectralSolutions(String flow, double time, String[] row) {
        SpaceConvergence found = SpaceStudy.of(
                        Simulation.of(golden("ellipsoid-192.off")).flow(flow))
                .run(End.time(time));
        assertCovers(found, "area", Double.parseDouble(row[2]));
        assertCovers(found, "volume", Double.parseDouble(row[3]));
        assertCovers(found, "energy", Double.parseDouble(row[flow.equals("willmore") ? 6 : 2]));
    }

    /** The published times are 0.364 to 0.370. */
    @Tag("long")
    @Test
    void theBoxIsExtrapolatedToItsPublishedPinchOff() {
        Simulation box =
                Simulation.of(Shapes.parse("box,size=8x1x1")).flow(DIFFUSION).atSingularity(SingularityMode.STOP);
        SpaceConvergence found = SpaceStudy.of(box).run(End.time(0.45));

        assertThat(found.failures()).isEmpty();
        assertThat(found.estimate("pinch-off 1").orElseThrow().value()).isBetween(0.98 * 0.364, 1.02 * 0.370);
    }

    @Test
    void refiningKeepsCreasesAndRoundsWhatIsRound() {
        assertThat(refined(Simulation.of(Shapes.parse("box,size=2x1x1,edge=0.5")))
                        .volume())
                .isCloseTo(2, within(1e-14));
        Surface sphere = refined(Simulation.of(Shapes.parse("sphere,vertices=162")));
        Surface cap = refined(Simulation.of(golden("hemisphere-592.off")).boundary(BoundaryMode.WALL));
        for (Surface round : List.of(sphere, cap)) {
            // The middle of a chord would miss by up to 0.013 and 0.003.
            assertThat(IntStream.range(0, round.vertexCount())
                            .mapToDouble(
                                    vertex -> Math.abs(round.position(vertex).length() - 1))
                            .max()
                            .orElseThrow())
                    .isLessThan(1e-3);
        }
    }

    private static Surface refined(Simulation simulation) {
        try (Run run = simulation.flow(DIFFUSION).refined().start(End.time(1))) {
            return run.result().surface();
        }
    }

    @Test
    void aMeshThatIsTooCoarseSaysSoInAnyUnits() {
        for (double radius : new double[] {1, 1e-5}) {
            for (int vertices : new int[] {92, 642}) {
                Result result = Simulation.of(Shapes.parse("sphere,vertices=" + vertices + ",radius=" + radius))
                        .flow("mcf")
                        .keepingResolution()
                        .run(End.scaledTime(0.1));
                assertThat(result.warnings())
                        .filteredOn(it -> it.contains("too coarse for its curvature"))
                        .hasSize(vertices == 92 ? 1 : 0);
            }
        }
    }
}
