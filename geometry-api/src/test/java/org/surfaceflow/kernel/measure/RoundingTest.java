package org.surfaceflow.kernel.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class RoundingTest {
    private static double[] stepsAfter(DoubleUnaryOperator rounding) {
        double[] offsets = {500_000, 5_000_000, 10};
        Random random = new Random(1);
        double[] positions = new double[300];
        Arrays.setAll(positions, i -> rounding.applyAsDouble(offsets[i % 3] + 5 * random.nextDouble()));
        return Rounding.steps(positions);
    }

    private static DoubleUnaryOperator printed(String format) {
        return x -> Double.parseDouble(String.format(Locale.ROOT, format, x));
    }

    @Test
    void eachAxisHasTheStepOfItsOwnNumbers() {
        assertThat(stepsAfter(x -> (float) x)).containsExactly(0x1p-5, 0.5, 0x1p-20);
        assertThat(stepsAfter(x -> printed("%.9g").applyAsDouble((float) x))[1]).isEqualTo(0.5);
        assertThat(stepsAfter(printed("%.12g"))[1]).isCloseTo(1e-5, withinPercentage(1));
        assertThat(stepsAfter(x -> x)[1]).isCloseTo(1e-8, withinPercentage(1));
    }
}
