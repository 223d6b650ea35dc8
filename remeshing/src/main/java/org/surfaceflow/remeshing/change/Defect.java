package org.surfaceflow.remeshing.change;

import java.util.BitSet;

/** Something that is wrong with a mesh, and the vertices at which it is. */
public record Defect(Kind kind, BitSet vertices) {
    /** What is wrong. */
    public enum Kind {
        /** A triangle is unfit for a step. */
        SLIVER,
        /** Sheets that may be joined cross, or the surface has passed the wall. */
        CROSSING,
        /** A body crosses one that it may not merge with. */
        INTRUSION,
        /** A sheet crosses triangles that are pinned, or pins keep the grid from another defect. */
        HELD
    }
}
