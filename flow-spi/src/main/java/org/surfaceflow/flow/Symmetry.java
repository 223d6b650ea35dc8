package org.surfaceflow.flow;

/** A motion of space that a flow does not notice. */
public enum Symmetry {
    /** The flow does the same wherever the surface lies. */
    TRANSLATION,
    /** The flow does the same however the surface is turned about the origin. */
    ROTATION
}
