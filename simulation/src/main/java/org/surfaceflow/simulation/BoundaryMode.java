package org.surfaceflow.simulation;

/** What a run does with the rims of an open surface. */
public enum BoundaryMode {
    /** Refuse a surface that has any. */
    CLOSED,
    /** Hold every rim where it is. */
    PINNED,
    /** Let the rims slide on a plane, which the surface cannot pass. */
    WALL
}
