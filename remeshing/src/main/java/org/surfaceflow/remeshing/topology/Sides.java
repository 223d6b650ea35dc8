package org.surfaceflow.remeshing.topology;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.Arrays;
import org.surfaceflow.remeshing.mesh.EditableSurface;

/** Measures how much surface lies on each side of a path. The mesh may be edited between two questions. */
final class Sides {
    private final EditableSurface mesh;

    // Each holds the number of the last search that marked it, so nothing needs clearing.
    private int[] fenced = {};
    private int[] seen = {};
    private int[] queue = {};
    private int search;

    Sides(EditableSurface mesh) {
        this.mesh = mesh;
    }

    /** Returns whether a path has at least an area on each side that it has. */
    boolean bothHave(int[] path, double enough) {
        if (fenced.length < mesh.edgeSlots()) {
            fenced = Arrays.copyOf(fenced, mesh.edgeSlots() + fenced.length / 2);
            seen = Arrays.copyOf(seen, fenced.length / 3);
            queue = new int[seen.length];
        }
        for (int side : mesh.sides(path[0])) {
            if (!hasArea(side / 3, path, enough)) {
                return false;
            }
        }
        return true;
    }

    private boolean hasArea(int start, int[] path, double enough) {
        search++;
        for (int edge : path) {
            fenced[edge] = search;
            fenced[mesh.twin(edge) == NONE ? edge : mesh.twin(edge)] = search;
        }
        seen[start] = search;
        queue[0] = start;
        double area = 0;
        for (int head = 0, tail = 1; head < tail && area < enough; head++) {
            int first = 3 * queue[head];
            area += mesh.doubleArea(first) / 2;
            for (int edge = first; edge < first + 3; edge++) {
                int twin = mesh.twin(edge);
                if (fenced[edge] != search && twin != NONE && seen[twin / 3] != search) {
                    seen[twin / 3] = search;
                    queue[tail++] = twin / 3;
                }
            }
        }
        return area >= enough;
    }
}
