package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.surfaceflow.it.numerics.Meshes.DIFFUSION;
import static org.surfaceflow.it.numerics.Meshes.history;
import static org.surfaceflow.it.numerics.Meshes.join;
import static org.surfaceflow.it.numerics.Meshes.shape;
import static org.surfaceflow.it.numerics.Meshes.shifted;

import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.it.numerics.Meshes.History;
import org.surfaceflow.simulation.Body;
import org.surfaceflow.simulation.BoundaryMode;
import org.surfaceflow.simulation.ContactMode;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Run;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Step;

class BodiesTest {
    private static Surface ball(double radius, double x) {
        return shifted(shape("sphere,vertices=162,radius=" + radius), x);
    }

    @Test
    void aBodyKeepsItsNumberWhenAnEarlierOneVanishes() {
        History run = history(
                Simulation.of(join(join(ball(0.5, -3), ball(1, 0)), ball(0.9, 3)))
                        .flow("vpmcf"),
                End.time(0.2));
        assertThat(run.result().last().bodies()).extracting(Body::number).containsExactly(1, 2);
        for (Step step : run.steps()) {
            assertThat(step.bodies())
                    .allSatisfy(
                            body -> assertThat(body.centre().x()).isCloseTo(3.0 * (body.number() - 1), within(0.05)));
            assertThat(step.bodies().stream().mapToDouble(Body::volume).sum()).isCloseTo(step.volume(), within(1e-12));
        }
    }

    @Test
    void theLargerBodyOfAMergeAndTheLargerPieceOfACutKeepTheNumber() {
        Result merged = Simulation.of(join(ball(0.7, -1.65), ball(1, 0)))
                .flow(DIFFUSION)
                .atContact(ContactMode.MERGE)
                .runUntil(1e-3);
        assertThat(merged.last().bodies()).extracting(Body::number).containsExactly(1);

        Surface lopsided = shape("dumbbell,neck=0.15,vertices=900").map(p -> p.times(1 + 0.15 * p.x()));
        List<Body> pieces = Simulation.of(join(lopsided, ball(1, 5)))
                .flow("mcf")
                .runUntil(0.025)
                .last()
                .bodies();
        assertThat(pieces.stream()
                        .sorted(Comparator.comparingDouble(body -> body.centre().x()))
                        .map(Body::number))
                .containsExactly(2, 0, 1);
    }

    /** A cone's volume has its centre at a quarter of its height. */
    @Test
    void theCentreIsThatOfTheVolume() {
        Surface pyramid = Surface.of(
                new double[] {0, 0, 0, 4, 0, 0, 0, 4, 0, 0, 0, 4}, new int[] {0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3});
        Body ring = first(Simulation.of(shifted(shape("torus,vertices=300"), 7)));
        assertThat(first(Simulation.of(pyramid))
                        .centre()
                        .minus(new Vector3(1, 1, 1))
                        .length())
                .isLessThan(1e-14);
        assertThat(first(Simulation.of(shape("island,size=2x2x1,edge=0.5")).boundary(BoundaryMode.WALL))
                        .centre()
                        .z())
                .isCloseTo(0.5, within(1e-14));
        assertThat(ring.genus()).isOne();
        assertThat(ring.centre().x()).isCloseTo(7, within(1e-3));
    }

    private static Body first(Simulation simulation) {
        try (Run run = simulation.flow(DIFFUSION).start(End.time(1))) {
            return run.result().last().bodies().get(0);
        }
    }
}
