package org.surfaceflow.kernel.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;

class HalfEdgeMeshTest {
    private static HalfEdgeMesh meshOf(Surface surface) {
        return new HalfEdgeMesh(surface.connectivity().corners(), surface.vertexCount());
    }

    /** {@code Surface.of} refuses whatever is not a closed, oriented manifold. */
    @ParameterizedTest
    @CsvSource({"'sphere,vertices=12', 1", "'sphere,vertices=42', 2", "'torus,vertices=60', 3", "'h,vertices=60', 4"})
    void everyOperationLeavesAClosedOrientedManifold(String shape, long seed) {
        HalfEdgeMesh mesh = meshOf(Shapes.parse(shape).surface());
        Random random = new Random(seed);
        int characteristic = characteristic(mesh);
        int cuts = 0;
        for (int round = 0; round < 2000; round++) {
            if (random.nextInt(100) == 0) {
                int[] loop = randomLoop(mesh, random);
                mesh.cap(mesh.cut(loop));
                mesh.cap(loop);
                characteristic += 2;
                cuts++;
            } else {
                editAtRandom(mesh, random);
            }
            int[] corners = compactCorners(mesh);
            Surface closed = Surface.of(new double[3 * mesh.vertexCount()], corners);
            assertThat(closed.vertexCount() - closed.triangleCount() / 2).isEqualTo(characteristic);
        }
        assertThat(cuts).isPositive();
    }

    @ParameterizedTest
    @CsvSource({"'sphere,vertices=12', 1", "'sphere,vertices=42', 2", "'torus,vertices=60', 3", "'h,vertices=60', 4"})
    void editsKeepRimsAndFans(String shape, long seed) {
        HalfEdgeMesh mesh = meshOf(Shapes.parse(shape).surface());
        Random random = new Random(seed);
        int characteristic = characteristic(mesh);
        mesh.cut(randomLoop(mesh, random));
        for (int round = 0; round < 300; round++) {
            editAtRandom(mesh, random);
            assertThat(characteristic(mesh)).isEqualTo(characteristic);
            assertManifoldWithRims(mesh, 2);
        }
    }

    /** Finds the adjacency anew from the corners alone, and compares the mesh's own fans with it. */
    private static void assertManifoldWithRims(HalfEdgeMesh mesh, int rims) {
        int[] corners = compactCorners(mesh);
        HalfEdges edges = new HalfEdges(corners, mesh.vertexCount());
        Fans fans = Fans.of(corners, mesh.vertexCount());
        DisjointSets loops = new DisjointSets(mesh.vertexCount());
        int closedLoops = 0;
        for (int edge = 0; edge < corners.length; edge++) {
            int target = corners[HalfEdges.next(edge)];
            assertThat(edges.isRim(edge) || (edges.isManifold(edge) && corners[edges.twin(edge)] == target))
                    .isTrue();
            closedLoops += edges.isRim(edge) && !loops.join(corners[edge], target) ? 1 : 0;
        }
        assertThat(closedLoops).isEqualTo(rims);
        int[] vertices = vertices(mesh);
        int triangles = 0;
        for (int k = 0; k < vertices.length; k++) {
            int[] fan = mesh.fan(vertices[k]);
            triangles += fan.length;
            assertThat(mesh.twin(fan[0]) == NONE).isEqualTo(fans.open()[k]);
            assertThat(fans.starts()[k + 1] - fans.starts()[k]).isEqualTo(fan.length + (fans.open()[k] ? 1 : 0));
        }
        assertThat(triangles).isEqualTo(corners.length);
    }

    @Test
    void dataAndCreasesFollowEdits() {
        Surface sphere = Shapes.parse("sphere,vertices=42").surface();
        HalfEdgeMesh mesh = meshOf(sphere);
        VertexData numbers = mesh.carry(IntStream.range(0, 42).asDoubleStream().toArray());
        int from = mesh.origin(0);
        int to = mesh.target(0);
        mesh.setCrease(0, true);
        int middle = mesh.split(0);
        assertThat(numbers.array()[middle]).isEqualTo((from + to) / 2.0);
        assertThat(mesh.ancestor(middle)).isEqualTo(from);
        assertThat(Arrays.stream(mesh.fan(middle))
                        .filter(mesh::isCrease)
                        .map(mesh::target)
                        .toArray())
                .containsExactlyInAnyOrder(from, to);
        mesh.collapse(mesh.find(middle, to));
        assertThat(numbers.array()[to]).isEqualTo(to);
        assertThat(Arrays.stream(mesh.fan(to))
                        .filter(mesh::isCrease)
                        .map(mesh::target)
                        .toArray())
                .containsExactly(from);
    }

    private static void editAtRandom(HalfEdgeMesh mesh, Random random) {
        int edge = randomEdge(mesh, random);
        int choice = random.nextInt(100);
        if (choice < 20) {
            mesh.split(edge);
        } else if (choice < 55 && mesh.canFlip(edge)) {
            mesh.flip(edge);
        } else if (choice >= 55 && mesh.canCollapse(edge)) {
            mesh.collapse(edge);
        }
    }

    private static int randomEdge(HalfEdgeMesh mesh, Random random) {
        int[] edges = IntStream.range(0, mesh.edgeSlots()).filter(mesh::hasEdge).toArray();
        return edges[random.nextInt(edges.length)];
    }

    private static int[] vertices(HalfEdgeMesh mesh) {
        return IntStream.range(0, mesh.vertexSlots()).filter(mesh::hasVertex).toArray();
    }

    private static int[] compactCorners(HalfEdgeMesh mesh) {
        int[] vertices = vertices(mesh);
        return Arrays.stream(mesh.corners())
                .map(vertex -> Arrays.binarySearch(vertices, vertex))
                .toArray();
    }

    private static int characteristic(HalfEdgeMesh mesh) {
        long edges =
                IntStream.range(0, mesh.edgeSlots()).filter(mesh::isPrimary).count();
        return mesh.vertexCount() - (int) edges + mesh.corners().length / 3;
    }

    /** Walks at random, never straight back, until it meets its own path. */
    private static int[] randomLoop(HalfEdgeMesh mesh, Random random) {
        int[] path = {randomEdge(mesh, random)};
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

    /** Few vertices are followed by their fans, and many by a pass over the mesh. */
    @ParameterizedTest
    @CsvSource({"20", "2"})
    void listsTheEdgesAtSomeVerticesOfAnEditedMesh(int oneIn) {
        HalfEdgeMesh mesh = meshOf(Shapes.parse("sphere,vertices=162").surface());
        Random random = new Random(oneIn);
        mesh.cut(randomLoop(mesh, random));
        BitSet vertices = new BitSet();
        for (int vertex = 0; vertex < 200; vertex++) {
            editAtRandom(mesh, random);
            vertices.set(vertex, vertex < mesh.vertexSlots() && random.nextInt(oneIn) == 0);
        }

        assertThat(mesh.edgesAt(vertices))
                .isNotEmpty()
                .containsExactly(IntStream.range(0, mesh.edgeSlots())
                        .filter(mesh::isPrimary)
                        .filter(edge -> vertices.get(mesh.origin(edge)) || vertices.get(mesh.target(edge)))
                        .toArray());
        assertThat(IntStream.range(0, mesh.edgeSlots()).filter(mesh::hasEdge))
                .allMatch(edge -> mesh.find(mesh.origin(edge), mesh.target(edge)) == edge
                        && mesh.find(mesh.target(edge), mesh.origin(edge)) == mesh.twin(edge));
    }
}
