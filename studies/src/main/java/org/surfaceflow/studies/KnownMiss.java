package org.surfaceflow.studies;

/** The values at which a claim is known to miss. Outside them it is a new miss, and fails. */
record KnownMiss(double low, double high) {
    static final KnownMiss NONE = new KnownMiss(Double.NaN, Double.NaN);

    static KnownMiss upTo(double high) {
        return new KnownMiss(0, high);
    }

    boolean covers(double value) {
        return low <= value && value <= high;
    }

    String describe() {
        return "Known " + (low == 0 ? "up" : "from " + Text.plain(low)) + " to " + Text.plain(high) + ".";
    }
}
