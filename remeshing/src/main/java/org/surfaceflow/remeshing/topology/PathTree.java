package org.surfaceflow.remeshing.topology;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.LeastFirst;

/** The shortest paths along edges from a root to the vertices near it. One tree is regrown from root after root. */
final class PathTree {

    private final EditableSurface mesh;
    private final IntPredicate passable;
    private final double[] distances;
    private final int[] vias;
    private final int[] vertices;
    private final LeastFirst front = new LeastFirst();
    private int size;

    // Trees from nearby roots overlap, so each fan is found once.
    private final int[][] fans;

    /** Paths enter only passable vertices. The mesh may be edited only at the others, and no path enters a new vertex. */
    PathTree(EditableSurface mesh, IntPredicate passable) {
        this.passable = passable;
        this.mesh = mesh;
        distances = new double[mesh.vertexSlots()];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        fans = new int[distances.length][];

        vias = new int[distances.length];
        vertices = new int[distances.length];
    }

    /** Returns the test for being neither pinned nor on a rim, which a surface knows at once and its half-edges have to seek. */
    static IntPredicate freeVertices(Surface surface) {
        return vertex -> !surface.isPinned(vertex) && !surface.connectivity().isOnRim(vertex);
    }

    /** Dijkstra's search, up to a distance. Of equal paths, that with the lowest last half-edge wins. */
    void grow(int root, double radius) {
        for (int k = 0; k < size; k++) {
            distances[vertices[k]] = Double.POSITIVE_INFINITY;
        }
        size = 0;
        distances[root] = 0;
        vias[root] = NONE;

        settle(root, radius);
        while (!front.isEmpty()) {
            int via = front.remove();
            if (vias[mesh.target(via)] == via) {
                settle(mesh.target(via), radius);
            }
        }
    }

    private void settle(int vertex, double radius) {
        vertices[size++] = vertex;
        for (int edge : fan(vertex)) {
            int target = mesh.target(edge);
            // This also passes over all that is settled, where an edge without length would lead in circles.
            if (target >= distances.length || distances[target] <= distances[vertex]) {
                continue;
            }
            double distance = distances[vertex] + mesh.length(edge);
            boolean better = distance < distances[target] || (distance == distances[target] && edge < vias[target]);
            if (distance <= radius && better && passable.test(target)) {
                distances[target] = distance;
                vias[target] = edge;
                front.add(distance, edge);
            }
        }
    }

    int[] fan(int vertex) {
        if (fans[vertex] == null) {
            fans[vertex] = mesh.fan(vertex);
        }
        return fans[vertex];
    }

    int size() {
        return size;
    }

    /** Returns the vertices by rank, the nearest first. */
    int vertex(int rank) {
        return vertices[rank];
    }

    boolean reaches(int vertex) {
        return vertex < distances.length && distances[vertex] < Double.POSITIVE_INFINITY;
    }

    double distance(int vertex) {
        return distances[vertex];
    }

    /** Returns the half-edge that leads to a vertex of the tree; the root has none. */
    int via(int vertex) {
        return vias[vertex];
    }

    /** Returns the vertex at which the paths from the root to two others part. */
    int fork(int one, int other) {
        int a = one, b = other;
        while (a != b) {
            if (vias[b] == NONE || (vias[a] != NONE && distances[a] >= distances[b])) {
                a = mesh.origin(vias[a]);
            } else {
                b = mesh.origin(vias[b]);
            }
        }
        return a;
    }
}
