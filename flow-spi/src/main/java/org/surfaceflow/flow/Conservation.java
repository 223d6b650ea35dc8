package org.surfaceflow.flow;

/** The volumes that a flow keeps. The stepper holds them to round-off. */
public enum Conservation {
    /** No volume is kept. */
    NOTHING,
    /** The sum of all enclosed volumes; bodies may trade volume. */
    TOTAL_VOLUME,
    /** The volume of each connected component. */
    COMPONENT_VOLUMES
}
