package org.surfaceflow.remeshing.change;

import java.util.BitSet;

/** Something that is wrong with a mesh, and the vertices at which it is. */
public record Defect(Kind kind, BitSet vertices) {
    /** What may be done about a defect. */
    enum Operation {
        CUT,
        RENEW,
        SMOOTH,
        REGRID,
        DRAW_BACK,
        GIVE_UP
    }

    /** What is wrong. */
    public enum Kind {
        /** A neck or a hole may be below the resolution. */
        NECK,
        /** Edges are far from their sizes, or triangles are poor. */
        MISFIT,
        /** A spike, a fold or a gap is below the resolution. The surface is sound all the same. */
        ROUGHNESS,
        /** A triangle is unfit for a step. */
        SLIVER,
        /** Sheets that may be joined cross, or the surface has passed the wall. */
        CROSSING,
        /** A body crosses one that it may not merge with. */
        INTRUSION,
        /** A sheet crosses triangles that are pinned. */
        PINNED_CROSSING;

        /** Smoothing costs far less than a grid, but more of it would cost more of the shape. */
        private static final int SMOOTHINGS = 2;

        /** A body is drawn back by one finest edge in all, in so many steps. */
        static final int RETREATS = 10;

        /** Returns the operation for a defect that has come back so often within one change. */
        Operation operation(int tries) {
            return switch (this) {
                case NECK -> Operation.CUT;
                case MISFIT -> Operation.RENEW;
                case SLIVER -> tries < SMOOTHINGS ? Operation.SMOOTH : Operation.REGRID;
                case ROUGHNESS, CROSSING -> Operation.REGRID;
                case INTRUSION -> tries < RETREATS ? Operation.DRAW_BACK : Operation.GIVE_UP;
                case PINNED_CROSSING -> Operation.GIVE_UP;
            };
        }
    }
}
