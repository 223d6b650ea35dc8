package org.surfaceflow.studies.schemes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;

class ComparisonSchemeTest {
    private static List<Surface> run(ComparisonScheme scheme, int vertices, double time, int steps) {
        List<Surface> surfaces = new ArrayList<>();
        Surface start = Shapes.parse("ellipsoid,vertices=" + vertices).surface();
        Outcome outcome = scheme.run(start, time, steps, 1, 1e-12, sample -> surfaces.add(sample.surface()));
        assertThat(outcome.finished()).as(outcome.message()).isTrue();
        return surfaces;
    }

    @ParameterizedTest
    @EnumSource
    void theAreaFallsAndOnlyBgnLosesVolume(ComparisonScheme scheme) {
        List<Surface> surfaces = run(scheme, 162, 0.1, 20);

        for (int step = 1; step <= 20; step++) {
            assertThat(surfaces.get(step).area()).isLessThan(surfaces.get(step - 1).area());
        }
        double drift = Math.abs(surfaces.get(20).volume() / surfaces.get(0).volume() - 1);
        assertThat(drift).isBetween(scheme == ComparisonScheme.BGN ? 1e-5 : 0, scheme == ComparisonScheme.BGN ? 2e-2 : 1e-14);
    }

    /** The ellipsoid's area at t = 0.1, by a spectral method, is 20.4873 of 21.4784. */
    @ParameterizedTest
    @EnumSource
    void followsTheExactSolution(ComparisonScheme scheme) {
        List<Surface> surfaces = run(scheme, 642, 0.1, 100);

        double lost = 1 - surfaces.get(100).area() / surfaces.get(0).area();
        assertThat(lost).isCloseTo(1 - 20.4873395 / 21.4784353, withinPercentage(4));
    }

    /** These schemes slide by an amount per step, not per time, so the order shows in the shape and not in vertices. */
    @ParameterizedTest
    @CsvSource({"BGN, 1", "SP_EULER, 1", "SP_CN, 2"})
    void orderInTime(ComparisonScheme scheme, double order) {
        double[] areas = IntStream.of(10, 20, 40)
                .mapToDouble(steps -> run(scheme, 1442, 0.1, steps).get(steps).area())
                .toArray();

        assertThat(Math.log((areas[0] - areas[1]) / (areas[1] - areas[2])) / Math.log(2)).isCloseTo(order, within(0.25));
    }

    @Test
    void goesOnToEquilibriumWithoutTheAreaLaw() {
        List<Surface> surfaces = run(ComparisonScheme.SP_CN, 162, 1, 100);

        assertThat(surfaces.get(100).volume() / surfaces.get(0).volume()).isCloseTo(1, within(1e-14));
    }
}
