package org.surfaceflow.remeshing.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

class RemeshedTest {
    private static final Surface SPHERE = Shapes.parse("sphere,vertices=162").surface();

    private final EditableSurface mesh = new EditableSurface(SPHERE);
    private final int[] quadrilateral = {mesh.origin(0), mesh.target(0), mesh.apex(0), mesh.apex(mesh.twin(0))};

    private int[] edited() {
        return mesh.result().changedVertices(SPHERE).stream().toArray();
    }

    @Test
    void aFlipEditsItsFourVertices() {
        mesh.flip(0);

        assertThat(edited()).containsExactlyInAnyOrder(quadrilateral);
    }

    @Test
    void aSplitEditsTheNewVertexAndThoseOpposite() {
        Vector3 middle = mesh.position(mesh.halve(0));

        Remeshed split = mesh.result();
        assertThat(split.changedVertices(SPHERE).stream().mapToObj(split.surface()::position))
                .contains(middle, SPHERE.position(quadrilateral[2]), SPHERE.position(quadrilateral[3]))
                .hasSizeLessThan(6);
    }

    @Test
    void newVerticesFollowTheirAncestorsAndTheSurfaceStaysTheSame() {
        for (int edge = 0; edge < 900; edge += 7) {
            mesh.halve(edge);
        }

        Remeshed result = mesh.result();
        assertThat(result.ancestors()).isSorted().hasSizeGreaterThan(SPHERE.vertexCount());
        assertThat(result.surface().volume()).isCloseTo(SPHERE.volume(), within(1e-14));
    }

    @Test
    void aMoveCounts() {
        mesh.move(7, SPHERE.position(7).times(1.001));

        assertThat(edited()).containsExactly(7);
    }
}
