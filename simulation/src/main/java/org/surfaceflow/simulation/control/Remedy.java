package org.surfaceflow.simulation.control;

import java.util.List;

/** What to change after a rejected attempt. The first remedy that applies is taken; if none does, the step is blocked. */
enum Remedy {
    DROP_MULTIPLIER,
    /** An iteration that stops early can leave ripples that hold more energy than the step sets free. */
    SOLVE_FULLY,
    SLIDE_LESS,

    /** Gives up the step if the energy seems to be at its floor and the surface is at rest. */
    REST,
    /** If shorter steps do not help either, holds the bodies that are at their floor, so that the others can go on. */
    HOLD,
    SHORTEN,
    /** Shortens the step until the contact is near. */
    APPROACH;

    static List<Remedy> after(Rejection.Cause cause) {
        return switch (cause) {
            case NO_CONVERGENCE, LARGE_ERROR, TRIANGLE_TURNED, TRIANGLE_STRETCHED -> List.of(SHORTEN);
            case NO_MULTIPLIER -> List.of(DROP_MULTIPLIER, SHORTEN);
            case ENERGY_ROSE -> List.of(DROP_MULTIPLIER, SOLVE_FULLY, SLIDE_LESS, REST, HOLD, SHORTEN);
            case CONTACT -> List.of(APPROACH);
            case TRIANGLE_COLLAPSED, CRAWL -> List.of();
        };
    }
}
