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
import org.surfaceflow.remeshing.change.Defect;
import org.surfaceflow.remeshing.change.MeshOutcome;
import org.surfaceflow.remeshing.contact.ContactWatch;
import org.surfaceflow.remeshing.topology.TopologyChange;

/** The rules for changing a mesh, on surfaces that are made by hand and not by a run. */
class RunMeshTest {
    private static final MeshSettings DEFAULTS = settings(true, 0, 100_000);
    private static final Flow FLOW =
            Flow.of(Energy.area(), VelocityTerm.of(2, 1, (operators, h) -> operators.consistentMassTimes(h)));
    private static final Surface BALL = Shapes.parse("sphere,vertices=162").surface();

    private static MeshSettings settings(boolean remeshes, double edge, int limit) {
        return new MeshSettings(remeshes, false, remeshes, false, edge, limit, 1e-3, Double.POSITIVE_INFINITY, null);
    }

    /** Late in a run, when every small body has lived out its time. */
    private static RunMesh control(MeshSettings settings, Flow flow, Surface start) {
        RunMesh control =
                new RunMesh(settings, flow, speck -> true, start, new ContactWatch(start, Loops.SERIAL), true);
        control.outlive(1);
        return control;
    }

    private static Need inspect(RunMesh control, Surface surface) {
        control.moveTo(surface);
        return control.inspect(false, surface.sigmaMax());
    }

    private static MeshOutcome outcome(RunMesh control, Need need, Surface surface) {
        control.moveTo(surface);
        return new NextMesh(control, surface.componentVolumes(), warning -> {}).meeting(need);
    }

    private static MeshOutcome.Sound settle(RunMesh control, Need need, Surface surface) {
        return (MeshOutcome.Sound) outcome(control, need, surface);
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
            boolean remeshes, double edge, int limit, double stretch, Need expected) {
        Surface input = BALL.map(p -> new Vector3(stretch * p.x(), p.y(), p.z()));
        RunMesh control = control(settings(remeshes, edge, limit), FLOW, input);
        assertThat(control.inspectInput(warning -> {})).isEqualTo(expected);
    }

    @Test
    void aSpeckThatWouldVanishIsRemovedAndItsVolumeGoesToTheRest() {
        Surface shrunk = withSecondBall(0.02, 3);
        RunMesh control = control(DEFAULTS, FLOW.conserving(Conservation.TOTAL_VOLUME), shrunk);
        assertThat(inspect(control, shrunk)).isEqualTo(Need.REMOVAL);
        MeshOutcome.Sound rest = settle(control, Need.REMOVAL, shrunk);
        assertThat(rest.changes())
                .singleElement()
                .matches(change -> Math.abs(change.place().x() - 3) < 1e-9);
        assertThat(rest.whole().surface().vertexCount()).isEqualTo(162);
        assertThat(rest.whole().surface().volume()).isCloseTo(shrunk.volume(), within(1e-14));
    }

    @Test
    void aRunThatMayNotCutStopsForASpeckOnlyIfItHasShrunk() {
        Surface shrunk = withSecondBall(0.02, 3);
        MeshSettings uncut = settings(false, 0, 100_000);
        assertThat(inspect(control(uncut, FLOW, shrunk), shrunk)).isEqualTo(Need.NONE);
        assertThat(inspect(control(uncut, FLOW, withSecondBall(0.5, 3)), shrunk))
                .isEqualTo(Need.REMOVAL);
    }

    @Test
    void aNeckBelowTheResolutionIsCutAtOnceButStopsARunOnlyIfItShrinks() {
        Surface start = Shapes.parse("dumbbell,neck=0.01,vertices=1500").surface();
        RunMesh cutting = control(DEFAULTS, FLOW, start);
        assertThat(cutting.inspectInput(warning -> {})).isEqualTo(Need.SETTLING);
        assertThat(settle(cutting, Need.RENEWAL, start).volumes()).hasSize(2);

        RunMesh control = control(settings(false, 0, 100_000), FLOW, start);
        assertThat(inspect(control, start)).isEqualTo(Need.NONE);
        Surface thinner = start.map(p -> new Vector3(p.x(), 0.3 * p.y(), 0.3 * p.z()));
        control.moveTo(thinner);
        assertThat(control.hasNeckNear(Vector3.ZERO)).isTrue();
        assertThat(control.hasNeckNear(new Vector3(1, 0, 0))).isFalse();
    }

    @Test
    void bodiesThatCrossOnANewMeshAreDrawnApartOrInContact() {
        Surface apart = withSecondBall(1, 2.1);

        MeshOutcome.Stuck crossing =
                (MeshOutcome.Stuck) outcome(control(DEFAULTS, FLOW, apart), Need.RENEWAL, withSecondBall(1, 1.9));
        MeshOutcome.Sound grazing = settle(control(DEFAULTS, FLOW, apart), Need.RENEWAL, withSecondBall(1, 1.99));

        assertThat(crossing.defect().kind()).isEqualTo(Defect.Kind.INTRUSION);
        assertThat(crossing.place().x()).isCloseTo(0.95, within(0.05));
        assertThat(withSecondBall(1, 1.99).selfCrossings()).isNotEmpty();
        assertThat(grazing.whole().surface().selfCrossings()).isEmpty();
    }

    /** The cap of the ball is pushed out through its other side. */
    @Test
    void aBodyThatCrossesItselfIsRebuiltWithItsVolume() {
        Surface ball = Shapes.parse("sphere,vertices=1442").surface();
        Surface pierced = ball.map(p ->
                new Vector3(p.x(), p.y(), p.z() * (0.5 - 0.6 * Math.exp(-(p.x() * p.x() + p.y() * p.y()) / 0.2))));
        MeshOutcome.Sound mended = settle(control(DEFAULTS, FLOW, ball), Need.RENEWAL, pierced);
        Surface ring = mended.whole().surface();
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
            RunMesh control = control(DEFAULTS, keeping, withSecondBall(0.02, 3));
            MeshOutcome.Sound one = settle(control, Need.RENEWAL, surface);
            assertThat(one.volumes()).containsExactly(new double[] {surface.volume()}, within(1e-14));
        }
    }
}
