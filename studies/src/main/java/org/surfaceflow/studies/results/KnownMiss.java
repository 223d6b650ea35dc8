package org.surfaceflow.studies.results;

/** The values at which a claim is known to miss. Outside them it is a new miss, and fails. */
public record KnownMiss(double low, double high) {
    public static final KnownMiss NONE = new KnownMiss(Double.NaN, Double.NaN);

    public static KnownMiss upTo(double high) {
        return new KnownMiss(0, high);
    }

    public boolean covers(double value) {
        return low <= value && value <= high;
    }

    public String describe() {
        return "Known " + (low == 0 ? "up" : "from " + NumberText.plain(low)) + " to " + NumberText.plain(high) + ".";
    }
}
