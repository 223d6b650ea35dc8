package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.it.numerics.Meshes.Plugin;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;

/** How a run's times follow from the flow's scaling law and from the mobility. */
class TimeUnitsTest {
    private static final Plugin GAUSS = new Plugin(
            "gauss",
            Flow.of(Energy.area(), VelocityTerm.of(2, 1, (on, mu) -> on.massTimes(on.gaussianCurvature())))
                    .withScalingExponent(3));

    /** A sphere has R³ = R₀³ − 3t. The mesh is inscribed in it, so R₀ is that of a ball with the mesh's volume. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-5, 1e4})
    void gaussCurvatureFlowShrinksASphere(double radius) {
        Surface sphere = Meshes.shape("sphere,vertices=642").map(p -> p.times(radius));
        double time = 0.25 * Math.pow(radius, 3);
        Result result = Simulation.of(sphere).flow(GAUSS).keepingResolution().runUntil(time);

        double shrunk = Math.cbrt(1 - 4 * Math.PI * time / sphere.volume());
        assertThat(Meshes.halfWidth(result.surface(), 0) / radius).isCloseTo(shrunk, withinPercentage(0.05));
        assertThat(result.last().number()).isLessThan(40);
    }

    /** The integral of K is 4π, so any convex body loses volume at that rate. */
    @Test
    void gaussCurvatureFlowWearsAnEllipsoidAwayInTheTimeOfItsVolume() {
        Surface pebble = Meshes.shape("ellipsoid,radii=1.5x1x0.7,vertices=642");
        Result result = Simulation.of(pebble).flow(GAUSS).run(End.equilibrium());

        assertThat(result.status()).isEqualTo(Status.VANISHED);
        assertThat(result.last().time()).isCloseTo(pebble.volume() / (4 * Math.PI), withinPercentage(0.05));
    }

    /** V = −H^(1/2) has the exponent 3/2, and V = 1/H the exponent 0. */
    @ParameterizedTest
    @CsvSource({"0.5, 1.5", "-1, 0"})
    void aScaledTimeGivesOneShapeInAllUnits(double power, double exponent) {
        VelocityTerm term = VelocityTerm.of(
                2, 0.3, (on, mu) -> on.massTimes(on.field(v -> Math.signum(power) * Math.pow(mu[v], power))));
        Plugin plugin =
                new Plugin("power", Flow.of(Energy.area(), term).driven().withScalingExponent(exponent));
        Surface egg = Meshes.shape("ellipsoid,radii=1.3x1x1,vertices=162");
        Result plain = Simulation.of(egg).keepingResolution().flow(plugin).run(End.scaledTime(0.2));
        Result large = Simulation.of(egg.map(p -> p.times(1e4)))
                .keepingResolution()
                .flow(plugin)
                .run(End.scaledTime(0.2));

        assertThat(plain.status()).isEqualTo(Status.FINISHED);
        assertThat(large.last().time() / plain.last().time())
                .isCloseTo(Math.pow(1e4, exponent), withinPercentage(1e-9));
        assertThat(Meshes.distance(plain.surface(), large.surface().map(p -> p.times(1e-4))))
                .isLessThan(1e-5);
    }

    /** A particle of 100 nm, with a B of 1e-32 m⁴/s. */
    @ParameterizedTest
    @CsvSource({"surface-diffusion, 4", "helfrich, 4", "mcf, 2", "capillary, 2"})
    void aMobilityGivesTimesInSeconds(String flow, int order) {
        Surface egg = Meshes.shape("ellipsoid,vertices=162");
        double seconds = 0.05 * Math.pow(1e-7, order) / 1e-32;
        Simulation particle = Simulation.of(egg.map(p -> p.times(1e-7)))
                .flow(flow)
                .keepingResolution()
                .mobility(1e-32);
        Result plain = Simulation.of(egg).flow(flow).keepingResolution().runUntil(0.05);
        Result result = particle.runUntil(seconds);

        assertThat(result.last().time()).isEqualTo(seconds);
        assertThat(result.settings()).containsEntry("mobility", 1e-32);
        assertThat(Meshes.distance(plain.surface(), result.surface().map(p -> p.times(1e7))))
                .isLessThan(1e-5);
        assertThat(particle.run(End.scaledTime(0.05 / Math.pow(egg.size(), order)))
                        .last()
                        .time())
                .isCloseTo(seconds, withinPercentage(1e-9));
    }

    @Test
    void aResumedRunKeepsItsMobility() {
        Simulation fast = Simulation.of(Meshes.shape("ellipsoid,vertices=162"))
                .flow(GAUSS)
                .mobility(30);

        assertThat(Meshes.resumed(fast, GAUSS, 5, End.time(0.01)).surface().positions())
                .isEqualTo(fast.runUntil(0.01).surface().positions());
    }
}
