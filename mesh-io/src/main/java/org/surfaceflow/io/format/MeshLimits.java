package org.surfaceflow.io.format;

import org.surfaceflow.io.input.Location;
import org.surfaceflow.io.input.SyntaxException;

/** The largest mesh that is read. A count in a header is checked here, and never decides how much is allocated. */
public final class MeshLimits {
    private static final int MAX_TRIANGLES = 20_000_000;

    /** Room for the largest mesh with no vertex shared. */
    private static final int MAX_VERTICES = 3 * MAX_TRIANGLES;

    private static final int MAX_CELLS = 40_000_000;

    private MeshLimits() {}

    public static int triangles(long count, Location where) throws SyntaxException {
        return atMost(MAX_TRIANGLES, count, "triangles", where);
    }

    public static int vertices(long count, Location where) throws SyntaxException {
        return atMost(MAX_VERTICES, count, "vertices", where);
    }

    static int cells(long count, Location where) throws SyntaxException {
        return atMost(MAX_CELLS, count, "volume cells", where);
    }

    public static int atMost(int limit, long count, String what, Location where) throws SyntaxException {
        if (count < 0 || count > limit) {
            throw where.error("the file calls for " + count + " " + what + ", but the limit is " + limit
                    + "; it is damaged, or needs to be coarsened");
        }
        return (int) count;
    }
}
