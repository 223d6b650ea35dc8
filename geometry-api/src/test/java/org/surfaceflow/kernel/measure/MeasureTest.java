package org.surfaceflow.kernel.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.kernel.topology.Fans;

class MeasureTest {
    @Test
    void sigmaHasItsExactValues() {
        assertThat(TriangleFormulas.sigma(1, -1, 0, 1, 0, -1)).isCloseTo(2, within(1e-15));
        assertThat(TriangleFormulas.sigma(3, 0, 0, 0, 4, 0)).isCloseTo(2.5, within(1e-15));
        assertThat(TriangleFormulas.sigma(1, 0, 0, 2, 0, 0)).isInfinite();
    }

    /** The triangle has its corners at the origin, (2, 0, 0) and (0, 2, 0). */
    @ParameterizedTest
    @CsvSource({"0.5, 0.5, 3, 9", "1, -1, 1, 2", "2, 2, 0, 2", "-1, -2, 2, 9", "4, -1, 0, 5"})
    void distanceIsToTheFaceASideOrACorner(double x, double y, double z, double squared) {
        assertThat(TriangleFormulas.squaredDistance(x, y, z, 2, 0, 0, 0, 2, 0)).isCloseTo(squared, within(1e-14));
    }

    @Test
    void aSumKeepsWhatRoundingWouldLose() {
        assertThat(CompensatedSum.of(new double[] {1, 1e100, 1, -1e100})).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e6})
    void theOffsetGivesASphereAnotherVolumeAndKeepsItRound(double radius) {
        Surface sphere = Shapes.parse("sphere,vertices=642").surface().map(p -> p.times(radius));
        VolumeOffset offset =
                new VolumeOffset(Fans.of(sphere.connectivity().corners(), 642), new int[642], Loops.SERIAL);
        double[] x = sphere.positions();
        double[] target = {1.331 * sphere.volume()};
        offset.restore(x, target, false);

        Surface grown = sphere.withPositions(x);
        assertThat(grown.volume() / target[0]).isCloseTo(1, within(1e-14));
        assertThat(IntStream.range(0, 642))
                .allMatch(k -> Math.abs(grown.position(k).length() / radius - 1.1) < 1e-4);
        assertThat(offset.missedAt(x, target, false)).isEqualTo(-1);
        assertThat(offset.missedAt(x, new double[] {target[0] * (1 + 1e-11)}, false))
                .isNotNegative();
        assertThat(offset.missedAt(x, new double[] {Double.NaN}, true)).isNotNegative();
    }
}
