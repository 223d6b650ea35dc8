package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Remesher;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Run;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

/** Published results of surface diffusion through changes of topology. */
@Tag("long")
class CapillarityTest {
    /** Nichols and Mullins (doi 10.1063/1.1714360): x grows like t^(1/n), with n from 5.5 to 6.5 for x of 0.05 to 0.3. */
    @Test
    void theNeckOfTwoSinteringSpheresGrowsWithThePublishedExponent() {
        // A conformal map of the sphere draws its vertices towards the contact, and keeps the triangles' shapes.
        Surface ball = Meshes.shape("sphere,vertices=10242").map(p -> {
            double scale = 1 + 0.95 * p.x();
            double across = Math.sqrt(1 - 0.95 * 0.95) / scale;
            return new Vector3((p.x() + 0.95) / scale - 1, across * p.y(), across * p.z());
        });
        Surface pair = Remesher.create()
                .unite(Meshes.join(Meshes.shifted(ball, 1e-4), ball.map(p -> new Vector3(-p.x(), -p.y(), p.z()))));
        try (Run run = Simulation.of(pair).flow(Meshes.DIFFUSION).accuracy(1e-4).start(End.time(1))) {
            // The run first fills the groove where it is below the resolution. By twice that radius, this no longer
            // shows.
            run.step();
            double start = neck(run.result().surface());
            assertThat(run.result().last().time()).isZero();
            assertThat(start).isLessThan(0.08);
            Step early = stepUntil(run, 2 * start);
            Step late = stepUntil(run, 0.3);
            double exponent =
                    Math.log(late.time() / early.time()) / Math.log(neck(late.surface()) / neck(early.surface()));
            assertThat(exponent).isBetween(5.5, 6.5);
        }
    }

    private static Step stepUntil(Run run, double radius) {
        while (neck(run.result().surface()) < radius) {
            assertThat(run.step()).isTrue();
        }
        return run.result().last();
    }

    /** Returns the mean radius of the section at x = 0. */
    private static double neck(Surface pair) {
        int[] corners = pair.connectivity().corners();
        double sum = 0;
        int count = 0;
        for (int corner = 0; corner < corners.length; corner++) {
            Vector3 from = pair.position(corners[corner]);
            Vector3 to = pair.position(corners[corner - corner % 3 + (corner + 1) % 3]);
            if (from.x() < 0 && to.x() >= 0) {
                sum += from.plus(to.minus(from).times(from.x() / (from.x() - to.x())))
                        .length();
                count++;
            }
        }
        return sum / count;
    }

    /** Nichols (doi 10.1007/BF02396641): a rod with round ends breaks up if it is over 7.2 diameters long. */
    @ParameterizedTest
    @CsvSource({"6.9, 1", "7.5, 2"})
    void aRodBreaksUpOnlyIfItIsLongEnough(double diameters, int spheres) {
        double straight = (diameters - 1) / 2;
        Surface rod = Meshes.shape("box,size=" + diameters + "x1x1,edge=0.1").map(p -> {
            Vector3 onAxis = new Vector3(Math.max(-straight, Math.min(straight, p.x())), 0, 0);
            return onAxis.plus(p.minus(onAxis).unit().times(0.5));
        });
        Result result = Simulation.of(rod).flow(Meshes.DIFFUSION).run(End.equilibrium());
        assertThat(result.status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(result.last().componentCount()).isEqualTo(spheres);
        assertThat(Meshes.areaOverSphere(result.last().area() / spheres, rod.volume() / spheres))
                .isLessThan(1.01);
    }
}
