package org.surfaceflow.kernel.search;

import org.surfaceflow.kernel.measure.TriangleFormulas;

/** A box around some long triangles, which lies along the middle one of them. */
final class TiltedBox {
    private final double[] axes;
    private final double originX, originY, originZ;

    /** The lowest coordinate along each axis, then the highest. */
    private final double[] bounds = new double[6];

    /** Takes the triangles in a range of a list. */
    TiltedBox(int[] corners, double[] x, int[] triangles, int from, int to) {
        int middle = triangles[(from + to) >>> 1];
        axes = axesOf(corners, x, middle);
        originX = x[3 * corners[3 * middle]];
        originY = x[3 * corners[3 * middle] + 1];
        originZ = x[3 * corners[3 * middle] + 2];
        for (int rank = from; rank < to; rank++) {
            for (int k = 0; k < 3; k++) {
                int at = 3 * corners[3 * triangles[rank] + k];
                for (int axis = 0; axis < 3; axis++) {
                    double along = along(axis, x[at], x[at + 1], x[at + 2]);
                    bounds[axis] = Math.min(bounds[axis], along);
                    bounds[axis + 3] = Math.max(bounds[axis + 3], along);
                }
            }
        }
    }

    /**
     * Returns three unit vectors: along a triangle's longest side, across that in its plane, and its normal. Those that
     * a flat triangle does not define are zero.
     */
    static double[] axesOf(int[] corners, double[] x, int triangle) {
        int first = longestSide(corners, x, triangle);
        int p = 3 * corners[3 * triangle + first], q = 3 * corners[3 * triangle + (first + 1) % 3];
        int r = 3 * corners[3 * triangle + (first + 2) % 3];
        double[] axes = new double[9];
        for (int k = 0; k < 3; k++) {
            axes[k] = x[q + k] - x[p + k];
            axes[3 + k] = x[r + k] - x[p + k];
        }
        normalise(axes, 0);
        // Two products, since the first is square to the side only as far as the triangle's width has digits.
        TrianglePair.product(axes, 0, axes, 3, axes, 6);
        TrianglePair.product(axes, 6, axes, 0, axes, 3);
        normalise(axes, 3);
        TrianglePair.product(axes, 0, axes, 3, axes, 6);
        return axes;
    }

    /** Returns the corner, from 0 to 2, that the longest side leaves. */
    static int longestSide(int[] corners, double[] x, int triangle) {
        int a = corners[3 * triangle], b = corners[3 * triangle + 1], c = corners[3 * triangle + 2];
        double ab = TriangleFormulas.squaredDistance(x, a, x, b), bc = TriangleFormulas.squaredDistance(x, b, x, c);
        double ca = TriangleFormulas.squaredDistance(x, c, x, a);
        return ab >= bc && ab >= ca ? 0 : bc >= ca ? 1 : 2;
    }

    static void normalise(double[] vectors, int at) {
        double length = Math.sqrt(TrianglePair.dot(vectors, at, vectors, at));
        for (int k = at; k < at + 3 && length > 0; k++) {
            vectors[k] /= length;
        }
    }

    private double along(int axis, double x, double y, double z) {
        return axes[3 * axis] * (x - originX) + axes[3 * axis + 1] * (y - originY) + axes[3 * axis + 2] * (z - originZ);
    }

    double squaredDistance(double x, double y, double z) {
        return Boxes.outside(bounds, 0, along(0, x, y, z))
                + Boxes.outside(bounds, 1, along(1, x, y, z))
                + Boxes.outside(bounds, 2, along(2, x, y, z));
    }
}
