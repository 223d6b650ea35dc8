package org.surfaceflow.simulation;

/** Whether a run with adaptive steps may change its mesh. */
public enum RemeshMode {
    /** Remesh a poor input first, and later whenever quality or resolution calls for it. */
    AUTO,
    /** Keep the mesh. The run then stops at its first singularity. */
    OFF
}
