package org.surfaceflow.remeshing.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.isotropic.TriangleQuality;
import org.surfaceflow.remeshing.mesh.Remeshed;

class RenewalTest {
    private static final Surface SPHERE = Shapes.parse("sphere,vertices=642").surface();
    private static final Scales SCALES = new Scales(0.15, 0.005, 100_000);

    private static Remeshed renew(Surface surface, MeshWatch watch) {
        return Renewal.of(surface, CurvatureSizes.of(new Survey(surface, SCALES), watch, SCALES), SCALES.maxVertices());
    }

    private static MeshWatch watchOn(Surface start) {
        return new MeshWatch(new Survey(start, SCALES));
    }

    private static boolean callsForRenewal(MeshWatch watch, Surface surface) {
        return watch.needsRemeshing(new Survey(surface, SCALES), SCALES, surface.sigmaMax());
    }

    @Test
    void aGoodMeshIsLeftAsItIs() {
        assertThat(callsForRenewal(watchOn(SPHERE), SPHERE)).isFalse();
        assertThat(renew(SPHERE, watchOn(SPHERE)).surface().positions()).isEqualTo(SPHERE.positions());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100, 400})
    void aNeedleIsMendedAndTheFarSideIsNotTouched(int triangle) {
        int vertex = SPHERE.connectivity().corner(triangle, 0);
        Vector3 place = SPHERE.position(SPHERE.connectivity().corner(triangle, 1));
        double[] positions = SPHERE.positions();
        place.times(99).plus(SPHERE.position(vertex)).unit().storeAt(positions, vertex);
        Surface poor = SPHERE.withPositions(positions);
        assertThat(callsForRenewal(watchOn(SPHERE), poor)).isTrue();

        Remeshed renewed = renew(poor, watchOn(SPHERE));
        assertThat(renewed.surface().sigmaMax()).isLessThan(TriangleQuality.POOR);
        for (int k = 0; k < renewed.surface().vertexCount(); k++) {
            Vector3 point = renewed.surface().position(k);
            // The needle leaves edges of twice the usual 0.15, which lie this far inside the sphere.
            assertThat(point.length()).isCloseTo(1, within(0.3 * 0.3 / 8));
            assertThat(point.dot(place) > 0 || point.equals(SPHERE.position(renewed.ancestors()[k])))
                    .isTrue();
        }
    }

    @Test
    void aSharpRimGetsVerticesOnlyIfItHasGrownSharp() {
        Surface lens = SPHERE.map(p -> new Vector3(p.x(), p.y(), 0.15 * p.z()));
        assertThat(callsForRenewal(watchOn(SPHERE), lens)).isTrue();
        assertThat(callsForRenewal(watchOn(lens), lens)).isFalse();
        assertThat(renew(lens, watchOn(SPHERE)).surface().vertexCount())
                .isGreaterThan(2 * renew(lens, watchOn(lens)).surface().vertexCount());
    }
}
