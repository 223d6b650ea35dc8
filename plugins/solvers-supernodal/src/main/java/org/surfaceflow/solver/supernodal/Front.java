package org.surfaceflow.solver.supernodal;

import java.util.Arrays;
import org.surfaceflow.solver.SolverException;
import org.surfaceflow.solver.TaskRunner;
import org.surfaceflow.solver.supernodal.Supernodes.Node;

/**
 * The dense matrix in which a supernode is eliminated.
 *
 * <p>It is numbered backwards, with the pivots last, and column j is an array of the rows 0 to j. So it is triangular,
 * and every inner loop runs over the same indices of different arrays: the form that the compiler turns into vector
 * instructions.
 */
final class Front {
    private static final int BLOCK = 24;
    private static final int COLUMNS_PER_TASK = 32;
    private static final int THREADED_SIZE = 256;
    /** Entries of the factor below this are dropped; they would end as subnormal numbers, which are slow. */
    private static final double NEGLIGIBLE = 1e-15;

    private final Supernodes supernodes;
    private double[][] columns = new double[0][];

    /** The least pivot of all the nodes eliminated here. */
    double leastPivot = 1;

    Front(Supernodes supernodes) {
        this.supernodes = supernodes;
    }

    /** Sums the node's entries of the matrix and the updates that its children left. */
    void assemble(Node node, double[] values, double[][] updates) {
        int size = node.width + node.rows.length;
        grow(size);
        for (int column = 0; column < size; column++) {
            Arrays.fill(columns[column], 0);
        }
        for (int column = node.first; column < node.first + node.width; column++) {
            double[] target = columns[size - 1 - (column - node.first)];
            for (int entry = supernodes.lowerStarts[column]; entry < supernodes.lowerStarts[column + 1]; entry++) {
                target[supernodes.lowerPlaces[entry]] = values[supernodes.lowerSources[entry]];
            }
        }
        for (Node child : node.children) {
            extendAdd(updates[child.index], child.places);
            updates[child.index] = null;
        }
    }

    private void grow(int size) {
        int before = columns.length;
        if (before < size) {
            columns = Arrays.copyOf(columns, size);
            for (int column = before; column < size; column++) {
                columns[column] = new double[column + 1];
            }
        }
    }

    private void extendAdd(double[] update, int[] places) {
        for (int column = 0, start = 0; column < places.length; start += ++column) {
            double[] target = columns[places[column]];
            for (int row = 0; row <= column; row++) {
                target[places[row]] += update[start + row];
            }
        }
    }

    /** Turns the node's columns into those of the Cholesky factor, and returns the packed update for its parent. */
    double[] eliminate(Node node, double smallestPivot, TaskRunner tasks) {
        int rest = node.rows.length;
        for (int high = rest + node.width; high > rest; high -= BLOCK) {
            int low = Math.max(rest, high - BLOCK);
            for (int column = high - 1; column >= low; column--) {
                subtract(column, column + 1, high);
                divideByPivot(columns[column], smallestPivot);
            }
            updateBelow(low, high, tasks);
        }
        double[] update = new double[Math.toIntExact(rest * (rest + 1L) / 2)];
        for (int column = 0, start = 0; column < rest; start += ++column) {
            System.arraycopy(columns[column], 0, update, start, column + 1);
        }
        return update;
    }

    private void updateBelow(int low, int high, TaskRunner tasks) {
        if (low < THREADED_SIZE) {
            for (int column = 0; column < low; column++) {
                subtract(column, low, high);
            }
            return;
        }
        tasks.run((low + COLUMNS_PER_TASK - 1) / COLUMNS_PER_TASK, task -> {
            for (int column = task * COLUMNS_PER_TASK;
                    column < Math.min(low, (task + 1) * COLUMNS_PER_TASK);
                    column++) {
                subtract(column, low, high);
            }
        });
    }

    /** Subtracts from a column its shares of the finished columns from {@code low} up to {@code high}. */
    private void subtract(int column, int low, int high) {
        int source = low;
        for (; source + 4 <= high; source += 4) {
            subtractFour(
                    columns[column], columns[source], columns[source + 1], columns[source + 2], columns[source + 3]);
        }
        for (; source < high; source++) {
            subtractOne(columns[column], columns[source]);
        }
    }

    private static void subtractFour(double[] target, double[] a, double[] b, double[] c, double[] d) {
        int diagonal = target.length - 1;
        double p = a[diagonal], q = b[diagonal], r = c[diagonal], s = d[diagonal];
        if (p != 0 || q != 0 || r != 0 || s != 0) {
            for (int row = 0; row < target.length; row++) {
                target[row] -= (p * a[row] + q * b[row]) + (r * c[row] + s * d[row]);
            }
        }
    }

    private static void subtractOne(double[] target, double[] a) {
        double p = a[target.length - 1];
        for (int row = 0; row < target.length; row++) {
            target[row] -= p * a[row];
        }
    }

    private void divideByPivot(double[] column, double smallestPivot) {
        double pivot = column[column.length - 1];
        if (!(pivot > smallestPivot)) {
            throw new SolverException("the matrix is singular or indefinite");
        }
        leastPivot = Math.min(leastPivot, pivot);
        double scale = 1 / Math.sqrt(pivot);
        for (int row = 0; row < column.length; row++) {
            double value = scale * column[row];
            column[row] = Math.abs(value) < NEGLIGIBLE ? 0 : value;
        }
    }

    /** Copies the node's finished columns into {@link Panels}' layout. */
    void store(Node node, float[] panels, int offset) {
        int rest = node.rows.length;
        int padded = Panels.padded(node.width);
        for (int k = 0, start = offset; k < node.width; k++) {
            double[] column = columns[rest + node.width - 1 - k];
            int top = k - k % 4;
            int at = start + k % 4;
            panels[at + 4 * (k - top)] = (float) (1 / column[column.length - 1]);
            for (int row = k + 1; row < node.width; row++) {
                panels[at + 4 * (row - top)] = (float) column[rest + node.width - 1 - row];
            }
            at += 4 * (padded - top);
            for (int row = 0; row < rest; row++) {
                panels[at + 4 * row] = (float) column[rest - 1 - row];
            }
            start += k % 4 == 3 ? 4 * (padded + rest - top) : 0;
        }
    }
}
