package org.surfaceflow.simulation.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.Loops;
import org.surfaceflow.remeshing.contact.ContactWatch;
import org.surfaceflow.remeshing.topology.TopologyChange;
import org.surfaceflow.simulation.mesh.resolution.MeshSettings;

/** The rules for changing a mesh, on surfaces that are made by hand and not by a run. */
class MeshControlTest {
    private static final MeshSettings DEFAULTS = settings(true, 0, 100_000);
    private static final Flow FLOW =
            Flow.of(Energy.area(), VelocityTerm.of(2, 1, (operators, h) -> operators.consistentMassTimes(h)));
    private static final Surface BALL = Shapes.parse("sphere,vertices=162").surface();

    private static MeshSettings settings(boolean remeshes, double edge, int limit) {
        return new MeshSettings(remeshes, false, remeshes, false, edge, limit, 1e-3, Double.POSITIVE_INFINITY, null);
    }

    /** Late in a run, when every small body has lived out its time. */
    private static MeshControl control(MeshSettings settings, Flow flow, Surface start) {
        MeshControl control = new MeshControl(settings, flow, speck -> true, start, true);
        control.outlive(1);
        return control;
    }

    private static MeshChange inspect(MeshControl control, Surface surface) {
        return control.inspect(surface, surface.sigmaMax(), false, new ContactWatch(surface, Loops.SERIAL));
    }

    private static NewMesh settle(MeshControl control, MeshChange change, Surface surface, ContactWatch watch) {
        return control.settle(MeshRequest.of(change, false), surface, surface.componentVolumes(), watch, warning -> {});
    }

    private static Surface withSecondBall(double radius, double distance) {
        Surface second = BALL.map(p -> p.times(radius).plus(new Vector3(distance, 0, 0)));
        double[] positions = Arrays.copyOf(BALL.positions(), 6 * 162);
        System.arraycopy(second.positions(), 0, positions, 3 * 162, 3 * 162);
        int[] corners = BALL.connectivity().corners();
        return Surface.of(
                positions,
                IntStream.concat(Arrays.stream(corners), Arrays.stream(corners).map(v -> v + 162))
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource({
        "true, 0, 1000, 1, NONE",
        "true, 0.3, 1000, 1, NONE",
        "true, 0.1, 10000, 1, FIRST_MESH",
        "true, 0, 100, 1, FIRST_MESH",
        "true, 0, 1000, 50, FIRST_MESH",
        "false, 0, 1000, 50, NONE"
    })
    void anInputIsRemeshedIfItIsPoorOrDoesNotFit(
            boolean remeshes, double edge, int limit, double stretch, MeshChange expected) {
        Surface input = BALL.map(p -> new Vector3(stretch * p.x(), p.y(), p.z()));
        MeshControl control = control(settings(remeshes, edge, limit), FLOW, input);
        assertThat(control.inspectInput(input, warning -> {})).isEqualTo(expected);
    }

    @Test
    void aSpeckThatWouldVanishIsRemovedAndItsVolumeGoesToTheRest() {
        Surface shrunk = withSecondBall(0.02, 3);
        MeshControl control = control(DEFAULTS, FLOW.conserving(Conservation.TOTAL_VOLUME), shrunk);
        assertThat(inspect(control, shrunk)).isEqualTo(MeshChange.REMOVAL);
        NewMesh rest = settle(control, MeshChange.REMOVAL, shrunk, new ContactWatch(shrunk, Loops.SERIAL));
        assertThat(rest.changes())
                .singleElement()
                .matches(change -> Math.abs(change.place().x() - 3) < 1e-9);
        assertThat(rest.remeshed().surface().vertexCount()).isEqualTo(162);
        assertThat(rest.remeshed().surface().volume()).isCloseTo(shrunk.volume(), within(1e-14));
    }

    @Test
    void aRunThatMayNotCutStopsForASpeckOnlyIfItHasShrunk() {
        Surface shrunk = withSecondBall(0.02, 3);
        MeshSettings uncut = settings(false, 0, 100_000);
        assertThat(inspect(control(uncut, FLOW, shrunk), shrunk)).isEqualTo(MeshChange.NONE);
        assertThat(inspect(control(uncut, FLOW, withSecondBall(0.5, 3)), shrunk))
                .isEqualTo(MeshChange.REMOVAL);
    }

    @Test
    void aNeckBelowTheResolutionIsCutAtOnceButStopsARunOnlyIfItShrinks() {
        Surface start = Shapes.parse("dumbbell,neck=0.01,vertices=1500").surface();
        MeshControl cutting = control(DEFAULTS, FLOW, start);
        assertThat(cutting.inspectInput(start, warning -> {})).isEqualTo(MeshChange.SETTLING);
        assertThat(settle(cutting, MeshChange.RENEWAL, start, new ContactWatch(start, Loops.SERIAL))
                        .volumes())
                .hasSize(2);

        MeshControl control = control(settings(false, 0, 100_000), FLOW, start);
        assertThat(inspect(control, start)).isEqualTo(MeshChange.NONE);
        Surface thinner = start.map(p -> new Vector3(p.x(), 0.3 * p.y(), 0.3 * p.z()));
        assertThat(control.hasNeckNear(thinner, Vector3.ZERO)).isTrue();
        assertThat(control.hasNeckNear(thinner, new Vector3(1, 0, 0))).isFalse();
    }

    @Test
    void bodiesThatCrossOnANewMeshAreDrawnApartOrInContactAndTheOldWatchStaysAsItWas() {
        Surface apart = withSecondBall(1, 2.1);
        ContactWatch watch = new ContactWatch(apart, Loops.SERIAL);
        double[] state = watch.state();
        MeshControl control = control(DEFAULTS, FLOW, apart);
        NewMesh crossing = settle(control, MeshChange.RENEWAL, withSecondBall(1, 1.9), watch);
        assertThat(crossing.contact().x()).isCloseTo(0.95, within(0.05));
        NewMesh grazing = settle(control, MeshChange.RENEWAL, withSecondBall(1, 1.99), watch);
        assertThat(withSecondBall(1, 1.99).selfCrossings()).isNotEmpty();
        assertThat(grazing.contact()).isNull();
        assertThat(grazing.remeshed().surface().selfCrossings()).isEmpty();
        assertThat(watch.state()).isEqualTo(state);
        assertThat(watch.newCrossings(apart)).isEmpty();
    }

    /** The cap of the ball is pushed out through its other side. */
    @Test
    void aBodyThatCrossesItselfIsRebuiltWithItsVolume() {
        Surface ball = Shapes.parse("sphere,vertices=1442").surface();
        Surface pierced = ball.map(p ->
                new Vector3(p.x(), p.y(), p.z() * (0.5 - 0.6 * Math.exp(-(p.x() * p.x() + p.y() * p.y()) / 0.2))));
        NewMesh mended = settle(
                control(DEFAULTS, FLOW, ball), MeshChange.RENEWAL, pierced, new ContactWatch(ball, Loops.SERIAL));
        Surface ring = mended.remeshed().surface();
        assertThat(ring.connectivity().componentGenus()).containsExactly(1);
        assertThat(ring.selfCrossings()).isEmpty();
        assertThat(ring.volume()).isCloseTo(pierced.volume(), within(1e-14));
        assertThat(mended.changes()).extracting(TopologyChange::kind).containsExactly(TopologyChange.Kind.PUNCTURE);
    }

    @Test
    void aSpeckThatABodysWallHasReachedOrPassedIsTakenIn() {
        Flow keeping = FLOW.conserving(Conservation.COMPONENT_VOLUMES);
        for (double distance : new double[] {0.5, 0.99}) {
            Surface surface = withSecondBall(0.02, distance);
            MeshControl control = control(DEFAULTS, keeping, withSecondBall(0.02, 3));
            NewMesh one = settle(
                    control, MeshChange.RENEWAL, surface, new ContactWatch(withSecondBall(0.02, 3), Loops.SERIAL));
            assertThat(one.volumes()).containsExactly(new double[] {surface.volume()}, within(1e-14));
        }
    }
}
