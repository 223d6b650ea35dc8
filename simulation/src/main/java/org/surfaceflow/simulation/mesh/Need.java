package org.surfaceflow.simulation.mesh;

import org.surfaceflow.remeshing.sizing.Scales;

/** What a run's mesh needs before the next step. */
public enum Need {
    NONE,
    /** The input is poor, or does not fit the settings. */
    FIRST_MESH,
    /** Triangles have become poor, or of the wrong size. */
    RENEWAL,
    /** The triangles are too large for the curvature that lasts. */
    REFINEMENT,
    /** The triangles will do, but there are specks, gaps or crossings below the resolution. */
    SETTLING,
    /** Spikes or folds below the resolution hinder the steps. */
    REBUILD,
    /** A neck has become as thin as the mesh can follow. */
    CUT,
    /** A thicker neck blocks the steps. */
    EARLY_CUT,
    /** A body is vanishing. */
    REMOVAL;

    boolean renews() {
        return this != FIRST_MESH && this != REFINEMENT && this != SETTLING && this != REMOVAL;
    }

    /** Returns whether the topology changes. */
    public boolean isSurgery() {
        return this == CUT || this == EARLY_CUT || this == REMOVAL;
    }

    /** Returns the girth of the necks to cut. Early, it is twice the usual, or that which coarse edges no longer go round. */
    double girth(Scales scales) {
        return this == EARLY_CUT ? 2 * Math.max(scales.coarse(), scales.neckGirth()) : scales.neckGirth();
    }
}
