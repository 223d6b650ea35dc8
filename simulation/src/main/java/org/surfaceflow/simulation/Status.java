package org.surfaceflow.simulation;

/** Whether a run has ended, and why. */
public enum Status {
    /** It can take another step. */
    RUNNING,
    /** It reached its end time. */
    FINISHED,
    /** The surface has stopped moving. */
    EQUILIBRIUM,
    /** The surface has shrunk to nothing. */
    VANISHED,
    /** The surface is about to pinch off or to touch itself. */
    SINGULARITY,
    /** The numerics or a plugin failed. */
    FAILED,
    /** It was cancelled. */
    INTERRUPTED;

    /** Returns whether the run went as far as it was asked to, or as far as the flow goes. */
    public boolean isSuccess() {
        return this == FINISHED || this == EQUILIBRIUM || this == VANISHED;
    }

    /** Returns the name in lower case, as files have it. */
    public String label() {
        return Text.label(this);
    }
}
