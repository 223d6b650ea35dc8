package org.surfaceflow.io.repair;

/** How a file lists its vertices, which decides what counts as a repair. */
public enum VertexListing {
    SHARED,
    /** Each face has vertices of its own, so joining equal ones is no repair. */
    PER_FACE,
    /** Elements have nodes besides the corners of the surface, so leaving out unused vertices is no repair. */
    WITH_INNER_NODES
}
