package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.surfaceflow.it.numerics.Meshes.shape;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.flow.Constraint;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.RimNeed;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.it.numerics.Meshes.Plugin;
import org.surfaceflow.simulation.BoundaryMode;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;

/** Bending energies at rims and walls. */
class BendingRimTest {
    /** A cap of the angle θ has the energy 4π (1 − cos θ), whatever its size. */
    @ParameterizedTest
    @ValueSource(doubles = {30, 60, 90, 120})
    void onAWallItHoldsTheAngleAndRestsAsACap(double angle) {
        double exact = 4 * Math.PI * (1 - Math.cos(Math.toRadians(angle)));
        List<Result> results = DoubleStream.of(0.2, 0.1)
                .mapToObj(edge -> OpenMeshes.onWall(shape("island,size=2x1.5x1,edge=" + edge), "willmore", angle)
                        .keepingResolution()
                        .run(End.equilibrium()))
                .toList();
        Surface fine = results.get(1).surface();
        double[] errors = results.stream()
                .mapToDouble(result -> Math.abs(result.last().energy() / exact - 1))
                .toArray();

        assertThat(results).allMatch(result -> result.status() == Status.EQUILIBRIUM);
        assertThat(OpenMeshes.height(fine) / OpenMeshes.rimRadius(fine))
                .isCloseTo(Math.tan(Math.toRadians(angle / 2)), withinPercentage(1.5));
        assertThat(errors[1]).isLessThan(5e-3).isLessThan(errors[0] / 3.5);
    }

    @Test
    void atARightAngleItMovesLikeItsMirroredSelf() {
        Surface half = OpenMeshes.hemisphere(12).map(point -> new Vector3(1.5 * point.x(), point.y(), 0.8 * point.z()));

        Surface onWall = OpenMeshes.onWall(half, "willmore", 90).runUntil(0.05).surface();
        Surface whole = Simulation.of(OpenMeshes.mirrored(half))
                .flow("willmore")
                .runUntil(0.05)
                .surface();

        assertThat(Meshes.halfWidth(onWall, 0)).isCloseTo(Meshes.halfWidth(whole, 0), within(4e-3));
        assertThat(OpenMeshes.height(onWall)).isCloseTo(Meshes.halfWidth(whole, 2), within(4e-3));
    }

    /** A hinged plate of radius 1 has the mode J₀(j r), which fades at j⁴. Clamped, its slowest rate would be 104. */
    @Test
    void aPinnedRimIsAHinge() {
        double j = 2.404825557695773;
        DoubleUnaryOperator bessel = x -> IntStream.range(0, 64)
                .mapToDouble(k -> Math.cos(x * Math.sin(Math.PI * k / 64)))
                .average()
                .orElseThrow();
        Surface plate = OpenMeshes.disc(16)
                .map(point -> new Vector3(point.x(), point.y(), 0.01 * bessel.applyAsDouble(j * point.length())));

        Surface end = OpenMeshes.pinned(plate, "willmore").runUntil(0.03).surface();

        assertThat(-Math.log(OpenMeshes.height(end) / 0.01) / 0.03).isCloseTo(Math.pow(j, 4), withinPercentage(1.5));
    }

    /** With the spontaneous curvature c, a cap with H = c on its rim has no energy. */
    @Test
    void aHingeLeavesTheSpontaneousCurvature() {
        Result result = OpenMeshes.pinned(OpenMeshes.disc(12), "willmore")
                .parameter("spontaneous-curvature", 1)
                .run(End.equilibrium());

        assertThat(result.status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(OpenMeshes.height(result.surface())).isCloseTo(2 - Math.sqrt(3), withinPercentage(1));
    }

    @Test
    void aVesicleOnAWallKeepsItsAreaAndVolume() {
        Surface half = OpenMeshes.hemisphere(12).map(point -> new Vector3(1.8 * point.x(), point.y(), point.z()));

        Result result = OpenMeshes.onWall(half, "helfrich", 110).run(End.equilibrium());

        assertThat(result.status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(result.last().area()).isCloseTo(half.area(), within(1e-10));
        assertThat(result.last().volume()).isCloseTo(half.volume(), within(1e-12));
    }

    @Test
    void aFlowThatNeedsAClosedSurfaceIsRefused() {
        Flow flow = Flow.of(Energy.area(), VelocityTerm.of(2, 1, Operators::massTimes))
                .needing(RimNeed.CLOSED);

        assertThatThrownBy(() -> Simulation.of(OpenMeshes.disc(4))
                        .flow(new Plugin("whole", flow))
                        .boundary(BoundaryMode.PINNED)
                        .runUntil(1))
                .hasMessageContaining(
                        "flow 'whole' cannot run with rims or a wall: it declares that it needs a closed surface");
    }

    @Test
    void aWeightDoesNotKeepBendingFromHoldingTheAngle() {
        Energy weight = new Energy() {
            @Override
            public double value(Operators surface) {
                return surface.flux(place -> new Vector3(0, 0, place.z() * place.z() / 2));
            }

            @Override
            public double[] gradient(Operators operators) {
                return operators.field(vertex -> operators.place(vertex).z());
            }
        };
        Flow flow = Flow.of(Energy.bending(0).plus(weight.times(0.01)), VelocityTerm.of(4, 1, Operators::massTimes))
                .keeping(Constraint.bodyVolumes())
                .withSymmetries();

        Surface end = OpenMeshes.onWall(OpenMeshes.hemisphere(12), "willmore", 120)
                .flow(new Plugin("heavy", flow))
                .runUntil(1)
                .surface();

        assertThat(OpenMeshes.height(end) / OpenMeshes.rimRadius(end)).isCloseTo(Math.sqrt(3), withinPercentage(2));
    }
}
