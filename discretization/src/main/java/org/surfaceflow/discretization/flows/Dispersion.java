package org.surfaceflow.discretization.flows;

import org.surfaceflow.flow.Flow;

/** How fast a flow says that ripples fade on a body of some size. */
public record Dispersion(Flow flow, double size) {
    /** Waves are sought up to this many times shorter or longer than the body. */
    private static final double RANGE = 0x1p60;

    private static final int BISECTIONS = 60;

    public double rate(double waveNumber) {
        return flow.decayRate(waveNumber, size);
    }

    /** Returns the wave number that fades at a rate. */
    public double waveNumber(double wanted) {
        double low = 1 / RANGE, high = RANGE;
        for (int k = 0; k < BISECTIONS; k++) {
            double middle = Math.sqrt(low * high);
            if (rate(middle / size) < wanted) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high / size;
    }
}
