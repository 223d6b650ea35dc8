package org.surfaceflow.discretization;

import java.util.Arrays;
import org.surfaceflow.discretization.threads.Workers;

/**
 * Anderson acceleration of x ← x + f(x): the next iterate combines the last few so that the combined update is as short
 * as it can be (Walker and Ni, 2011).
 *
 * <p>The history is kept in single precision and in blocks that all start at index 0, the form of loop that the
 * compiler turns into vector instructions. It only steers: the updates, and so the fixed point, are in double precision.
 */
final class AndersonMixer {
    private static final int DEPTH = 12;
    private static final int LANES = 256;
    private static final int BLOCKS_PER_TASK = 12;

    private final int length;
    private final int blocks;
    private final int tasks;
    private final Workers workers;
    /** By slot and block: the differences of successive updates, and of successive images x + f. */
    private final float[][][] updateChanges = new float[DEPTH][][];

    private final float[][][] imageChanges = new float[DEPTH][][];
    private final float[][] lastUpdate;
    /** What the last mixing added to its image. */
    private final float[][] lastShift;

    private final float[][] scratch;
    private final double[][] partialProducts;
    private final double[][] gram = new double[DEPTH][DEPTH];
    private final double[] projections = new double[DEPTH];
    private final double[] weights = new double[DEPTH];
    private int mixed;
    private double unit;

    public AndersonMixer(int length, Workers workers) {
        this.length = length;
        this.workers = workers;
        blocks = (length + LANES - 1) / LANES;
        tasks = (blocks + BLOCKS_PER_TASK - 1) / BLOCKS_PER_TASK;
        lastUpdate = new float[blocks][LANES];
        lastShift = new float[blocks][LANES];
        scratch = new float[tasks][LANES];
        partialProducts = new double[tasks][2 * DEPTH];
    }

    /** Forgets the history. Updates are stored in multiples of {@code typicalSize}, to stay in a float's range. */
    void restart(double typicalSize) {
        mixed = 0;
        unit = typicalSize;
    }

    /** Moves {@code iterate} on, given its update. */
    void advance(double[] iterate, double[] update) {
        int columns = Math.min(mixed, DEPTH);
        int newest = Math.max(0, mixed - 1) % DEPTH;
        if (updateChanges[newest] == null) {
            updateChanges[newest] = new float[blocks][LANES];
            imageChanges[newest] = new float[blocks][LANES];
        }
        workers.run(tasks, task -> record(task, update, newest, columns));
        for (int column = 0; column < columns; column++) {
            gram[newest][column] = total(column);
            gram[column][newest] = gram[newest][column];
            projections[column] = total(DEPTH + column);
        }
        solveForWeights(columns, newest);
        workers.run(tasks, task -> {
            for (int block = task * BLOCKS_PER_TASK; block < endBlock(task); block++) {
                combine(block, columns, iterate, update);
            }
        });
        mixed++;
    }

    private int endBlock(int task) {
        return Math.min(blocks, (task + 1) * BLOCKS_PER_TASK);
    }

    private double total(int product) {
        double sum = 0;
        for (double[] partial : partialProducts) {
            sum += partial[product];
        }
        return sum;
    }

    private void record(int task, double[] update, int newest, int columns) {
        for (int block = task * BLOCKS_PER_TASK; block < endBlock(task); block++) {
            recordBlock(block, update, updateChanges[newest][block], imageChanges[newest][block]);
        }
        for (int column = 0; column < columns; column++) {
            partialProducts[task][column] = dot(task, updateChanges[column], updateChanges[newest]);
            partialProducts[task][DEPTH + column] = dot(task, updateChanges[column], lastUpdate);
        }
    }

    private void recordBlock(int block, double[] update, float[] updateChange, float[] imageChange) {
        float[] last = lastUpdate[block];
        float[] shift = lastShift[block];
        int offset = block * LANES;
        double scale = 1 / unit;
        for (int lane = 0, end = Math.min(LANES, length - offset); lane < end; lane++) {
            float value = (float) (scale * update[offset + lane]);
            updateChange[lane] = value - last[lane];
            imageChange[lane] = value + shift[lane];
            last[lane] = value;
        }
    }

    private double dot(int task, float[][] a, float[][] b) {
        float[] sums = scratch[task];
        Arrays.fill(sums, 0);
        for (int block = task * BLOCKS_PER_TASK; block < endBlock(task); block++) {
            addProducts(a[block], b[block], sums);
        }
        double even = 0;
        double odd = 0;
        for (int lane = 0; lane < LANES; lane += 4) {
            even += sums[lane] + sums[lane + 2];
            odd += sums[lane + 1] + sums[lane + 3];
        }
        return even + odd;
    }

    private static void addProducts(float[] a, float[] b, float[] sums) {
        for (int lane = 0; lane < sums.length; lane++) {
            sums[lane] += a[lane] * b[lane];
        }
    }

    private static void subtractMultiple(float[] a, float weight, float[] sums) {
        for (int lane = 0; lane < sums.length; lane++) {
            sums[lane] -= weight * a[lane];
        }
    }

    private void combine(int block, int columns, double[] iterate, double[] update) {
        float[] shift = lastShift[block];
        Arrays.fill(shift, 0);
        for (int column = 0; column < columns; column++) {
            subtractMultiple(imageChanges[column][block], (float) weights[column], shift);
        }
        int offset = block * LANES;
        for (int lane = 0, end = Math.min(LANES, length - offset); lane < end; lane++) {
            iterate[offset + lane] += update[offset + lane] + unit * shift[lane];
        }
    }

    /** Eliminates in the normal equations from the newest column to the oldest, and drops those that add nothing. */
    private void solveForWeights(int columns, int newest) {
        double[][] system = new double[columns][columns + 1];
        int[] slots = new int[columns];
        for (int row = 0; row < columns; row++) {
            slots[row] = (newest - row + DEPTH) % DEPTH;
        }
        for (int row = 0; row < columns; row++) {
            for (int column = 0; column < columns; column++) {
                system[row][column] = gram[slots[row]][slots[column]];
            }
            system[row][columns] = projections[slots[row]];
        }
        boolean[] kept = new boolean[columns];
        for (int pivot = 0; pivot < columns; pivot++) {
            kept[pivot] = system[pivot][pivot] > 1e-6 * gram[slots[pivot]][slots[pivot]];
            for (int row = pivot + 1; row < columns && kept[pivot]; row++) {
                double factor = system[row][pivot] / system[pivot][pivot];
                for (int column = pivot; column <= columns; column++) {
                    system[row][column] -= factor * system[pivot][column];
                }
            }
        }
        for (int row = columns - 1; row >= 0; row--) {
            double side = system[row][columns];
            for (int column = row + 1; column < columns; column++) {
                side -= system[row][column] * weights[slots[column]];
            }
            weights[slots[row]] = kept[row] ? side / system[row][row] : 0;
        }
    }
}
