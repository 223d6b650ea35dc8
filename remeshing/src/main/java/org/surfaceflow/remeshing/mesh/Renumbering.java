package org.surfaceflow.remeshing.mesh;

import org.surfaceflow.kernel.topology.CountingSort;

/**
 * Numbers an edited mesh so that neighbours lie near each other in memory again. Edits add their vertices and triangles
 * at the end, where every later pass over a large mesh would miss the cache.
 */
final class Renumbering {
    private Renumbering() {}

    /** Returns the mesh with its vertices in the order of their ancestors, and its triangles in that of their vertices. */
    static Remeshed of(EditableSurface mesh) {
        int count = mesh.vertexSlots();
        int[] ancestors = new int[count];
        for (int vertex = 0; vertex < count; vertex++) {
            ancestors[vertex] = mesh.ancestor(vertex);
        }
        int[] numbers = CountingSort.ranks(ancestors, CountingSort.starts(ancestors, count));
        int[] vertices = new int[count];
        double[] positions = new double[3 * count];
        for (int vertex = 0; vertex < count; vertex++) {
            vertices[numbers[vertex]] = vertex;
            mesh.position(vertex).storeAt(positions, numbers[vertex]);
        }
        return Remeshed.of(
                sorted(mesh.corners(), numbers),
                positions,
                count,
                number -> ancestors[vertices[number]],
                number -> mesh.isPinned(vertices[number]));
    }

    private static int[] sorted(int[] corners, int[] numbers) {
        int[] lowest = new int[corners.length / 3];
        for (int at = 0; at < corners.length; at += 3) {
            lowest[at / 3] =
                    Math.min(numbers[corners[at]], Math.min(numbers[corners[at + 1]], numbers[corners[at + 2]]));
        }
        int[] places = CountingSort.ranks(lowest, CountingSort.starts(lowest, numbers.length));
        int[] sorted = new int[corners.length];
        for (int triangle = 0; triangle < places.length; triangle++) {
            for (int k = 0; k < 3; k++) {
                sorted[3 * places[triangle] + k] = numbers[corners[3 * triangle + k]];
            }
        }
        return sorted;
    }
}
