package org.surfaceflow.kernel.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.surfaceflow.kernel.measure.TriangleFormulas;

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
    private int base;
    private double extent;
    private double roundOff;

    TrianglePair(int[] corners, double[] positions) {
        this.positions = positions;
        this.corners = corners;
    }

    /** Tells whether two triangles cross, or face each other within a gap. Those of two bodies always face each other. */
    boolean meet(int first, int second, double gap, boolean ofTwoBodies) {
        int shared = sharedVertices(corners, first, second);
        if (gap == 0 || shared > 0) {
            // Neighbours are within any gap, and across a common edge they cannot cross.
            return shared < 2
                    && !isBeside(first, second)
                    && !isBeside(second, first)
                    && select(first, second).cross();
        }
        // Triangles on either side of a sliver are close without touching: they do not face each other.
        return (select(first, second).areOpposed() || ofTwoBodies) ? areWithin(gap) : cross();
    }

    static int sharedVertices(int[] corners, int triangle, int other) {
        int a = corners[3 * other], b = corners[3 * other + 1], c = corners[3 * other + 2];
        int shared = 0;
        for (int corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
            shared += corners[corner] == a || corners[corner] == b || corners[corner] == c ? 1 : 0;
        }
        return shared;
    }

    /** Tells whether a triangle keeps to one side of another's plane, which rules out most pairs for little work. */
    private boolean isBeside(int triangle, int other) {
        TriangleFormulas.areaNormal(corners, positions, other, axis);
        int p = corners[3 * other], q = corners[3 * other + 1], r = corners[3 * other + 2];
        boolean above = false, below = false;
        for (int corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
            int vertex = corners[corner];
            if (vertex != p && vertex != q && vertex != r) {
                double height = axis[0] * (positions[3 * vertex] - positions[3 * p])
                        + axis[1] * (positions[3 * vertex + 1] - positions[3 * p + 1])
                        + axis[2] * (positions[3 * vertex + 2] - positions[3 * p + 2]);
                above |= height > 0;
                below |= height < 0;
            }
        }
        return !(above && below);
    }

    /** Turns to these two triangles. */
    TrianglePair select(int first, int second) {
        base = 3 * corners[3 * first];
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
        product(edges, 0, edges, 3, normals, 0);
        product(edges, 9, edges, 12, normals, 3);
        roundOff = LEAST_DEPTH + 16 * Math.ulp(Math.sqrt(dot(positions, base, positions, base))) * scale;
        return this;
    }

    /** Tells whether the normals are more than a right angle apart. */
    boolean areOpposed() {
        return dot(normals, 0, normals, 3) < 0;
    }

    /** Tells whether the triangles pass through each other by more than round-off; coplanar ones never do. */
    boolean cross() {
        return !separated(-roundOff);
    }

    /** Tells whether the triangles cross, or leave no gap wider than {@code distance}. */
    boolean areWithin(double distance) {
        return !separated(roundOff + distance / extent);
    }

    /** Returns the middle of the line along which they cross, or else the place where their corners are closest. */
    double[] meetingPoint() {
        List<double[]> piercings = new ArrayList<>();
        for (int point = 0; point < 6; point++) {
            int other = point < 3 ? 1 : 0;
            double before = dot(normals, 3 * other, points, 3 * point) - dot(normals, 3 * other, points, 9 * other);
            double after = before + dot(normals, 3 * other, edges, 3 * point);
            if ((before > 0) != (after > 0)) {
                piercings.add(sum(1, points, 3 * point, before / (before - after), edges, 3 * point));
            }
        }
        double[] middle;
        if (piercings.size() == 4 && cross()) {
            product(normals, 0, normals, 3, axis, 0);
            piercings.sort(Comparator.comparingDouble(piercing -> dot(piercing, 0, axis, 0)));
            middle = sum(0.5, piercings.get(1), 0, 0.5, piercings.get(2), 0);
        } else {
            middle = betweenClosestCorners();
        }
        return sum(1, positions, base, extent, middle, 0);
    }

    private double[] betweenClosestCorners() {
        double[] middle = new double[3];
        double least = Double.POSITIVE_INFINITY;
        for (int one = 0; one < 9; one += 3) {
            for (int other = 9; other < 18; other += 3) {
                double[] between = sum(1, points, one, -1, points, other);
                if (dot(between, 0, between, 0) < least) {
                    least = dot(between, 0, between, 0);
                    middle = sum(0.5, points, one, 0.5, points, other);
                }
            }
        }
        return middle;
    }

    /** Returns a u + b v. */
    private static double[] sum(double a, double[] u, int i, double b, double[] v, int j) {
        return new double[] {a * u[i] + b * v[j], a * u[i + 1] + b * v[j + 1], a * u[i + 2] + b * v[j + 2]};
    }

    private boolean separated(double gap) {
        if (dot(normals, 0, normals, 0) == 0 || dot(normals, 3, normals, 3) == 0) {
            return true; // a triangle without area is covered by its neighbours' edges
        }
        if (separatedAlong(normals, 0, gap) || separatedAlong(normals, 3, gap)) {
            return true;
        }
        for (int edge = 0; edge < 6; edge++) {
            product(edges, 3 * edge, normals, edge < 3 ? 0 : 3, axis, 0);
            if (separatedAlong(axis, 0, gap)) {
                return true;
            }
        }
        for (int i = 0; i < 9; i++) {
            product(edges, 3 * (i / 3), edges, 9 + 3 * (i % 3), axis, 0);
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

    static double dot(double[] u, int i, double[] v, int j) {
        return u[i] * v[j] + u[i + 1] * v[j + 1] + u[i + 2] * v[j + 2];
    }

    static void product(double[] u, int i, double[] v, int j, double[] result, int at) {
        result[at] = u[i + 1] * v[j + 2] - u[i + 2] * v[j + 1];
        result[at + 1] = u[i + 2] * v[j] - u[i] * v[j + 2];
        result[at + 2] = u[i] * v[j + 1] - u[i + 1] * v[j];
    }
}
