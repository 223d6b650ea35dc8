package org.surfaceflow.simulation.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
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
import org.surfaceflow.remeshing.contact.ContactWatch;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.mesh.RemeshingException;

/** The rules for changing a mesh, on surfaces that are made by hand and not by a run. */
class MeshControlTest {
    private static final MeshSettings DEFAULTS = new MeshSettings(true, 0, 100_000);
    private static final Flow FLOW =
            Flow.of(Energy.area(), VelocityTerm.of(2, 1, (operators, h) -> operators.consistentMassTimes(h)));
    private static final Surface BALL = Shapes.parse("sphere,vertices=162").surface();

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
        MeshControl control = new MeshControl(new MeshSettings(remeshes, edge, limit), FLOW, input, true);
        assertThat(control.inspectInput(input)).isEqualTo(expected);
    }

    @Test
    void aTinyBodyIsRemovedOnlyIfItHasShrunkAndItsVolumeGoesToTheRest() {
        Surface shrunk = withSecondBall(0.02, 3);
        assertThat(new MeshControl(DEFAULTS, FLOW, shrunk, true).inspect(shrunk, 3))
                .isEqualTo(MeshChange.NONE);
        MeshControl control = new MeshControl(DEFAULTS, FLOW, withSecondBall(0.5, 3), true);
        assertThat(control.inspect(shrunk, 3)).isEqualTo(MeshChange.REMOVAL);

        MeshControl.Proposal removal = control.propose(MeshChange.REMOVAL, shrunk, warning -> {});
        assertThat(removal.places()).singleElement().matches(place -> Math.abs(place.x() - 3) < 1e-9);
        Surface rest = NewMesh.checked(
                        shrunk,
                        shrunk.componentVolumes(),
                        Conservation.TOTAL_VOLUME,
                        removal.mesh().get(),
                        new ContactWatch(shrunk))
                .remeshed()
                .surface();
        assertThat(rest.vertexCount()).isEqualTo(162);
        assertThat(rest.volume()).isCloseTo(shrunk.volume(), within(1e-14));
    }

    @Test
    void aNeckThatIsThinFromTheStartMustStillShrinkBeforeItIsCut() {
        Surface start = Shapes.parse("dumbbell,neck=0.01,vertices=1500").surface();
        MeshControl control = new MeshControl(DEFAULTS, FLOW, start, true);
        assertThat(control.inspect(start, start.sigmaMax())).isEqualTo(MeshChange.NONE);
        Surface thinner = start.map(p -> new Vector3(p.x(), 0.3 * p.y(), 0.3 * p.z()));
        assertThat(control.hasNeckNear(thinner, Vector3.ZERO)).isTrue();
        assertThat(control.hasNeckNear(thinner, new Vector3(1, 0, 0))).isFalse();
    }

    @Test
    void aNewMeshThatCrossesItselfIsRefusedAndTheWatchStaysAsItWas() {
        Surface apart = withSecondBall(1, 2.1);
        ContactWatch watch = new ContactWatch(apart);
        double[] state = watch.state();
        Remeshed crossing = Remeshed.unchanged(withSecondBall(1, 1.9));
        assertThatThrownBy(() -> NewMesh.checked(
                        apart, apart.componentVolumes(), Conservation.COMPONENT_VOLUMES, crossing, watch))
                .isInstanceOf(RemeshingException.class)
                .hasMessageContaining("cross itself");
        assertThat(watch.state()).isEqualTo(state);
        assertThat(watch.newContact(apart)).isEmpty();
    }
}
