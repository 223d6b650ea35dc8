package org.surfaceflow.simulation.control;

import java.util.List;

/** What follows a blocked step, unless the surface is at rest. The first that applies is taken; if none does, the run fails. */
public enum Recovery {
    /** The flow itself raises its energy, which no mesh or step can mend. */
    BLAME_FLOW,

    CUT_NECK,
    REMESH,
    /** The surface is a thin tube there, on a mesh that may not change. */
    STOP_AT_NECK,
    STOP_AT_CONTACT,
    FAIL;

    static List<Recovery> after(Rejection.Cause cause) {
        return switch (cause) {
            case NO_CONVERGENCE, LARGE_ERROR, TRIANGLE_TURNED, TRIANGLE_STRETCHED, TRIANGLE_COLLAPSED ->
                List.of(BLAME_FLOW, CUT_NECK, REMESH, STOP_AT_NECK);
            // No mesh mends a singular multiplier, and a crawl has had its new meshes already.
            case NO_MULTIPLIER, CRAWL -> List.of(BLAME_FLOW, CUT_NECK, STOP_AT_NECK);
            // The energy rises on the whole surface, so the place is no sign of a neck.
            case ENERGY_ROSE -> List.of(BLAME_FLOW, REMESH);
            case CONTACT -> List.of(CUT_NECK, STOP_AT_NECK, STOP_AT_CONTACT);
        };
    }
}
