package org.surfaceflow.remeshing.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;

class RemeshedTest {
    private static final Surface SPHERE = Shapes.parse("sphere,vertices=162").surface();

    private final EditableSurface mesh = new EditableSurface(SPHERE);
    private final int[] quadrilateral = {mesh.origin(0), mesh.target(0), mesh.apex(0), mesh.apex(mesh.twin(0))};

    private int[] edited() {
        return mesh.result().editedVertices(SPHERE).stream().toArray();
    }

    @Test
    void aFlipEditsItsFourVertices() {
        mesh.flip(0);

        assertThat(edited()).containsExactlyInAnyOrder(quadrilateral);
    }

    @Test
    void aSplitEditsTheNewVertexAndThoseOpposite() {
        int middle = mesh.halve(0);

        assertThat(edited())
                .contains(middle, quadrilateral[2], quadrilateral[3])
                .hasSizeLessThan(6);
    }

    @Test
    void aMoveCountsButTheOffsetToAVolumeDoesNot() {
        for (int vertex = 0; vertex < SPHERE.vertexCount(); vertex++) {
            mesh.move(vertex, SPHERE.position(vertex).times(vertex == 7 ? 1.1 : 1.001));
        }

        assertThat(edited()).containsExactly(7);
    }
}
