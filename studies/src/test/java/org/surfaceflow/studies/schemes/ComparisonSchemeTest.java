package org.surfaceflow.studies.schemes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.studies.tracing.Schedule;
import org.surfaceflow.studies.tracing.Trace;

class ComparisonSchemeTest {
    /** The share of its area that the ellipsoid has lost at t = 0.1, by a spectral method. */
    private static final double EXACT_LOSS = 1 - 20.4873395 / 21.4784353;

    private static Trace run(ComparisonScheme scheme, String shape, double time, int steps) {
        Trace trace = scheme.run(
                Shapes.parse("ellipsoid," + shape).surface(), new Schedule(time, steps, 1, 1e-12, List.of()));
        assertThat(trace.finished()).as("%s", trace.notes()).isTrue();
        return trace;
    }

    @ParameterizedTest
    @EnumSource
    void theAreaFallsAndOnlyBgnLosesVolume(ComparisonScheme scheme) {
        List<Trace.Row> rows = run(scheme, "vertices=162", 0.1, 20).rows();

        for (int step = 1; step <= 20; step++) {
            assertThat(rows.get(step).area()).isLessThan(rows.get(step - 1).area());
        }
        assertThat(1 - rows.get(20).area() / rows.get(0).area()).isCloseTo(EXACT_LOSS, withinPercentage(15));
        double drift = Math.abs(rows.get(20).volume() / rows.get(0).volume() - 1);
        assertThat(drift)
                .isBetween(scheme == ComparisonScheme.BGN ? 1e-5 : 0, scheme == ComparisonScheme.BGN ? 2e-2 : 1e-14);
    }

    @Tag("long")
    @ParameterizedTest
    @EnumSource
    void followsTheExactSolution(ComparisonScheme scheme) {
        List<Trace.Row> rows = run(scheme, "vertices=642", 0.1, 100).rows();

        double lost = 1 - rows.get(100).area() / rows.get(0).area();
        assertThat(lost).isCloseTo(EXACT_LOSS, withinPercentage(4));
    }

    /**
     * These schemes slide by an amount per step, not per time. So the order shows in a moment of the shape, not in the
     * vertices, and only while the error in time is above the mesh's own.
     */
    @Tag("long")
    @ParameterizedTest
    @CsvSource({"BGN, 8, 1", "SP_EULER, 8, 1", "SP_CN, 4, 2"})
    void orderInTime(ComparisonScheme scheme, int fewest, double order) {
        double[] moments = IntStream.of(fewest, 2 * fewest, 4 * fewest)
                .mapToDouble(steps -> secondMoment(
                        run(scheme, "radii=1.2x1x1,vertices=1442", 0.1, steps).lastSurface()))
                .toArray();

        double ratio = (moments[0] - moments[1]) / (moments[1] - moments[2]);
        assertThat(Math.log(ratio) / Math.log(2)).isCloseTo(order, within(0.25));
    }

    /** The integral of x² over the enclosed volume. */
    private static double secondMoment(Surface surface) {
        double moment = 0;
        for (int triangle = 0; triangle < surface.triangleCount(); triangle++) {
            Vector3 a = surface.position(surface.connectivity().corner(triangle, 0));
            Vector3 b = surface.position(surface.connectivity().corner(triangle, 1));
            Vector3 c = surface.position(surface.connectivity().corner(triangle, 2));
            double sum = a.x() + b.x() + c.x();
            moment += a.dot(b.cross(c)) * (a.x() * a.x() + b.x() * b.x() + c.x() * c.x() + sum * sum) / 120;
        }
        return moment;
    }

    @Test
    void goesOnToEquilibriumWithoutTheAreaLaw() {
        List<Trace.Row> rows =
                run(ComparisonScheme.SP_CN, "vertices=162", 1, 100).rows();

        assertThat(rows.get(100).volume() / rows.get(0).volume()).isCloseTo(1, within(1e-14));
    }
}
