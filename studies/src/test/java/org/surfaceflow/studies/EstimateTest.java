package org.surfaceflow.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EstimateTest {
    private static Estimate ofOrder(double order) {
        return new Estimate(
                "a",
                Stream.of(1.0, 0.5, 0.25).map(edge -> 3 + Math.pow(edge, order)).toList());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.6, 1, 2})
    void aPowerLawIsExtrapolatedExactly(double order) {
        assertThat(ofOrder(order).order()).isCloseTo(order, within(1e-12));
        assertThat(ofOrder(order).value()).isCloseTo(3, within(1e-12));
    }

    @Test
    void anOrderAboveTheSchemesDoesNotNarrowTheBar() {
        assertThat(ofOrder(5).value()).isCloseTo(3, within(ofOrder(5).error()));
        assertThat(ofOrder(5).error()).isGreaterThanOrEqualTo(ofOrder(2).error());
    }

    @Test
    void valuesThatDoNotCloseInAreNotExtrapolated() {
        for (List<Double> values : List.of(List.of(1.0, 2.0, 1.5), List.of(1.0, 1.1, 1.5), List.of(1.0, 1.0, 1.5))) {
            assertThat(new Estimate("a", values))
                    .returns(false, Estimate::converges)
                    .returns(1.5, Estimate::value);
        }
        assertThat(new Estimate("a", List.of(8.0, 8.0, Math.nextUp(8.0))).converges())
                .isTrue();
    }
}
