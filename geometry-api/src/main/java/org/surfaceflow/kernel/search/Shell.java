package org.surfaceflow.kernel.search;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.BitSet;

/**
 * The points near a surface that stands still, with a half-width for each triangle. Each question starts from a
 * triangle near its point, and keeps to that one's body. A walk answers most; the rest take a search. One thread may
 * ask at a time.
 */
public final class Shell {
    /** The cosine above which normals are on the same side of a wall. It lets a triangle span a bend of 130 degrees. */
    private static final double SAME_SIDE = 0.4;

    /** The cosine below which a triangle is on another sheet, and not just round a corner: 135 degrees. */
    private static final double OPPOSITE_SIDE = -0.7;

    private final TriangleSearch search;
    private final TriangleWalk walk;
    private final int[] bodies;
    private final double[] widths;
    private double widest;

    /** Takes the twin of each half-edge and the body of each triangle, and ownership of the half-widths. */
    public Shell(TriangleSearch search, int[] twins, int[] bodies, double[] widths) {
        this.search = search;
        walk = new TriangleWalk(search, twins);
        this.bodies = bodies;
        this.widths = widths;
        for (double width : widths) {
            widest = Math.max(widest, width);
        }
    }

    public double width(int triangle) {
        return widths[triangle];
    }

    public void narrow(int triangle, double width) {
        widths[triangle] = Math.min(widths[triangle], width);
    }

    /**
     * Narrows the shell to a share of the distance from each triangle's middle to a sheet in front of it or behind it.
     *
     * @param least the share of its width that a triangle keeps in any case
     */
    public void narrowAtGaps(double share, double least) {
        BitSet near = search.mayFaceOthers(widest / share, OPPOSITE_SIDE);
        for (int triangle = near.nextSetBit(0); triangle >= 0; triangle = near.nextSetBit(triangle + 1)) {
            narrow(triangle, Math.max(least * widths[triangle], share * gap(triangle, widths[triangle] / share)));
        }
    }

    private double gap(int triangle, double reach) {
        int[] corners = search.corners;
        double[] x = search.positions, normals = search.normals;
        int at = 3 * triangle, p = 3 * corners[at], q = 3 * corners[at + 1], r = 3 * corners[at + 2];
        double cx = (x[p] + x[q] + x[r]) / 3, cy = (x[p + 1] + x[q + 1] + x[r + 1]) / 3;
        double cz = (x[p + 2] + x[q + 2] + x[r + 2]) / 3;
        // A neighbour that faces the other way is a fold, not a second sheet.
        int facing = search.from(cx, cy, cz)
                .facing(-normals[at], -normals[at + 1], -normals[at + 2], -OPPOSITE_SIDE)
                .nearest(reach, other -> TrianglePair.sharedVertices(corners, triangle, other) == 0);
        return facing == NONE ? reach : Math.sqrt(search.squaredDistance(facing, cx, cy, cz));
    }

    /**
     * Returns a triangle on the same side as a unit normal that has a point in its shell, or else -1.
     *
     * @param slack the factor on the half-widths
     */
    public int holder(double x, double y, double z, double nx, double ny, double nz, double slack, int start) {
        int under = walk.towards(x, y, z, start);
        if (isWithin(walk.squaredDistance(), under, slack) && search.facing(under, nx, ny, nz) > SAME_SIDE) {
            return under;
        }
        return search.from(x, y, z)
                .facing(nx, ny, nz, SAME_SIDE)
                .first(
                        slack * widest,
                        k -> bodies[k] == bodies[start] && isWithin(search.squaredDistance(k, x, y, z), k, slack));
    }

    /** Returns the triangle under a point whose normal is within a right angle of a vector; -1 if none is in reach. */
    public int under(double x, double y, double z, double nx, double ny, double nz, double reach, int start) {
        int under = walk.towards(x, y, z, start);
        if (walk.hasArrived() && isWithin(walk.squaredDistance(), under, 1) && search.facing(under, nx, ny, nz) > 0) {
            return under;
        }
        return search.from(x, y, z).facing(nx, ny, nz, 0).nearest(reach, k -> bodies[k] == bodies[start]);
    }

    private boolean isWithin(double squaredDistance, int triangle, double slack) {
        double reach = slack * widths[triangle];
        return squaredDistance <= reach * reach;
    }
}
