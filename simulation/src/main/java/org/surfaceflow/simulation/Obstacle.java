package org.surfaceflow.simulation;

import org.surfaceflow.geometry.Vector3;

/** Why a step was rejected, and where. */
record Obstacle(Cause cause, Vector3 position) {
    enum Cause {
        NO_CONVERGENCE("the iteration did not converge"),
        NO_MULTIPLIER("the iteration with the energy multiplier did not converge"),
        ERROR("the local error stayed too large"),
        TURN("a triangle folded over"),
        STRAIN("a triangle was stretched too fast"),
        DEGENERATE("a triangle is collapsing"),
        ENERGY_ROSE("the energy would rise"),
        CONTACT("the surface would pass through itself"),
        CRAWL("the steps kept shrinking");

        final String description;

        Cause(String description) {
            this.description = description;
        }
    }
}
