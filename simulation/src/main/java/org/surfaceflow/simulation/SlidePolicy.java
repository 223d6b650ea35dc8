package org.surfaceflow.simulation;

import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.SurfaceState;

/**
 * Chooses α, the strength of the tangential motion: no larger than the mesh needs, since sliding costs accuracy.
 *
 * <p>Small features move fastest, and set the step. The mesh keeps up with them only if it relaxes by a fixed amount in
 * each step, so α is at least a constant over τ, and more as the worst triangle gets worse. It changes gradually and
 * stays put while a step is shortened: a jump in α jolts the surface, which the step control would take for an error.
 * Sliding can raise a polyhedron's energy, so it backs off when it does.
 */
final class SlidePolicy {
    /** α in units of size² per natural time. */
    private static final double STEADY = 1;
    /** The same for fixed steps, where α cannot answer to the mesh. */
    private static final double CONSTANT = 5;
    /** τ α in units of size². */
    private static final double PER_STEP = 0.001;

    /** The bound on that, in the units of the finest feature; without it, steps that sliding shortens would slide more. */
    private static final double MOST = 10;

    private static final double GOOD_SIGMA = 4;
    private static final double MAX_URGENCY = 10;
    private static final double MAX_RISE = 1.3;
    private static final double SMALLEST_SHARE = 1.0 / 512;

    private final Settings settings;
    private final Model model;
    private double acceptableSigma;
    private double alpha;
    private double share = 1;

    SlidePolicy(Settings settings, Model model, SurfaceState start) {
        this.settings = settings;
        this.model = model;
        acceptableSigma = Math.max(GOOD_SIGMA, Math.min(start.sigmaMax().value(), 2 * GOOD_SIGMA));
        if (settings.alpha != Settings.AUTOMATIC) {
            alpha = settings.alpha;
        } else if (settings.hasFixedSteps()) {
            alpha = CONSTANT * naturalAlpha(start.size());
        }
    }

    /** Sets α for a step of about this length. */
    void plan(SurfaceState state, double tau) {
        if (!settings.hasAdaptiveAlpha()) {
            return;
        }
        double size = state.size();
        double excess = state.sigmaMax().value() / acceptableSigma;
        double urgency = Math.max(1, Math.min(MAX_URGENCY, excess * excess * excess * excess));
        double finest = Math.sqrt(state.area() / state.vertexCount()) / 4;
        double keepingUp = Math.min(PER_STEP * size * size / tau, MOST * naturalAlpha(finest));
        double wanted = urgency * Math.max(STEADY * naturalAlpha(size), keepingUp);
        alpha = alpha == 0 ? wanted : Math.min(wanted, MAX_RISE * alpha);
    }

    double alpha() {
        return share * alpha;
    }

    private double naturalAlpha(double size) {
        return size * size / model.timeScale(size);
    }

    /** Slides less in the next attempt; returns false if there is no sliding left. */
    boolean backOff() {
        if (alpha() == 0) {
            return false;
        }
        share = share / 8 < SMALLEST_SHARE ? 0 : share / 8;
        return true;
    }

    void restart() {
        alpha = settings.hasAdaptiveAlpha() ? 0 : alpha;
    }

    void accepted() {
        share = Math.min(1, Math.max(SMALLEST_SHARE, MAX_RISE * share));
    }

    void save(Archive archive) {
        archive.put("alpha", alpha).put("share", share).put("acceptableSigma", acceptableSigma);
    }

    void restore(Archive archive) {
        alpha = archive.number("alpha");
        share = archive.number("share");
        acceptableSigma = archive.number("acceptableSigma");
    }
}
