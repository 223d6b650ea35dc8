package org.surfaceflow.simulation.control;

import org.surfaceflow.discretization.SurfaceState;
import org.surfaceflow.remeshing.isotropic.TriangleQuality;
import org.surfaceflow.simulation.checkpoint.Entries;

/**
 * Chooses α, the strength of the tangential motion: no larger than the mesh needs, since sliding costs accuracy.
 *
 * <p>Small features move fastest, and set the step. The mesh keeps up with them only if it relaxes by a fixed amount in
 * each step, so α is at least a constant over τ, and more as the worst triangle gets worse. It changes gradually and
 * stays put while a step is shortened: a jump in α jolts the surface, which the step control would take for an error.
 * Sliding can raise a polyhedron's energy, so it backs off when it does.
 */
public final class SlidePolicy {

    /** The least α, and that of fixed steps, in natural units. With less, a neck closes late on its stretched triangles. */
    private static final double LEAST = 5;
    /** τ α in units of size². */
    private static final double PER_STEP = 0.002;
    /** The bound on that, in the units of the finest feature; without it, steps that sliding shortens would slide more. */
    private static final double MOST = 10;
    /** The most by which a poor triangle multiplies α. */
    private static final double MAX_URGENCY = 10;
    /** The most by which α grows in a step. */
    private static final double MAX_RISE = 1.3;
    /** Each backing off leaves an eighth of α, and the fourth leaves none. */
    private static final double SMALLEST_SHARE = 1.0 / 512;

    private final boolean constant;
    private final double least;
    private final TimeScales times;
    private double acceptableSigma;
    private double alpha;
    private double share = 1;

    SlidePolicy(StepControl.Options options, boolean adaptive, TimeScales times, SurfaceState start) {
        // Sliding feeds the ripples that undamped steps keep.
        least = options.damping() > 0 ? LEAST : 1;
        constant = options.alpha() >= 0 || !adaptive;
        alpha = options.alpha() >= 0 ? options.alpha() : adaptive ? 0 : LEAST * times.naturalAlpha(start.size());
        this.times = times;
        acceptableSigma = TriangleQuality.toSlideMore(start.sigmaMax().value());
    }

    /** Sets α for a step of about this length. */
    void plan(SurfaceState state, double tau) {
        if (constant) {
            return;
        }
        double size = state.size();
        double excess = state.sigmaMax().value() / acceptableSigma;
        double urgency = Math.max(1, Math.min(MAX_URGENCY, excess * excess * excess * excess));
        double finest = Math.sqrt(state.area() / state.vertexCount()) / 4;
        double keepingUp = Math.min(PER_STEP * size * size / tau, MOST * times.naturalAlpha(finest));
        double wanted = urgency * Math.max(least * times.naturalAlpha(size), keepingUp);
        alpha = alpha == 0 ? wanted : Math.min(wanted, MAX_RISE * alpha);
    }

    double alpha() {
        return share * alpha;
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
        alpha = constant ? alpha : 0;
    }

    void accepted() {
        share = Math.min(1, Math.max(SMALLEST_SHARE, MAX_RISE * share));
    }

    void keep(Entries entries) {
        alpha = entries.keep("alpha", alpha);
        share = entries.keep("share", share);
        acceptableSigma = entries.keep("acceptableSigma", acceptableSigma);
    }
}
