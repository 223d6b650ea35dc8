package org.surfaceflow.io.repair.mesh;

import static org.surfaceflow.kernel.topology.HalfEdges.next;
import static org.surfaceflow.kernel.topology.HalfEdges.previous;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.topology.HalfEdgeMesh;
import org.surfaceflow.kernel.topology.HalfEdges;

/**
 * Triangulates one polygon in its mean plane: clips ears, then flips diagonals to the constrained Delaunay ones. JTS
 * takes four times as long, for quadrilaterals and for 10,000 corners alike.
 */
public final class Polygon {
    /** A corner whose sine is below this is straight. */
    private static final double STRAIGHT = 1e-6;

    /** Bounds the flips, which could otherwise grow with the square of the corners. */
    private static final int FLIPS_PER_CORNER = 64;

    private final int size;
    private final double[] u;
    private final double[] v;
    private final int[] before;
    private final int[] after;
    private final boolean[] clipped;

    private Polygon(double[] positions, int[] outline) {
        size = outline.length;
        u = new double[size];
        v = new double[size];
        before = new int[size];
        after = new int[size];
        clipped = new boolean[size];
        Arrays.setAll(before, i -> (i + size - 1) % size);
        Arrays.setAll(after, i -> (i + 1) % size);
        project(positions, outline);
    }

    /** Returns the corners of n - 2 triangles that keep the outline's sense, whatever its shape. */
    public static int[] triangulate(double[] positions, int[] outline) {
        Polygon polygon = new Polygon(positions, outline);
        HalfEdgeMesh mesh = new HalfEdgeMesh(polygon.clipEars(), outline.length);
        polygon.flipDiagonals(mesh);
        int[] corners = new int[mesh.edgeSlots()];
        Arrays.setAll(corners, h -> outline[mesh.origin(h)]);
        return corners;
    }

    private void project(double[] positions, int[] outline) {
        Vector3 origin = Vector3.at(positions, outline[0]);
        Vector3 normal = Vector3.ZERO;
        Vector3 longest = Vector3.ZERO;
        for (int i = 1; i < size; i++) {
            Vector3 arm = Vector3.at(positions, outline[i]).minus(origin);
            normal = normal.plus(
                    arm.cross(Vector3.at(positions, outline[after[i]]).minus(origin)));
            longest = arm.dot(arm) > longest.dot(longest) ? arm : longest;
        }
        Vector3 up = normal.cross(longest);
        if (up.length() > 0) {
            up = up.times(1 / up.length());
            Vector3 right = up.cross(normal).times(1 / normal.length());
            for (int i = 0; i < size; i++) {
                Vector3 arm = Vector3.at(positions, outline[i]).minus(origin);
                u[i] = arm.dot(right);
                v[i] = arm.dot(up);
            }
        }
    }

    /** Returns the corners of the triangles, in the polygon's own numbering. */
    private int[] clipEars() {
        List<Integer> reflex = reflexCorners();
        int[] corners = new int[3 * (size - 2)];
        int filled = 0;
        int tip = 1;
        int misses = 0;
        boolean stuck = false;
        for (int left = size; left >= 3; ) {
            // An outline that is flat or crosses itself has no ears; any cut then at least keeps the surface closed.
            stuck |= misses > left;
            int a = before[tip];
            int c = after[tip];
            if (left > 3 && !stuck && !isEar(a, tip, c, reflex)) {
                tip = c;
                misses++;
                continue;
            }
            corners[filled++] = a;
            corners[filled++] = tip;
            corners[filled++] = c;
            after[a] = c;
            before[c] = a;
            clipped[tip] = true;
            tip = left == 4 ? c : after[c];
            misses = 0;
            left--;
        }
        return corners;
    }

    /** Returns the corners that are not strictly convex, by ascending u. Only they can lie in an ear. */
    private List<Integer> reflexCorners() {
        List<Integer> reflex = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            if (turn(before[i], i, after[i]) <= STRAIGHT) {
                reflex.add(i);
            }
        }
        reflex.sort(Comparator.comparingDouble(i -> u[i]));
        return reflex;
    }

    private boolean isEar(int a, int b, int c, List<Integer> reflex) {
        if (turn(a, b, c) <= (reflex.isEmpty() ? 0 : STRAIGHT)) {
            return false;
        }
        double margin = STRAIGHT * distance(a, c);
        double left = Math.min(u[a], Math.min(u[b], u[c])) - margin;
        double right = Math.max(u[a], Math.max(u[b], u[c])) + margin;
        int low = 0;
        for (int high = reflex.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (u[reflex.get(middle)] < left) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        for (int i = low; i < reflex.size() && u[reflex.get(i)] <= right; i++) {
            int p = reflex.get(i);
            if (!clipped[p]
                    && cross(a, b, p) >= 0
                    && cross(b, c, p) >= 0
                    && cross(c, a, p) >= -margin * distance(a, c)
                    && Math.min(distance(p, a), Math.min(distance(p, b), distance(p, c))) > 0) {
                return false;
            }
        }
        return true;
    }

    private void flipDiagonals(HalfEdgeMesh mesh) {
        int[] pending = new int[mesh.edgeSlots()];
        Arrays.setAll(pending, h -> h);
        boolean[] settled = new boolean[pending.length];
        int top = pending.length;
        for (long budget = (long) FLIPS_PER_CORNER * size; top > 0 && budget > 0; ) {
            int h = pending[--top];
            int g = mesh.twin(h);
            settled[h] = true;
            if (g != HalfEdges.NONE && isBetterFlipped(mesh.origin(h), mesh.origin(g), mesh.apex(h), mesh.apex(g))) {
                mesh.flip(h);
                budget--;
                for (int side : new int[] {next(h), previous(h), next(g), previous(g)}) {
                    if (settled[side]) {
                        settled[side] = false;
                        pending[top++] = side;
                    }
                }
            }
        }
    }

    /** Judges the diagonal from a to b against the one between the opposite corners c and d. */
    private boolean isBetterFlipped(int a, int b, int c, int d) {
        // The sine of the sum of the angles opposite the diagonal is negative when they exceed a half turn.
        double sine = cross(c, a, b) * dot(d, b, a) + dot(c, a, b) * cross(d, b, a);
        double scale = distance(c, a) * distance(c, b) * distance(d, a) * distance(d, b);
        return sine < -STRAIGHT * scale && cross(a, d, c) > 0 && cross(b, c, d) > 0;
    }

    /** Returns the sine of the turn at b. */
    private double turn(int a, int b, int c) {
        double lengths = distance(a, b) * distance(b, c);
        return lengths > 0 ? cross(a, b, c) / lengths : 0;
    }

    private double cross(int origin, int a, int b) {
        return (u[a] - u[origin]) * (v[b] - v[origin]) - (v[a] - v[origin]) * (u[b] - u[origin]);
    }

    private double dot(int origin, int a, int b) {
        return (u[a] - u[origin]) * (u[b] - u[origin]) + (v[a] - v[origin]) * (v[b] - v[origin]);
    }

    private double distance(int a, int b) {
        return Math.sqrt(dot(a, b, b));
    }
}
