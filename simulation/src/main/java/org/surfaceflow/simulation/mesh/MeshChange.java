package org.surfaceflow.simulation.mesh;

/** What a run's mesh needs before the next step. */
public enum MeshChange {
    NONE,
    /** The input is poor, or does not fit the settings. */
    FIRST_MESH,
    /** Triangles have become poor, or of the wrong size. */
    RENEWAL,
    /** A neck has become as thin as the mesh can follow. */
    CUT,
    /** A thicker neck blocks the steps. */
    EARLY_CUT,
    /** A body is vanishing. */
    REMOVAL;

    /** Returns the word of checkpoint format 1, which stays as it is whatever the code calls the change. */
    public String storedName() {
        return switch (this) {
            case NONE -> "NOTHING";
            case FIRST_MESH -> "FIRST_MESH";
            case RENEWAL -> "REMESH";
            case CUT -> "CUT";
            case EARLY_CUT -> "RESCUE_CUT";
            case REMOVAL -> "REMOVAL";
        };
    }

    /** Returns whether the topology changes. */
    public boolean isSurgery() {
        return this == CUT || this == EARLY_CUT || this == REMOVAL;
    }
}
