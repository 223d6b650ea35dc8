package org.surfaceflow.geometry.fields;

/** A point of a triangle, by the weights of its corners. */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Spot(int triangle, double[] weights) {
    /** Returns the corner, 0 to 2, that weighs the most. */
    int nearestCorner() {
        int first = weights[0] >= weights[1] ? 0 : 1;
        return weights[first] >= weights[2] ? first : 2;
    }

    /** Interpolates. The result is exact at a corner and between equal values; beside a NaN it is the nearest value. */
    double mix(double a, double b, double c) {
        int corner = nearestCorner();
        double nearest = corner == 0 ? a : corner == 1 ? b : c;
        double change = weights[0] * (a - nearest) + weights[1] * (b - nearest) + weights[2] * (c - nearest);
        return Double.isFinite(change) && change != 0 ? nearest + change : nearest;
    }

    boolean isInside() {
        return weights[0] > 0 && weights[1] > 0 && weights[2] > 0;
    }
}
