package org.surfaceflow.simulation;

/** When a run is to end. It ends sooner if the surface comes to rest, vanishes or turns singular. */
public final class End {
    private final double time;
    private final boolean scaled;

    private End(double time, boolean scaled) {
        this.time = time;
        this.scaled = scaled;
    }

    /** Returns the end at a time in the mesh's own units. */
    public static End time(double time) {
        return new End(Settings.positive("the end time", time), false);
    }

    /**
     * Returns the end at a time for the surface scaled to area 4π, which smooths alike in any units. It is the time
     * {@code scaledTime} × R<sup>p</sup> / mobility, with R = sqrt(area / 4π) at the start and p the flow's scaling exponent. Under a
     * flow without a scaling law no time smooths alike in all units, and the run {@linkplain Result#warnings() warns}.
     */
    public static End scaledTime(double scaledTime) {
        return new End(Settings.positive("the scaled end time", scaledTime), true);
    }

    /** Returns the end when the surface has stopped moving. */
    public static End equilibrium() {
        return new End(Double.POSITIVE_INFINITY, false);
    }

    boolean isScaled() {
        return scaled;
    }

    /** Returns the time in the mesh's own units; infinite for equilibrium. */
    double resolve(double initialArea, double exponent, double mobility) {
        return scaled ? time * Math.pow(initialArea / (4 * Math.PI), exponent / 2) / mobility : time;
    }
}
