package org.surfaceflow.kernel.search;

import org.surfaceflow.kernel.measure.TriangleFormulas;

/**
 * Finds the vertices whose triangles, seen along the vertex's normal, lie side by side and go round it once. No two of
 * them can cross, which saves testing their pairs.
 */
final class PlainFans {
    private final double[] x;
    private final double[] normals;

    /** By vertex, how often its triangles pass one direction; at least 2 if one of them is turned over. */
    private final int[] rounds;

    /** By vertex, zero if its fan is closed: each neighbour is added once and taken away once. */
    private final int[] loose;

    private PlainFans(int[] corners, double[] x) {
        this.x = x;
        normals = TriangleFormulas.vertexNormals(corners, x);
        rounds = new int[x.length / 3];
        loose = new int[rounds.length];
    }

    /** Returns for each vertex of a manifold whether it is one of those. */
    static boolean[] of(int[] corners, double[] x) {
        PlainFans fans = new PlainFans(corners, x);
        for (int at = 0; at < corners.length; at += 3) {
            fans.add(corners[at], corners[at + 1], corners[at + 2]);
            fans.add(corners[at + 1], corners[at + 2], corners[at]);
            fans.add(corners[at + 2], corners[at], corners[at + 1]);
        }
        boolean[] plain = new boolean[fans.rounds.length];
        for (int vertex = 0; vertex < plain.length; vertex++) {
            plain[vertex] = fans.rounds[vertex] == 1 && fans.loose[vertex] == 0;
        }
        return plain;
    }

    private void add(int vertex, int from, int to) {
        int p = 3 * vertex, q = 3 * from, r = 3 * to;
        double ux = x[q] - x[p], uy = x[q + 1] - x[p + 1], uz = x[q + 2] - x[p + 2];
        double vx = x[r] - x[p], vy = x[r + 1] - x[p + 1], vz = x[r + 2] - x[p + 2];
        double nx = normals[p], ny = normals[p + 1], nz = normals[p + 2];
        double area = nx * (uy * vz - uz * vy) + ny * (uz * vx - ux * vz) + nz * (ux * vy - uy * vx);
        // The heights over a plane that holds the normal, and an axis well away from that.
        boolean withZ = nz * nz < 0.5;
        double before = withZ ? nx * uy - ny * ux : ny * uz - nz * uy;
        double after = withZ ? nx * vy - ny * vx : ny * vz - nz * vy;
        rounds[vertex] += !(area > 0) ? 2 : before < 0 && after >= 0 ? 1 : 0;
        loose[vertex] += from - to;
    }
}
