package org.surfaceflow.discretization;

/**
 * How much a field of errors counts. One that is spread over the surface counts by its largest value. One at a tip or a
 * neck counts less: it holds no volume, and fades with the small feature that it sits on.
 */
final class ErrorNorm {
    /** On a smooth body, the largest value is at most about this many times the root mean square. */
    private static final double PEAK_OVER_MEAN = 4;

    /** An error in one place still counts with this share. */
    private static final double LEAST_SHARE = 0.05;

    private ErrorNorm() {}

    static double of(double largest, double rootMeanSquare) {
        return Math.min(largest, Math.max(LEAST_SHARE * largest, PEAK_OVER_MEAN * rootMeanSquare));
    }
}
