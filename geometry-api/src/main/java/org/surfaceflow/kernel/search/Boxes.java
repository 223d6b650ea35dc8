package org.surfaceflow.kernel.search;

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

    /** Returns one box around points, given as x, y and z of each. */
    public static Boxes around(double[] points) {
        double[] bounds = new double[6];
        for (int axis = 0; axis < 3; axis++) {
            double low = Double.POSITIVE_INFINITY, high = Double.NEGATIVE_INFINITY;
            for (int at = axis; at < points.length; at += 3) {
                low = points[at] < low ? points[at] : low;
                high = points[at] > high ? points[at] : high;
            }
            bounds[axis] = low;
            bounds[axis + 3] = high;
        }
        return new Boxes(bounds);
    }

    /** Returns the length of a box's longest side. */
    double extent(int box) {
        return Math.max(high(box, 0) - low(box, 0), Math.max(high(box, 1) - low(box, 1), high(box, 2) - low(box, 2)));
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
        for (int at = 6 * box; at < 6 * box + 3; at++) {
            bounds[at] = Double.POSITIVE_INFINITY;
            bounds[at + 3] = Double.NEGATIVE_INFINITY;
        }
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
        widen(6 * box, x[p], x[q], x[r]);
        widen(6 * box + 1, x[p + 1], x[q + 1], x[r + 1]);
        widen(6 * box + 2, x[p + 2], x[q + 2], x[r + 2]);
    }

    private void widen(int at, double a, double b, double c) {
        widen(at, Math.min(a, Math.min(b, c)), Math.max(a, Math.max(b, c)));
    }

    private void widen(int at, double low, double high) {
        bounds[at] = Math.min(bounds[at], low);
        bounds[at + 3] = Math.max(bounds[at + 3], high);
    }

    /** Returns whether two boxes overlap or touch. */
    public boolean meets(int box, Boxes others, int other) {
        for (int axis = 0; axis < 3; axis++) {
            if (low(box, axis) - others.high(other, axis) > 0 || others.low(other, axis) - high(box, axis) > 0) {
                return false;
            }
        }
        return true;
    }

    double squaredDistance(int box, double x, double y, double z) {
        return outside(bounds, 6 * box, x) + outside(bounds, 6 * box + 1, y) + outside(bounds, 6 * box + 2, z);
    }

    /** Returns the squared distance from the range between two bounds that are three places apart. */
    static double outside(double[] bounds, int at, double coordinate) {
        double below = bounds[at] - coordinate;
        double above = coordinate - bounds[at + 3];
        // Twice the positive parts, without a branch; at most one of them is not zero.
        double twice = (below + Math.abs(below)) + (above + Math.abs(above));
        return 0.25 * twice * twice;
    }
}
