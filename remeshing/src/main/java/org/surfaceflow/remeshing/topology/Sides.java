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
        return Arrays.stream(mesh.sides(path[0])).allMatch(side -> hasArea(side / 3, path, enough));
    }

    /**
     * Returns whether one side of a closed path leads round to the other. Both are flooded at once, so the work ends
     * with the smaller.
     */
    boolean areJoined(int[] loop) {
        fence(loop);
        int fence = search++;
        queue[0] = loop[0] / 3;
        queue[1] = mesh.twin(loop[0]) / 3;
        seen[queue[0]] = fence;
        seen[queue[1]] = fence + 1;
        int[] pending = {1, 1};
        for (int head = 0, tail = 2; pending[0] > 0 && pending[1] > 0; head++) {
            int mark = seen[queue[head]];
            for (int edge = 3 * queue[head]; edge < 3 * queue[head] + 3; edge++) {
                int twin = mesh.twin(edge);
                if (fenced[edge] != fence && twin != NONE && seen[twin / 3] != mark) {
                    if (seen[twin / 3] >= fence) {
                        return true;
                    }
                    seen[twin / 3] = mark;
                    queue[tail++] = twin / 3;
                    pending[mark - fence]++;
                }
            }
            pending[mark - fence]--;
        }
        return false;
    }

    private void fence(int[] path) {
        if (fenced.length < mesh.edgeSlots()) {
            fenced = Arrays.copyOf(fenced, mesh.edgeSlots() + fenced.length / 2);
            seen = Arrays.copyOf(seen, fenced.length / 3);
            queue = new int[seen.length];
        }
        search++;
        for (int edge : path) {
            fenced[edge] = search;
            fenced[mesh.twin(edge) == NONE ? edge : mesh.twin(edge)] = search;
        }
    }

    private boolean hasArea(int start, int[] path, double enough) {
        fence(path);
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
