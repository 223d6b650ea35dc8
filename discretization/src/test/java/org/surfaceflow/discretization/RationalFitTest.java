package org.surfaceflow.discretization;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.surfaceflow.discretization.flows.Dispersion;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.VelocityTerm;

class RationalFitTest {
    static Stream<DoubleUnaryOperator> rates() {
        return Stream.concat(
                IntStream.rangeClosed(1, 6).mapToObj(order -> k -> Math.pow(k, order)),
                Stream.of(
                        k -> Math.pow(k, 4) * (1 + 1e-3 * k * k),
                        k -> k * k * (1 + 0.01 * k * k),
                        k -> Math.pow(k, 4) / (1 + k * k / 100),
                        k -> Math.pow(k, 3) * Math.tanh(k / 10)));
    }

    @ParameterizedTest
    @MethodSource("rates")
    void itInvertsEveryWaveOfAMeshForAnyStep(DoubleUnaryOperator rate) {
        Dispersion dispersion = new Dispersion(Flow.of(Energy.area(), VelocityTerm.of(rate, Operators::massTimes)), 1);
        for (double t = 1e-9; t < 10; t *= 3) {
            RationalFit fit = RationalFit.of(dispersion, t, 1e5);
            for (double eigenvalue = 0.1; eigenvalue < 1e5; eigenvalue *= 1.2) {
                double left = 1 + t * rate.applyAsDouble(Math.sqrt(eigenvalue)), sum = 0;
                for (int k = 0; k < fit.solves().size(); k++) {
                    double result = left / (1 + fit.solves().get(k).shift() * eigenvalue);
                    sum += fit.weights()[k] * result;
                    left = fit.solves().get(k).branches() ? left : result;
                }
                assertThat(sum).as("t = %s, eigenvalue %s", t, eigenvalue).isBetween(0.8, 1.2);
            }
        }
    }
}
