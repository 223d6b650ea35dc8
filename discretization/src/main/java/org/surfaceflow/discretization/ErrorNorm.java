package org.surfaceflow.discretization;

import java.util.function.IntUnaryOperator;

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

    /** Returns the largest root mean square among the parts of a surface, with each vertex weighed by its mass. */
    static double largestMean(double[] error, double[] mass, IntUnaryOperator partOf, int parts) {
        double[] squares = new double[parts];
        double[] areas = new double[parts];
        for (int vertex = 0; vertex < error.length; vertex++) {
            int part = partOf.applyAsInt(vertex);
            squares[part] += mass[vertex] * error[vertex] * error[vertex];
            areas[part] += mass[vertex];
        }
        double largest = 0;
        for (int part = 0; part < parts; part++) {
            largest = Math.max(largest, squares[part] / areas[part]);
        }
        return Math.sqrt(largest);
    }
}
