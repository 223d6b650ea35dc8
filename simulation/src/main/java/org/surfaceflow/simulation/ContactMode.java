package org.surfaceflow.simulation;

/** What a run does when the surface meets itself or another body. */
public enum ContactMode {
    /** End as {@link Status#SINGULARITY}, with the last good surface. */
    STOP,
    /** Join the sheets that meet, or open the wall that has thinned to nothing, and go on. The volumes add up. */
    MERGE
}
