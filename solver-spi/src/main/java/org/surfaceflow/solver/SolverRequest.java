package org.surfaceflow.solver;

/**
 * The pattern of the matrices to come: their upper triangle, column by column, with rising rows, so that each column
 * ends on its diagonal. The unknowns are already in nested-dissection order; factor them as they stand.
 */
public final class SolverRequest {
    private final int[] columnStarts;
    private final int[] rows;
    private final TaskRunner tasks;

    private SolverRequest(int[] columnStarts, int[] rows, TaskRunner tasks) {
        this.columnStarts = columnStarts;
        this.rows = rows;
        this.tasks = tasks;
    }

    /**
     * Returns a request with copies of the arrays, to be served on one thread.
     *
     * @throws IllegalArgumentException if they are not an upper triangle as described above
     */
    public static SolverRequest of(int[] columnStarts, int[] rows) {
        int size = columnStarts.length - 1;
        if (size < 1 || columnStarts[0] != 0 || columnStarts[size] != rows.length) {
            throw new IllegalArgumentException("the column starts must run from 0 to the number of entries");
        }
        for (int column = 0; column < size; column++) {
            if (!risesToDiagonal(rows, columnStarts[column], columnStarts[column + 1], column)) {
                throw new IllegalArgumentException("the rows of column " + column + " must rise to its diagonal");
            }
        }
        return new SolverRequest(columnStarts.clone(), rows.clone(), TaskRunner.sequential());
    }

    private static boolean risesToDiagonal(int[] rows, int from, int to, int column) {
        int previous = -1;
        for (int entry = from; entry < Math.min(to, rows.length); entry++) {
            if (rows[entry] <= previous) {
                return false;
            }
            previous = rows[entry];
        }
        return previous == column;
    }

    /** Returns this request with other threads. */
    public SolverRequest withTasks(TaskRunner runner) {
        return new SolverRequest(columnStarts, rows, runner);
    }

    /** Returns the number of unknowns. */
    public int size() {
        return columnStarts.length - 1;
    }

    /** Returns a copy of where each column starts in {@link #rows()}, followed by the number of entries. */
    public int[] columnStarts() {
        return columnStarts.clone();
    }

    /** Returns a copy of each entry's row. */
    public int[] rows() {
        return rows.clone();
    }

    /** Returns the threads that the back end may use. */
    public TaskRunner tasks() {
        return tasks;
    }

    /**
     * Scales a matrix to a unit diagonal, which makes pivot tests and residuals independent of units and mesh grading.
     * With S = diag(scales), the solution of A x = b is S (S A S)<sup>−1</sup> S b.
     *
     * @param values the entries of A
     * @param scaled receives the entries of S A S
     * @param scales receives one over the square root of each diagonal entry
     * @throws SolverException if an entry is not finite or a diagonal entry is not positive
     */
    public void equilibrate(double[] values, double[] scaled, double[] scales) {
        for (int column = 0; column < size(); column++) {
            scales[column] = 1 / Math.sqrt(values[columnStarts[column + 1] - 1]);
            for (int entry = columnStarts[column]; entry < columnStarts[column + 1]; entry++) {
                scaled[entry] = values[entry] * scales[rows[entry]] * scales[column];
                if (!Double.isFinite(scaled[entry])) {
                    throw new SolverException("column " + column + " is not finite, or its diagonal is not positive");
                }
            }
        }
    }
}
