package org.surfaceflow.solver.supernodal;

import org.surfaceflow.solver.SolverRequest;

/** Both triangles of a pattern without its diagonal, row by row, so that threads can share a product. */
final class FullRows {
    final int[] starts;
    final int[] columns;

    /** For each entry, and for each row's diagonal, where the request has its value. */
    final int[] sources;

    final int[] diagonals;

    FullRows(SolverRequest request) {
        int[] columnStarts = request.columnStarts();
        int[] rows = request.rows();
        int size = request.size();
        starts = new int[size + 1];
        diagonals = new int[size];
        for (int column = 0; column < size; column++) {
            diagonals[column] = columnStarts[column + 1] - 1;
            for (int entry = columnStarts[column]; entry < diagonals[column]; entry++) {
                starts[column + 1]++;
                starts[rows[entry] + 1]++;
            }
        }
        for (int row = 0; row < size; row++) {
            starts[row + 1] += starts[row];
        }
        columns = new int[starts[size]];
        sources = new int[columns.length];
        int[] free = starts.clone();
        for (int column = 0; column < size; column++) {
            for (int entry = columnStarts[column]; entry < diagonals[column]; entry++) {
                columns[free[column]] = rows[entry];
                sources[free[column]++] = entry;
                columns[free[rows[entry]]] = column;
                sources[free[rows[entry]]++] = entry;
            }
        }
    }
}
