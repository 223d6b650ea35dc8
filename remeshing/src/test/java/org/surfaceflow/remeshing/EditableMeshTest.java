package org.surfaceflow.remeshing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Shapes;

class EditableMeshTest {
    /** {@code Surface.of} refuses whatever is not a closed, oriented manifold. */
    @ParameterizedTest
    @CsvSource({"'sphere,vertices=12', 1", "'sphere,vertices=42', 2", "'torus,vertices=60', 3", "'h,vertices=60', 4"})
    void everyOperationLeavesAClosedOrientedManifold(String shape, long seed) {
        EditableMesh mesh = new EditableMesh(Shapes.parse(shape).surface());
        Random random = new Random(seed);
        int characteristic = characteristic(mesh);
        int cuts = 0;
        for (int round = 0; round < 4000; round++) {
            int edge = random.nextInt(mesh.edgeSlots());
            while (!mesh.hasEdge(edge)) {
                edge = (edge + 1) % mesh.edgeSlots();
            }
            int choice = random.nextInt(100);
            if (choice < 20) {
                mesh.split(edge, mesh.position(mesh.origin(edge)));
            } else if (choice < 55 && mesh.canFlip(edge)) {
                mesh.flip(edge);
            } else if (choice >= 55 && choice < 98 && mesh.canCollapse(edge)) {
                mesh.collapse(edge, mesh.position(mesh.target(edge)));
            } else if (choice >= 98) {
                int[] tips = mesh.cut(randomLoop(mesh, edge, random), mesh.position(mesh.origin(edge)));
                characteristic += 2;
                cuts++;
                assertThat(characteristic(mesh)).isEqualTo(characteristic);
                if (mesh.result().surface().connectivity().componentCount() > 3) {
                    mesh.removeBody(tips[0]);
                    characteristic = characteristic(mesh);
                }
            }
            assertThat(characteristic(mesh)).isEqualTo(characteristic);
        }
        assertThat(cuts).isPositive();
    }

    private static int characteristic(EditableMesh mesh) {
        Connectivity connectivity = mesh.result().surface().connectivity();
        return connectivity.vertexCount() - connectivity.triangleCount() / 2;
    }

    /** Walks at random, never straight back, until it meets its own path. */
    private static int[] randomLoop(EditableMesh mesh, int first, Random random) {
        int[] path = {first};
        while (true) {
            int last = path[path.length - 1];
            for (int k = 0; k < path.length; k++) {
                if (mesh.origin(path[k]) == mesh.target(last)) {
                    return Arrays.copyOfRange(path, k, path.length);
                }
            }
            int[] choices = Arrays.stream(mesh.fan(mesh.target(last)))
                    .filter(edge -> edge != mesh.twin(last))
                    .toArray();
            path = Arrays.copyOf(path, path.length + 1);
            path[path.length - 1] = choices[random.nextInt(choices.length)];
        }
    }
}
