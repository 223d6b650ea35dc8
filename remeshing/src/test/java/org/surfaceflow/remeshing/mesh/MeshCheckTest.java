package org.surfaceflow.remeshing.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

class MeshCheckTest {
    private static final Surface SPHERE = Shapes.parse("sphere,vertices=642").surface();

    private static void check(Surface old, Surface fresh, double volume) {
        int[] ancestors = IntStream.range(0, fresh.vertexCount()).toArray();
        Surface restored = MeshCheck.withoutFlatTriangles(MeshCheck.withVolumes(fresh, new double[] {volume}, null));
        MeshCheck.requireNear(old, new Remeshed(restored, ancestors));
    }

    private static Surface withFirstVertexAt(Vector3 place) {
        double[] positions = SPHERE.positions();
        place.storeAt(positions, 0);
        return SPHERE.withPositions(positions);
    }

    @Test
    void keepsAMeshWhoseVerticesHaveSlidFarAlongTheSurface() {
        Surface turned = SPHERE.map(p -> new Vector3(0.6 * p.x() - 0.8 * p.y(), 0.8 * p.x() + 0.6 * p.y(), p.z()));
        assertThatCode(() -> check(SPHERE, turned, SPHERE.volume())).doesNotThrowAnyException();
    }

    @Test
    void restoresAVolumeThatIsOffInAnyUnitsOrRefuses() {
        for (double scale : new double[] {1e-6, 1, 1e6}) {
            Surface scaled = SPHERE.map(p -> p.times(scale));
            double[] volume = {scaled.volume() * (1 + 1e-11)};
            assertThat(MeshCheck.withVolumes(scaled, volume, null).volume() / volume[0])
                    .isCloseTo(1, within(1e-14));
            assertThatThrownBy(() -> check(scaled, scaled, Double.NaN)).hasMessageContaining("not keep the volume");
        }
    }

    @Test
    void doesNotTakeTheVolumeOfABlownUpMeshForRoundOff() {
        Surface sheet = SPHERE.map(p -> new Vector3(1e12 * p.x(), 1e12 * p.y(), 1e-4 * p.z()));
        assertThatThrownBy(() -> check(SPHERE, sheet, SPHERE.volume())).hasMessageContaining("not keep the volume");
    }

    @Test
    void refusesASpikeThatComesOrGoes() {
        Vector3 tip = SPHERE.position(0).times(2);
        Surface spiked = withFirstVertexAt(tip);
        assertThatThrownBy(() -> check(SPHERE, spiked, spiked.volume()))
                .hasMessageContaining("stray from the surface near " + tip);
        assertThatThrownBy(() -> check(spiked, SPHERE, SPHERE.volume()))
                .hasMessageContaining("leave out a part of the surface near " + tip);
    }

    @Test
    void refusesAnOffsetThatTakesABodyFarAway() {
        assertThatThrownBy(() -> MeshCheck.withVolumes(SPHERE, new double[] {8 * SPHERE.volume()}, null))
                .hasMessageContaining("stray from the surface");
    }

    @Test
    void refusesAFlatTriangle() {
        int[] corners = SPHERE.connectivity().corners();
        double[] positions = SPHERE.positions();
        SPHERE.position(corners[1]).storeAt(positions, corners[0]);
        Surface pinched = SPHERE.withPositions(positions);
        assertThatThrownBy(() -> check(SPHERE, pinched, pinched.volume())).hasMessageContaining("flat triangle");
    }
}
