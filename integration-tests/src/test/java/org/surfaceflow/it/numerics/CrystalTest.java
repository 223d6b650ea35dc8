package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.surfaceflow.it.numerics.Meshes.shape;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.BoundaryMode;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;

/** Crystals with facets and corners, against Wulff's construction and linear theory. */
class CrystalTest {
    private static Simulation crystal(Surface surface, String... parameters) {
        Simulation simulation = Simulation.of(surface).flow("anisotropic-surface-diffusion");
        for (String parameter : parameters) {
            simulation = simulation.parameter(
                    parameter.substring(0, parameter.indexOf('=')), parameter.substring(parameter.indexOf('=') + 1));
        }
        return simulation;
    }

    /** Returns ∫γ at the volume 1 of the surface at rest, without the corners' energy. */
    private static double energyAtRest(Simulation simulation, ToDoubleFunction<Vector3> gamma) {
        Result result = simulation.run(End.equilibrium());
        assertThat(result.status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(result.last().volume() / result.initialVolume()).isCloseTo(1, within(1e-13));
        Surface end = result.surface();
        int[] corners = end.connectivity().corners();
        double energy = 0;
        for (int first = 0; first < corners.length; first += 3) {
            Vector3 origin = end.position(corners[first]);
            Vector3 doubleArea = end.position(corners[first + 1])
                    .minus(origin)
                    .cross(end.position(corners[first + 2]).minus(origin));
            energy += doubleArea.length() / 2 * gamma.applyAsDouble(doubleArea.unit());
        }
        return energy / Math.pow(end.volume(), 2.0 / 3);
    }

    private static double quartic(Vector3 n) {
        return Math.pow(n.x(), 4) + Math.pow(n.y(), 4) + Math.pow(n.z(), 4);
    }

    @ParameterizedTest
    @CsvSource({"-0.3, 3.7870", "0.5, 6.0743"})
    void anEnergyThatIsNotConvexEndsNearItsWulffShape(double beta, double least) {
        assertThat(energyAtRest(crystal(shape("sphere"), "cubic=" + beta), n -> 1 + beta * quartic(n)))
                .isBetween(least * 0.9999, least * 1.005);
    }

    @Tag("long")
    @Test
    void soDoesAStrongerOne() {
        anEnergyThatIsNotConvexEndsNearItsWulffShape(1, 7.1179);
    }

    /** The Wulff shape is the truncated octahedron whose corners are the permutations of (0, ±1, ±2)/√3. Its γ has cusps, so a rounded edge counts at first order. */
    @Test
    void facetsEndNearTheirPolyhedron() {
        ToDoubleFunction<Vector3> sharp = n -> {
            double[] parts =
                    DoubleStream.of(n.x(), n.y(), n.z()).map(Math::abs).sorted().toArray();
            return (parts[1] + 2 * parts[2]) / Math.sqrt(3);
        };

        assertThat(energyAtRest(crystal(shape("sphere,vertices=2562"), "facets=100:1.1547005,111:1"), sharp))
                .isBetween(5.498919, 5.498919 * 1.02);
    }

    /** A crystal with the same energy on all faces of a cube, and one of its corners up. */
    @Test
    void anOrientationTurnsTheShape() {
        Surface end = crystal(shape("sphere,vertices=642"), "facets=100:1", "orientation=111:30")
                .run(End.equilibrium())
                .surface();

        // The cube's face (100) has been tilted by the shortest way from (111) to z, and turned.
        double azimuth = Math.toRadians(-15 + 30), tilt = Math.acos(1 / Math.sqrt(3));
        Vector3 face =
                new Vector3(Math.sin(tilt) * Math.cos(azimuth), Math.sin(tilt) * Math.sin(azimuth), Math.cos(tilt));
        assertThat(OpenMeshes.points(end).mapToDouble(face::dot).max().orElseThrow())
                .isCloseTo(Math.cbrt(end.volume()) / 2, withinPercentage(4));
    }

    /** Winterbottom's shape for a cube of tension 1 is a box whose height is (1 − cos θ)/2 of its width. */
    @Test
    void onAWallACubeIsCutAtItsContactAngle() {
        Simulation simulation = crystal(shape("island,size=1.5x1.2x0.8,edge=0.06"), "facets=100:1")
                .boundary(BoundaryMode.WALL)
                .contactAngle(120);

        Surface end = OpenMeshes.keepingStructure(simulation, End.equilibrium()).surface();

        assertThat(OpenMeshes.height(end) / (2 * Meshes.halfWidth(end, 0))).isCloseTo(0.75, withinPercentage(3));
    }

    /** Unless a hinge that slides resists its own ripples, the corners of this rim grow into spikes. */
    @Tag("long")
    @Test
    void aRimWithANegativeStiffnessStaysSmooth() {
        Simulation simulation = crystal(shape("island,size=1.5x1.3x0.4,edge=0.1"), "cubic=-0.5", "orientation=111")
                .boundary(BoundaryMode.WALL)
                .contactAngle(120);

        Result result = OpenMeshes.keepingStructure(simulation, End.time(3e-5));

        assertThat(result.status()).isEqualTo(Status.FINISHED);
        assertThat(result.last().number()).isLessThan(120);
    }

    /** Under b = 1 + β Σ n⁴, a bump along an axis fades at 4 ∫ b |∇P|² / ∫ P² at first, which is 24 (1 + 11 β/21). */
    @Test
    void aMobilityThatDependsOnTheNormalSetsTheRate() {
        Surface bumpy =
                shape("sphere,vertices=2562").map(point -> point.times(1 + 0.02 * (1.5 * point.x() * point.x() - 0.5)));
        ToDoubleFunction<String> dissipation = beta -> crystal(bumpy, "mobility-cubic=" + beta)
                .fixedSteps(20)
                .runUntil(1e-3)
                .last()
                .dissipation();

        assertThat(dissipation.applyAsDouble("0.1") / dissipation.applyAsDouble("0"))
                .isCloseTo(1 + 0.1 * 11 / 21, within(4e-3));
    }

    /**
     * On the face (101) of γ = 1 + β Σ n⁴, the stiffness is s = 1 + 4.5 β along x and 1 − 1.5 β along y. A ripple along x
     * grows at k⁴ (−s − ε² k²), and so fastest at k² = −2 s/(3 ε²).
     */
    @Test
    void aFaceWithANegativeStiffnessBreaksIntoRidges() {
        double beta = -0.5, corner = 0.05, stiffness = 1 + 4.5 * beta;
        double k = Math.sqrt(-2 * stiffness / 3) / corner, rate = Math.pow(k, 4) * -stiffness / 3;
        Random random = new Random(5);
        Surface face = OpenMeshes.disc(36)
                .map(point -> new Vector3(
                        1.5 * point.x(), 1.5 * point.y(), point.length() < 0.95 ? 1e-4 * random.nextGaussian() : 0));

        Surface end = crystal(face, "cubic=" + beta, "orientation=101", "corner-length=" + corner)
                .boundary(BoundaryMode.PINNED)
                .runUntil(9 / rate)
                .surface();

        assertThat(end.vertexCount()).isEqualTo(face.vertexCount());
        List<Vector3> points = OpenMeshes.points(end).toList();
        DoubleBinaryOperator power = (kx, ky) -> Math.pow(
                        points.stream()
                                .mapToDouble(p -> p.z() * Math.cos(kx * p.x() + ky * p.y()))
                                .sum(),
                        2)
                + Math.pow(
                        points.stream()
                                .mapToDouble(p -> p.z() * Math.sin(kx * p.x() + ky * p.y()))
                                .sum(),
                        2);
        double sum = 0, along = 0, across = 0;
        for (double kx = 0; kx < 2 * k; kx++) {
            for (double ky = -2 * k; ky < 2 * k; ky++) {
                double weight = power.applyAsDouble(kx, ky);
                sum += weight;
                along += weight * kx;
                across += weight * Math.abs(ky);
            }
        }
        assertThat(along / sum).isCloseTo(k, withinPercentage(6));
        assertThat(across / sum).isLessThan(k / 5);
        assertThat(OpenMeshes.height(end)).isGreaterThan(5e-3);
    }
}
