package org.surfaceflow.io;

/** The largest mesh that is read. A count in a header is checked here, and never decides how much is allocated. */
final class MeshLimits {
    static final int MAX_TRIANGLES = 20_000_000;

    /** Room for the largest mesh with no vertex shared. */
    static final int MAX_VERTICES = 3 * MAX_TRIANGLES;

    private static final int MAX_CELLS = 40_000_000;

    private MeshLimits() {}

    static int triangles(long count, long line) throws SyntaxException {
        return atMost(MAX_TRIANGLES, count, "triangles", line);
    }

    static int vertices(long count, long line) throws SyntaxException {
        return atMost(MAX_VERTICES, count, "vertices", line);
    }

    static int cells(long count, long line) throws SyntaxException {
        return atMost(MAX_CELLS, count, "volume cells", line);
    }

    static int atMost(int limit, long count, String what, long line) throws SyntaxException {
        if (count < 0 || count > limit) {
            throw new SyntaxException(
                    line,
                    "the file calls for " + count + " " + what + ", but the limit is " + limit
                            + "; it is damaged, or needs to be coarsened");
        }
        return (int) count;
    }
}
