package org.surfaceflow.kernel.measure;

/**
 * Closes each rim by a cone to its centre, so that an open surface encloses a volume. The cone over a flat rim is flat,
 * and splitting a rim's edge does not change it. A rim is given as its vertices, with the surface on their left.
 */
public final class RimCones {
    private RimCones() {}

    /** Returns the mean position along a rim. */
    public static double[] centre(int[] rim, double[] x) {
        int first = 3 * rim[0];
        double[] sum = new double[3];
        double weights = Double.MIN_NORMAL;
        for (int k = 0; k < rim.length; k++) {
            int a = 3 * rim[k], b = 3 * rim[(k + 1) % rim.length];
            double dx = x[b] - x[a], dy = x[b + 1] - x[a + 1], dz = x[b + 2] - x[a + 2];
            double length = Math.sqrt(dx * dx + dy * dy + dz * dz);
            for (int axis = 0; axis < 3; axis++) {
                sum[axis] += length * ((x[a + axis] - x[first + axis]) + (x[b + axis] - x[first + axis]));
            }
            weights += 2 * length;
        }
        return new double[] {
            x[first] + sum[0] / weights, x[first + 1] + sum[1] / weights, x[first + 2] + sum[2] / weights
        };
    }

    /** Returns the area vector of any surface that has this rim. That of the cone is its negative. */
    public static double[] areaVector(int[] rim, double[] x) {
        double[] area = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            int u = (axis + 1) % 3, v = (axis + 2) % 3, first = 3 * rim[0];
            CompensatedSum sum = new CompensatedSum();
            for (int k = 0; k < rim.length; k++) {
                int a = 3 * rim[k], b = 3 * rim[(k + 1) % rim.length];
                sum.add((x[a + u] - x[first + u]) * (x[b + v] - x[a + v])
                        - (x[a + v] - x[first + v]) * (x[b + u] - x[a + u]));
            }
            area[axis] = sum.value() / 2;
        }
        return area;
    }

    /** Returns what the cone adds to a volume that is measured from a vertex. */
    public static double volume(int[] rim, double[] x, int origin) {
        double[] centre = centre(rim, x);
        double[] area = areaVector(rim, x);
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            sum += (x[3 * origin + axis] - centre[axis]) * area[axis];
        }
        return sum / 3;
    }
}
