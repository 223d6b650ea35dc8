package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.surfaceflow.it.numerics.Meshes.shape;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.simulation.ContactMode;
import org.surfaceflow.simulation.Event;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Smoother;
import org.surfaceflow.simulation.TopologyMode;

/** A body never merges with one that it merely lies inside. */
class NestedBodiesTest {
    private static Surface ball(double radius, double x) {
        return Meshes.shifted(shape("sphere,vertices=162").map(p -> p.times(radius)), x);
    }

    @ParameterizedTest
    @CsvSource({"KEEP, 0.4", "SIMPLIFY, 0.4", "FREE, 0.4", "KEEP, 0.01", "FREE, 0.01"})
    void aSmootherKeepsANucleus(TopologyMode mode, double radius) {
        Surface cell = Meshes.join(shape("box,size=2x2x2,edge=0.2"), ball(radius, 0.1));

        Surface smooth = Smoother.create().length(2).topology(mode).smooth(cell).surface();

        assertThat(smooth.componentVolumes()).containsExactly(cell.componentVolumes(), within(1e-13));
    }

    /** The grid that joins the cells reaches their nuclei, of which one is a speck. */
    @Test
    void cellsThatMergeKeepTheirNuclei() {
        Surface cells =
                Meshes.join(Meshes.join(ball(1, -0.95), ball(1, 0.95)), Meshes.join(ball(0.3, -0.45), ball(0.01, 0.9)));
        double[] volumes = cells.componentVolumes();

        Result result = Simulation.of(cells)
                .flow(Meshes.DIFFUSION)
                .atContact(ContactMode.MERGE)
                .keepingResolution()
                .runUntil(1e-3);

        assertThat(result.events()).extracting(Event::kind).containsExactly(Event.Kind.MERGE);
        assertThat(result.surface().componentVolumes())
                .containsExactly(new double[] {volumes[0] + volumes[1], volumes[2], volumes[3]}, within(1e-13));
    }
}
