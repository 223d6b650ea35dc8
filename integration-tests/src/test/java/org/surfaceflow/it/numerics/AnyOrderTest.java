package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.surfaceflow.it.numerics.Meshes.shape;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.it.numerics.Meshes.Plugin;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;

/** Flows of other orders, and non-local ones, have their rates and converge as fast as the plain ones. */
class AnyOrderTest {
    /** A flow, and the rate at which a bump with L = l (l + 1) fades on the unit sphere. */
    record Case(String name, Flow flow, DoubleUnaryOperator rate) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static Flow keepingVolumes(Energy energy, VelocityTerm term) {
        return Flow.of(energy, term).conserving(Conservation.COMPONENT_VOLUMES);
    }

    private static Flow sixth() {
        return keepingVolumes(Energy.bending(0), VelocityTerm.of(6, 1, Operators::stiffnessTimes));
    }

    private static Case cahnTaylor(double a, double b) {
        VelocityTerm term = VelocityTerm.of(
                k -> Math.pow(k, 4) / (1 / a + k * k / b),
                (on, mu) -> on.stiffnessTimes(on.solve(1 / a, 1 / b, on.massTimes(mu))));
        return new Case(
                "Cahn-Taylor " + a + ", " + b, keepingVolumes(Energy.area(), term), l -> l * (l - 2) / (1 / a + l / b));
    }

    /** V = −(−Δ)^½ H is Mullins and Sekerka's flow near a plane. The root is (2/π) ∫ −Δ (s² − Δ)⁻¹ ds. */
    private static Flow third() {
        return keepingVolumes(Energy.area(), VelocityTerm.of(3, 1, (on, mu) -> {
            double[] sum = on.newField(), load = on.massTimes(mu);
            for (int k = -4; k <= 8; k++) {
                double s = Math.exp(k);
                double[] part = on.solve(s * s, 1, load);
                Arrays.setAll(sum, vertex -> sum[vertex] + 2 / Math.PI * s * part[vertex]);
            }
            return on.stiffnessTimes(sum);
        }));
    }

    static Stream<Case> cases() {
        Energy rounded = Energy.area().plus(Energy.bending(0).times(0.04));
        return Stream.of(
                new Case("sixth", sixth(), l -> l * l * (l - 2)),
                new Case(
                        "rounded",
                        keepingVolumes(
                                rounded,
                                VelocityTerm.of(k -> Math.pow(k, 4) * (1 + 0.04 * k * k), Operators::stiffnessTimes)),
                        l -> l * (l - 2) * (1 + 0.04 * l)),
                cahnTaylor(1, 10),
                cahnTaylor(2, 1000),
                cahnTaylor(100, 0.5),
                new Case("third", third(), l -> Math.sqrt(l) * (l - 2)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aBumpFadesAtItsRate(Case tried) {
        double rate = tried.rate.applyAsDouble(6);
        DoubleUnaryOperator lengthOverWidth = height -> {
            Surface bumpy = shape("sphere,vertices=642")
                    .map(point -> point.times(1 + height * (1.5 * point.x() * point.x() - 0.5)));
            Surface end = Simulation.of(bumpy)
                    .flow(new Plugin("tried", tried.flow))
                    .runUntil(1 / rate)
                    .surface();
            return Meshes.halfWidth(end, 0) - Meshes.halfWidth(end, 1);
        };

        // A bump less a dent is free of what the mesh does by itself.
        double left = (lengthOverWidth.applyAsDouble(0.01) - lengthOverWidth.applyAsDouble(-0.01)) / 0.03;

        assertThat(-Math.log(left)).isCloseTo(1, withinPercentage(2));
    }

    private static double iterationsPerStep(Flow flow, int vertices) {
        Result result = Simulation.of(shape("ellipsoid,vertices=" + vertices))
                .flow(new Plugin("tried", flow))
                .run(End.equilibrium());
        assertThat(result.status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(Meshes.areaOverSphere(result.last().area(), result.last().volume()))
                .isCloseTo(1, within(2e-3));
        return (double) result.iterations() / result.last().number();
    }

    private static double sixthOverFourth(int vertices) {
        Flow fourth = keepingVolumes(Energy.area(), VelocityTerm.of(4, 1, Operators::stiffnessTimes));
        return iterationsPerStep(sixth(), vertices) / iterationsPerStep(fourth, vertices);
    }

    @Test
    void theSixthOrderTakesAboutTheIterationsOfTheFourth() {
        assertThat(sixthOverFourth(2562)).isLessThan(1.2);
    }

    @Tag("long")
    @Test
    void alsoOnAFineMesh() {
        assertThat(sixthOverFourth(40_000)).isLessThan(1.2);
    }

    @Test
    void aFlowThatSolvesResumesToTheSameBitsBesidePins() {
        Surface ellipsoid = shape("ellipsoid,vertices=642");
        Plugin plugin = new Plugin("tried", cahnTaylor(1, 10).flow);
        Simulation simulation = Simulation.of(
                        ellipsoid.pinning(vertex -> ellipsoid.position(vertex).x() > 1.7))
                .flow(plugin);

        Result alone = simulation.runUntil(0.1);

        assertThat(alone.status()).isEqualTo(Status.FINISHED);
        assertThat(Meshes.resumed(simulation, plugin, 7, End.time(0.1))
                        .surface()
                        .positions())
                .isEqualTo(alone.surface().positions());
    }
}
