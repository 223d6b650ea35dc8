package org.surfaceflow.simulation;

import org.surfaceflow.discretization.SurfaceState;

/**
 * Chooses α, the strength of the tangential motion.
 *
 * <p>Small features move fastest, and set the step. The mesh keeps up with them only if it relaxes by a fixed amount in
 * each step, so α is at least a constant over τ. Sliding can raise a polyhedron's energy, so it backs off when it does.
 */
final class SlidePolicy {
    /** α in units of size² per natural time. */
    private static final double STEADY = Double.parseDouble(System.getProperty("steady", "1"));
    /** τ α in units of size². */
    private static final double PER_STEP = Double.parseDouble(System.getProperty("perstep", "0.003"));

    private static final double SMALLEST_SHARE = 1.0 / 512;

    private final Settings settings;
    private final Model model;
    private final double initialSize;
    private double share = 1;
    private double perStep = PER_STEP;

    SlidePolicy(Settings settings, Model model, double initialSize) {
        this.settings = settings;
        this.model = model;
        this.initialSize = initialSize;
    }

    double alpha(SurfaceState state, double tau) {
        if (settings.alpha != Settings.AUTOMATIC) {
            return share * settings.alpha;
        }
        if (settings.hasFixedSteps()) {
            return share * steady(initialSize);
        }
        double size = state.size();
        return share * Math.max(steady(size), perStep * size * size / tau);
    }

    private double steady(double size) {
        return STEADY * size * size / model.timeScale(size);
    }

    /** Slides less in the next attempt; returns false if there is no sliding left. */
    boolean backOff() {
        if (share == 0 || settings.alpha == 0) {
            return false;
        }
        share = share / 8 < SMALLEST_SHARE ? 0 : share / 8;
        return true;
    }

    /** A shorter step alone would slide just as far. */
    void stepShortened() {
        perStep /= 2;
    }

    void accepted() {
        share = Math.min(1, Math.max(SMALLEST_SHARE, 1.5 * share));
        perStep = Math.min(PER_STEP, 1.3 * perStep);
    }
}
