package org.surfaceflow.flow;

/** What a flow keeps. The stepper holds it to round-off. */
public enum Conservation {
    /** No volume is kept. */
    NOTHING,
    /** The sum of all enclosed volumes; bodies may trade volume. */
    TOTAL_VOLUME,
    /** The volume of each connected component. */
    COMPONENT_VOLUMES
}
