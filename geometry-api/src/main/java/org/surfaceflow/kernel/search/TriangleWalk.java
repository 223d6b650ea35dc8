package org.surfaceflow.kernel.search;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

/**
 * Walks over a surface that stands still, from a triangle near a point to the one under it. That takes a few steps where
 * a {@link TriangleSearch} takes a hundred, but the triangle need not be the nearest.
 */
final class TriangleWalk {
    /** So many cost as much as a search. The limit also ends a walk round a tip. */
    private static final int MOST_STEPS = 12;

    private final int[] corners;
    private final double[] positions;
    private final double[] normals;
    private final int[] twins;
    private final TriangleSearch search;
    private double squaredDistance;
    private boolean arrived;

    /** Takes the search over the same triangles, and the twin of each half-edge. One thread may walk at a time. */
    TriangleWalk(TriangleSearch search, int[] twins) {
        this.search = search;
        corners = search.corners;
        positions = search.positions;
        normals = search.normals;
        this.twins = twins;
    }

    /** Returns the triangle that the walk ends on. */
    int towards(double x, double y, double z, int start) {
        int triangle = start;
        arrived = false;
        for (int step = 0, last = NONE; step < MOST_STEPS; step++) {
            int side = exit(triangle, x, y, z);
            if (side == NONE) {
                arrived = true;
                return triangle;
            }
            // Over a ridge, each of two triangles sends the point to the other.
            if (twins[side] == NONE || side == last) {
                arrived = true;
                break;
            }
            last = twins[side];
            triangle = last / 3;
        }
        squaredDistance = search.squaredDistance(triangle, x, y, z);
        return triangle;
    }

    /** Tells whether the last walk ended under its point, or at a ridge or rim beside it, and not for want of steps. */
    boolean hasArrived() {
        return arrived;
    }

    /** Returns the squared distance from the last point to the triangle that its walk ended on. */
    double squaredDistance() {
        return squaredDistance;
    }

    /** Returns the half-edge that a point lies furthest beyond, by area. If there is none, it measures the height. */
    private int exit(int triangle, double x, double y, double z) {
        int at = 3 * triangle;
        int p = 3 * corners[at], q = 3 * corners[at + 1], r = 3 * corners[at + 2];
        double[] v = positions;
        double ax = v[p] - x, ay = v[p + 1] - y, az = v[p + 2] - z;
        double bx = v[q] - x, by = v[q + 1] - y, bz = v[q + 2] - z;
        double cx = v[r] - x, cy = v[r + 1] - y, cz = v[r + 2] - z;
        double nx = normals[at], ny = normals[at + 1], nz = normals[at + 2];
        double ux = ny * az - nz * ay, uy = nz * ax - nx * az, uz = nx * ay - ny * ax;
        double first = ux * bx + uy * by + uz * bz;
        double third = -(ux * cx + uy * cy + uz * cz);
        double second = nx * (by * cz - bz * cy) + ny * (bz * cx - bx * cz) + nz * (bx * cy - by * cx);
        if (first > 0 && second > 0 && third > 0) {
            double height = ax * nx + ay * ny + az * nz;
            squaredDistance = height * height;
            return NONE;
        }
        return at + (first <= second && first <= third ? 0 : second <= third ? 1 : 2);
    }
}
