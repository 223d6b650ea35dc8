package org.surfaceflow.remeshing;

import java.util.Arrays;
import java.util.Comparator;
import org.surfaceflow.geometry.Vector3;

/** Tests two triangles of a mesh against each other, by looking for an axis that separates them. */
final class TrianglePair {
    /** Crossings shallower than this part of the pair's extent are round-off. */
    private static final double LEAST_DEPTH = 1e-10;

    private final double[] positions;
    private final int[] corners;

    // The six corners, seen from the first and in units of the pair's extent; then the edge that leaves each.
    private final double[] points = new double[18];
    private final double[] edges = new double[18];
    private final double[] normals = new double[6];
    private final double[] axis = new double[3];
    private Vector3 origin = Vector3.ZERO;
    private double extent;
    private double roundOff;

    TrianglePair(double[] positions, int[] corners) {
        this.positions = positions;
        this.corners = corners;
    }

    /** Turns to these two triangles. */
    void select(int first, int second) {
        int base = 3 * corners[3 * first];
        origin = Vector3.at(positions, corners[3 * first]);
        extent = Double.MIN_NORMAL;
        for (int point = 0; point < 6; point++) {
            int vertex = corners[3 * (point < 3 ? first : second) + point % 3];
            for (int k = 0; k < 3; k++) {
                points[3 * point + k] = positions[3 * vertex + k] - positions[base + k];
                extent = Math.max(extent, Math.abs(points[3 * point + k]));
            }
        }
        double scale = 1 / extent;
        for (int i = 0; i < 18; i++) {
            points[i] *= scale;
        }
        for (int i = 0; i < 18; i++) {
            edges[i] = points[i % 9 < 6 ? i + 3 : i - 6] - points[i];
        }
        cross(edges, 0, edges, 3, normals, 0);
        cross(edges, 9, edges, 12, normals, 3);
        roundOff = LEAST_DEPTH + 16 * Math.ulp(origin.length()) * scale;
    }

    /** Tells whether the normals are more than a right angle apart. */
    boolean opposed() {
        return dot(normals, 0, normals, 3) < 0;
    }

    /** Tells whether the triangles pass through each other by more than round-off; coplanar ones never do. */
    boolean crosses() {
        return !separated(-roundOff);
    }

    /** Tells whether the triangles cross, or leave no gap wider than {@code distance}. */
    boolean within(double distance) {
        return !separated(roundOff + distance / extent);
    }

    /** Returns the middle of the line along which they cross, or else the place where their corners are closest. */
    Vector3 meetingPoint() {
        Vector3[] piercings = new Vector3[6];
        int count = 0;
        for (int point = 0; point < 6; point++) {
            int other = point < 3 ? 1 : 0;
            Vector3 normal = Vector3.at(normals, other);
            Vector3 from = Vector3.at(points, point);
            Vector3 to = Vector3.at(points, point % 3 < 2 ? point + 1 : point - 2);
            double before = normal.dot(from.minus(Vector3.at(points, 3 * other)));
            double after = normal.dot(to.minus(Vector3.at(points, 3 * other)));
            if ((before > 0) != (after > 0)) {
                piercings[count++] = from.plus(to.minus(from).times(before / (before - after)));
            }
        }
        if (count != 4 || !crosses()) {
            return origin.plus(betweenClosestCorners().times(extent));
        }
        Vector3 line = Vector3.at(normals, 0).cross(Vector3.at(normals, 1));
        Arrays.sort(piercings, 0, 4, Comparator.comparingDouble(line::dot));
        return origin.plus(piercings[1].plus(piercings[2]).times(extent / 2));
    }

    private Vector3 betweenClosestCorners() {
        Vector3 middle = Vector3.ZERO;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < 9; i++) {
            Vector3 one = Vector3.at(points, i / 3);
            Vector3 other = Vector3.at(points, 3 + i % 3);
            double distance = one.minus(other).length();
            if (distance < least) {
                least = distance;
                middle = one.plus(other).times(0.5);
            }
        }
        return middle;
    }

    private boolean separated(double gap) {
        if (dot(normals, 0, normals, 0) == 0 || dot(normals, 3, normals, 3) == 0) {
            return true; // a triangle without area is covered by its neighbours' edges
        }
        if (separatedAlong(normals, 0, gap) || separatedAlong(normals, 3, gap)) {
            return true;
        }
        for (int edge = 0; edge < 6; edge++) {
            cross(edges, 3 * edge, normals, edge < 3 ? 0 : 3, axis, 0);
            if (separatedAlong(axis, 0, gap)) {
                return true;
            }
        }
        for (int i = 0; i < 9; i++) {
            cross(edges, 3 * (i / 3), edges, 9 + 3 * (i % 3), axis, 0);
            if (separatedAlong(axis, 0, gap)) {
                return true;
            }
        }
        return false;
    }

    private boolean separatedAlong(double[] direction, int at, double gap) {
        double a = dot(direction, at, points, 3);
        double b = dot(direction, at, points, 6);
        double p = dot(direction, at, points, 9);
        double q = dot(direction, at, points, 12);
        double r = dot(direction, at, points, 15);
        double above = Math.min(p, Math.min(q, r)) - Math.max(0, Math.max(a, b));
        double below = Math.min(0, Math.min(a, b)) - Math.max(p, Math.max(q, r));
        double length = Math.sqrt(dot(direction, at, direction, at));
        return length > 0 && Math.max(above, below) > gap * length;
    }

    private static double dot(double[] u, int i, double[] v, int j) {
        return u[i] * v[j] + u[i + 1] * v[j + 1] + u[i + 2] * v[j + 2];
    }

    private static void cross(double[] u, int i, double[] v, int j, double[] product, int at) {
        product[at] = u[i + 1] * v[j + 2] - u[i + 2] * v[j + 1];
        product[at + 1] = u[i + 2] * v[j] - u[i] * v[j + 2];
        product[at + 2] = u[i] * v[j + 1] - u[i + 1] * v[j];
    }
}
