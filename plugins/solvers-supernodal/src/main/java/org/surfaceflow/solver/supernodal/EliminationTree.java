package org.surfaceflow.solver.supernodal;

import java.util.Arrays;

/** The elimination tree of a pattern, renumbered so that every subtree is a range that ends on its root. */
final class EliminationTree {
    static final int NONE = -1;

    /** The new number of each unknown. */
    final int[] numberOf;
    /** By new numbers. */
    final int[] parents;

    final int[] subtreeSizes;

    EliminationTree(int[] columnStarts, int[] rows) {
        int size = columnStarts.length - 1;
        int[] oldParents = parents(columnStarts, rows);
        int[] sizes = new int[size];
        for (int node = 0; node < size; node++) {
            sizes[node]++;
            if (oldParents[node] != NONE) {
                sizes[oldParents[node]] += sizes[node];
            }
        }
        numberOf = new int[size];
        parents = new int[size];
        subtreeSizes = new int[size];
        // Parents come first, and hand out their ranges from the end.
        int[] free = new int[size + 1];
        free[size] = size;
        for (int node = size - 1; node >= 0; node--) {
            int owner = oldParents[node] == NONE ? size : oldParents[node];
            int number = free[owner] - 1;
            free[owner] -= sizes[node];
            free[node] = number;
            numberOf[node] = number;
            parents[number] = owner == size ? NONE : numberOf[owner];
            subtreeSizes[number] = sizes[node];
        }
    }

    /** Liu's algorithm, with path compression. */
    private static int[] parents(int[] columnStarts, int[] rows) {
        int[] parents = new int[columnStarts.length - 1];
        Arrays.fill(parents, NONE);
        int[] ancestors = parents.clone();
        for (int column = 0; column < parents.length; column++) {
            for (int entry = columnStarts[column]; entry < columnStarts[column + 1]; entry++) {
                for (int node = rows[entry]; node != NONE && node != column; ) {
                    int next = ancestors[node];
                    ancestors[node] = column;
                    parents[node] = next == NONE ? column : parents[node];
                    node = next;
                }
            }
        }
        return parents;
    }
}
