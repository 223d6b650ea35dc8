package org.surfaceflow.simulation;

/** What a run does when a neck or a hole closes, or one of several bodies vanishes. */
public enum SingularityMode {
    /** Cut the neck and cap both sides, or remove the body, and go on. */
    CUT,
    /** End as {@link Status#SINGULARITY}, with the last good surface. */
    STOP
}
