package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.surfaceflow.it.numerics.Meshes.DIFFUSION;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.it.numerics.Meshes.Plugin;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.PluginException;
import org.surfaceflow.simulation.Simulation;

/** The contact angle is the one that results, whatever the tension. */
class WallTensionTest {
    /** The tension is a + b n·z, whose Wulff shape is a sphere of radius a, moved up by b. */
    private record Tension(double a, double b) implements Energy {
        @Override
        public double value(Operators surface) {
            int[] corners = surface.corners();
            double[] x = surface.positions();
            double shadow = 0;
            for (int first = 0; first < corners.length; first += 3) {
                Vector3 corner = Vector3.at(x, corners[first]);
                shadow += Vector3.at(x, corners[first + 1])
                        .minus(corner)
                        .cross(Vector3.at(x, corners[first + 2]).minus(corner))
                        .z();
            }
            return a * surface.area() + b * shadow / 2 + 100;
        }

        @Override
        public double[] gradient(Operators operators) {
            double[] area = operators.areaGradient();
            return operators.field(vertex -> a * area[vertex]);
        }
    }

    private static Simulation drop(double a, double b, double angle) {
        Flow flow = Flow.of(new Tension(a, b), VelocityTerm.of(4, a, Operators::stiffnessTimes))
                .conserving(Conservation.COMPONENT_VOLUMES);
        return OpenMeshes.onWall(OpenMeshes.hemisphere(12), DIFFUSION, angle).flow(new Plugin("tense", flow));
    }

    @ParameterizedTest
    @CsvSource({"0.072, 50", "3, 125"})
    void aDropRestsAtTheAngleThatWasAskedFor(double tension, double angle) {
        Surface cap = drop(tension, 0, angle).run(End.equilibrium()).surface();

        assertThat(2 * Math.toDegrees(Math.atan2(OpenMeshes.height(cap), OpenMeshes.rimRadius(cap))))
                .isCloseTo(angle, within(0.5));
    }

    /** Winterbottom's shape is the Wulff shape, here a stretched sphere, cut at cos θ of its height. */
    @Test
    void aCrystalIsCutAtTheCosineOfItsHeight() {
        Surface cap = OpenMeshes.onWall(OpenMeshes.hemisphere(12), "anisotropic-surface-diffusion", 60)
                .parameter("axes", "2x2x3")
                .run(End.equilibrium())
                .surface();

        assertThat(OpenMeshes.height(cap) / OpenMeshes.rimRadius(cap))
                .isCloseTo(1.5 * Math.tan(Math.toRadians(30)), withinPercentage(1));
    }

    @Test
    void anEnergyThatLeavesNoRestOnTheWallIsRefused() {
        assertThatThrownBy(() -> drop(1, 0.5, 135).runUntil(1))
                .isInstanceOf(PluginException.class)
                .hasMessageContainingAll("'tense'", "no rest on the wall", "1.5", "0.5", "leave the wall");
    }
}
