package org.surfaceflow.simulation;

/** What a {@link Smoother} may do to the bodies and handles of a surface. */
public enum TopologyMode {
    /** Every body, cavity, handle and thin part stays. */
    KEEP,
    /** Tunnels and handles of up to about a fifth of the length across go, but no body parts or joins another. */
    SIMPLIFY,
    /** Plain surface diffusion: thin parts break up, and bodies that meet merge. */
    FREE
}
