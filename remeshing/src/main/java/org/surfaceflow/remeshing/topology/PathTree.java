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

    // Trees from nearby roots overlap, so each fan and its lengths are found once.
    private final int[][] fans;
    private final double[] lengths;

    /** Paths enter only passable vertices. The mesh must not be edited while this is in use. */
    PathTree(EditableSurface mesh, IntPredicate passable) {
        this.passable = passable;
        this.mesh = mesh;
        distances = new double[mesh.vertexSlots()];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        fans = new int[distances.length][];
        lengths = new double[mesh.edgeSlots()];
        vias = new int[distances.length];
        vertices = new int[distances.length];
    }

    /** Keeps off pins and rims, which the surface knows at once and its copy has to seek. */
    static PathTree overFreeVertices(EditableSurface copy, Surface surface) {
        return new PathTree(
                copy,
                vertex -> !surface.isPinned(vertex) && !surface.connectivity().isOnRim(vertex));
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
            if (distances[target] <= distances[vertex]) {
                continue;
            }
            double distance = distances[vertex] + lengths[edge];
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
            for (int edge : fans[vertex]) {
                lengths[edge] = mesh.length(edge);
            }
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
        return distances[vertex] < Double.POSITIVE_INFINITY;
    }

    double distance(int vertex) {
        return distances[vertex];
    }

    /** Returns the half-edge that leads to a vertex of the tree; the root has none. */
    int via(int vertex) {
        return vias[vertex];
    }
}
