package org.surfaceflow.simulation.control;

import org.surfaceflow.geometry.Vector3;

/** Why a step will not do, and where. */
public record Rejection(Cause cause, Vector3 position) {
    public enum Cause {
        NO_CONVERGENCE,
        NO_MULTIPLIER,
        LARGE_ERROR,
        TRIANGLE_TURNED,
        TRIANGLE_STRETCHED,
        TRIANGLE_COLLAPSED,
        ENERGY_ROSE,
        CONTACT,
        /** Not one step, but many that together get nowhere. */
        CRAWL
    }
}
