package org.surfaceflow.remeshing.change;

import java.util.BitSet;

/** Something that is wrong with a mesh, and the vertices at which it is. */
public record Defect(Kind kind, BitSet vertices) {
    /** What may be done about a defect. */
    enum Operation {
        SMOOTH,
        REGRID,
        DRAW_BACK,
        GIVE_UP
    }

    /** What is wrong. */
    public enum Kind {
        /** A triangle is unfit for a step. */
        SLIVER,
        /** Sheets that may be joined cross, or the surface has passed the wall. */
        CROSSING,
        /** A body crosses one that it may not merge with. */
        INTRUSION,
        /** A sheet crosses triangles that are pinned, or pins keep the grid from another defect. */
        HELD;

        /** Smoothing costs far less than a grid, but more of it would cost more of the shape. */
        private static final int SMOOTHINGS = 2;

        /** A body is drawn back by one finest edge in all, in so many steps. */
        static final int RETREATS = 10;

        /** Returns the operation for a defect that has come back so often within one change. */
        Operation operation(int tries) {
            return switch (this) {
                case SLIVER -> tries < SMOOTHINGS ? Operation.SMOOTH : Operation.REGRID;
                case CROSSING -> Operation.REGRID;
                case INTRUSION -> tries < RETREATS ? Operation.DRAW_BACK : Operation.GIVE_UP;
                case HELD -> Operation.GIVE_UP;
            };
        }
    }
}
