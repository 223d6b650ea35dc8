package org.surfaceflow.kernel.search;

import java.util.Arrays;

/** Numbered boxes along the axes. Each starts empty. */
public final class Boxes {
    /** For each box the lowest x, y and z, then the highest. */
    private final double[] bounds;

    public Boxes(int count) {
        bounds = new double[6 * count];
        for (int box = 0; box < count; box++) {
            clear(box);
        }
    }

    /** Takes ownership of six numbers for each box: the lowest x, y and z, then the highest. */
    public Boxes(double[] bounds) {
        this.bounds = bounds;
    }

    public int count() {
        return bounds.length / 6;
    }

    /** Returns a copy of the six numbers of each box. */
    public double[] toArray() {
        return bounds.clone();
    }

    public double low(int box, int axis) {
        return bounds[6 * box + axis];
    }

    public double high(int box, int axis) {
        return bounds[6 * box + 3 + axis];
    }

    public void clear(int box) {
        Arrays.fill(bounds, 6 * box, 6 * box + 3, Double.POSITIVE_INFINITY);
        Arrays.fill(bounds, 6 * box + 3, 6 * box + 6, Double.NEGATIVE_INFINITY);
    }

    /** Grows a box to hold a point. */
    public void include(int box, double x, double y, double z) {
        widen(6 * box, x, x);
        widen(6 * box + 1, y, y);
        widen(6 * box + 2, z, z);
    }

    /** Grows a box to hold another. */
    public void include(int box, Boxes others, int other) {
        for (int axis = 0; axis < 3; axis++) {
            widen(6 * box + axis, others.low(other, axis), others.high(other, axis));
        }
    }

    /** Grows a box to hold a triangle of a mesh. */
    public void include(int box, int[] corners, double[] x, int triangle) {
        int p = 3 * corners[3 * triangle], q = 3 * corners[3 * triangle + 1], r = 3 * corners[3 * triangle + 2];
        for (int axis = 0; axis < 3; axis++) {
            double a = x[p + axis], b = x[q + axis], c = x[r + axis];
            widen(6 * box + axis, Math.min(a, Math.min(b, c)), Math.max(a, Math.max(b, c)));
        }
    }

    private void widen(int at, double low, double high) {
        bounds[at] = Math.min(bounds[at], low);
        bounds[at + 3] = Math.max(bounds[at + 3], high);
    }

    /** Returns whether two boxes come within a margin of each other along every axis. */
    public boolean meets(int box, Boxes others, int other, double margin) {
        for (int axis = 0; axis < 3; axis++) {
            if (low(box, axis) - others.high(other, axis) > margin
                    || others.low(other, axis) - high(box, axis) > margin) {
                return false;
            }
        }
        return true;
    }

    double squaredDistance(int box, double x, double y, double z) {
        return outside(6 * box, x) + outside(6 * box + 1, y) + outside(6 * box + 2, z);
    }

    private double outside(int at, double coordinate) {
        double below = bounds[at] - coordinate;
        double above = coordinate - bounds[at + 3];
        return below > 0 ? below * below : above > 0 ? above * above : 0;
    }
}
