package org.surfaceflow.kernel.measure;

/** How coarsely a file has rounded its coordinates, as far as they show it: to so many digits, or to single precision. */
public final class Rounding {
    /** No program prints fewer digits, so a shorter number is exact. */
    private static final int LEAST_DIGITS = 6;

    /** A double has a little more, which is room for a few operations. */
    private static final int MOST_DIGITS = 15;

    private Rounding() {}

    /** Returns, by axis, the step from the largest coordinate to the next number that the file could hold. */
    public static double[] steps(double[] positions) {
        double[] largest = new double[3];
        double offSingle = 0;
        int digits = LEAST_DIGITS;
        for (int i = 0; i < positions.length; i++) {
            double size = Math.abs(positions[i]);
            largest[i % 3] = Math.max(largest[i % 3], size);
            offSingle = Math.max(offSingle, Math.abs(size - (double) (float) size));
            while (digits < MOST_DIGITS && needsMore(size, digits)) {
                digits++;
            }
        }
        boolean single = offSingle <= unit(Math.max(largest[0], Math.max(largest[1], largest[2])), digits) / 2;
        double[] steps = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            steps[axis] = Math.max(unit(largest[axis], digits), single ? Math.ulp((float) largest[axis]) : 0);
        }
        return steps;
    }

    private static boolean needsMore(double size, int digits) {
        double units = size / unit(size, digits);
        return Math.abs(units - Math.rint(units)) > 4 * Math.ulp(units);
    }

    /** Returns the value of the last of a number's digits. */
    private static double unit(double size, int digits) {
        return Math.pow(10, Math.floor(Math.log10(size)) + 1 - digits);
    }
}
