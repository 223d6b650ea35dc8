package org.surfaceflow.remeshing;

import java.util.Arrays;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Surface;

/**
 * A hierarchy of patches of triangles, built once in Morton order and refitted as the vertices move. Each patch has a
 * box around its positions and a box around its normals.
 */
final class TriangleTree {
    /** What a search looks for, and where it sends what it finds. */
    interface Search {
        /** Tells whether two different bodies may pass through each other. */
        boolean ignores(int body, int otherBody);

        /** Receives two triangles that share no vertex and whose boxes meet; {@code first < second}. */
        void consider(int first, int second);
    }

    private static final int LEAF_SIZE = 8;
    private static final int BITS = 10;
    private static final int MIXED = -1;

    // A node's bounds: least position, least normal, greatest position, greatest normal.
    private static final int NORMAL = 3;
    private static final int HIGH = 6;
    private static final int STRIDE = 12;

    private final Connectivity connectivity;

    // By rank in Morton order.
    private final int[] triangles;
    private final int[] corners;

    // By node, in preorder: a node's first child follows it, and a leaf has no second child (0).
    private int[] starts = new int[64];
    private int[] ends = new int[64];
    private int[] secondChildren = new int[64];
    private int nodeCount;
    private final int[] bodies;
    private final double[] bounds;

    private double[] positions = new double[0];
    private final double[] leafBoxes = new double[12 * LEAF_SIZE];

    TriangleTree(Surface surface) {
        connectivity = surface.connectivity();
        int[] unsorted = connectivity.corners();
        long[] keys = mortonKeys(surface.positions(), unsorted);
        triangles = new int[keys.length];
        corners = new int[unsorted.length];
        for (int rank = 0; rank < keys.length; rank++) {
            triangles[rank] = (int) keys[rank];
            System.arraycopy(unsorted, 3 * triangles[rank], corners, 3 * rank, 3);
        }
        split(keys, 0, keys.length);
        bounds = new double[STRIDE * nodeCount];
        bodies = new int[nodeCount];
        for (int node = nodeCount - 1; connectivity.componentCount() > 1 && node >= 0; node--) {
            bodies[node] = commonBody(node);
        }
    }

    /**
     * Finds the pairs of triangles whose boxes come within {@code margin} at these positions.
     *
     * @param opposedOnly whether pairs on one body may be left out if their normals are within a right angle
     */
    void search(double[] newPositions, double margin, boolean opposedOnly, Search search) {
        positions = newPositions;
        for (int node = nodeCount - 1; node >= 0; node--) {
            if (secondChildren[node] == 0) {
                fitLeaf(node);
            } else {
                fitParent(node);
            }
        }
        visit(0, 0, margin, opposedOnly, search);
    }

    /** Returns, sorted, each triangle's Morton code in the upper half of a long and its index in the lower. */
    private static long[] mortonKeys(double[] positions, int[] corners) {
        double[] low = Arrays.copyOf(positions, 3);
        double[] high = low.clone();
        for (int i = 0; i < positions.length; i++) {
            low[i % 3] = Math.min(low[i % 3], positions[i]);
            high[i % 3] = Math.max(high[i % 3], positions[i]);
        }
        double scale = ((1 << BITS) - 1) / Math.max(high[0] - low[0], Math.max(high[1] - low[1], high[2] - low[2]));
        long[] keys = new long[corners.length / 3];
        for (int triangle = 0; triangle < keys.length; triangle++) {
            keys[triangle] = mortonCode(positions, corners, triangle, low, scale) << 32 | triangle;
        }
        return sortedByCode(keys);
    }

    private static long mortonCode(double[] positions, int[] corners, int triangle, double[] low, double scale) {
        long code = 0;
        for (int k = 0; k < 3; k++) {
            double sum = positions[3 * corners[3 * triangle] + k]
                    + positions[3 * corners[3 * triangle + 1] + k]
                    + positions[3 * corners[3 * triangle + 2] + k];
            long cell = (long) Math.max(0, Math.min((1 << BITS) - 1, (sum / 3 - low[k]) * scale));
            cell = (cell | cell << 16) & 0x030000FF;
            cell = (cell | cell << 8) & 0x0300F00F;
            cell = (cell | cell << 4) & 0x030C30C3;
            code |= ((cell | cell << 2) & 0x09249249) << k;
        }
        return code;
    }

    /** A radix sort, which keeps the build linear. */
    private static long[] sortedByCode(long[] keys) {
        long[] from = keys;
        long[] to = new long[keys.length];
        int mask = (1 << BITS) - 1;
        for (int shift = 32; shift < 32 + 3 * BITS; shift += BITS) {
            int[] next = new int[mask + 2];
            for (long key : from) {
                next[((int) (key >> shift) & mask) + 1]++;
            }
            for (int digit = 0; digit <= mask; digit++) {
                next[digit + 1] += next[digit];
            }
            for (long key : from) {
                to[next[(int) (key >> shift) & mask]++] = key;
            }
            long[] spare = from;
            from = to;
            to = spare;
        }
        return from;
    }

    private int split(long[] keys, int start, int end) {
        int node = nodeCount++;
        if (node == starts.length) {
            starts = Arrays.copyOf(starts, 2 * node);
            ends = Arrays.copyOf(ends, 2 * node);
            secondChildren = Arrays.copyOf(secondChildren, 2 * node);
        }
        starts[node] = start;
        ends[node] = end;
        if (end - start > LEAF_SIZE) {
            long bit = Long.highestOneBit(keys[start] ^ keys[end - 1]);
            int found = Arrays.binarySearch(keys, start, end, keys[end - 1] & -bit);
            int middle = found < 0 ? -found - 1 : found;
            split(keys, start, middle);
            int second = split(keys, middle, end);
            secondChildren[node] = second;
        }
        return node;
    }

    private int commonBody(int node) {
        if (secondChildren[node] != 0) {
            return bodies[node + 1] == bodies[secondChildren[node]] ? bodies[node + 1] : MIXED;
        }
        int body = connectivity.componentOf(corners[3 * starts[node]]);
        for (int rank = starts[node] + 1; rank < ends[node]; rank++) {
            if (connectivity.componentOf(corners[3 * rank]) != body) {
                return MIXED;
            }
        }
        return body;
    }

    private void fitLeaf(int node) {
        double[] p = positions;
        int at = STRIDE * node;
        for (int k = 0; k < HIGH; k++) {
            bounds[at + k] = Double.POSITIVE_INFINITY;
            bounds[at + HIGH + k] = Double.NEGATIVE_INFINITY;
        }
        for (int rank = starts[node]; rank < ends[node]; rank++) {
            int a = 3 * corners[3 * rank];
            int b = 3 * corners[3 * rank + 1];
            int c = 3 * corners[3 * rank + 2];
            double ux = p[b] - p[a];
            double uy = p[b + 1] - p[a + 1];
            double uz = p[b + 2] - p[a + 2];
            double vx = p[c] - p[a];
            double vy = p[c + 1] - p[a + 1];
            double vz = p[c + 2] - p[a + 2];
            double nx = uy * vz - uz * vy;
            double ny = uz * vx - ux * vz;
            double nz = ux * vy - uy * vx;
            // Only the signs of scalar products matter, so any norm will do.
            double scale = 1 / (Math.abs(nx) + Math.abs(ny) + Math.abs(nz) + Double.MIN_NORMAL);
            include(at, p[a], p[b], p[c], nx * scale);
            include(at + 1, p[a + 1], p[b + 1], p[c + 1], ny * scale);
            include(at + 2, p[a + 2], p[b + 2], p[c + 2], nz * scale);
        }
    }

    private void include(int at, double a, double b, double c, double normal) {
        double[] box = bounds;
        box[at] = Math.min(box[at], Math.min(a, Math.min(b, c)));
        box[at + HIGH] = Math.max(box[at + HIGH], Math.max(a, Math.max(b, c)));
        box[at + NORMAL] = Math.min(box[at + NORMAL], normal);
        box[at + NORMAL + HIGH] = Math.max(box[at + NORMAL + HIGH], normal);
    }

    private void fitParent(int node) {
        int at = STRIDE * node;
        int first = at + STRIDE;
        int second = STRIDE * secondChildren[node];
        for (int k = 0; k < HIGH; k++) {
            bounds[at + k] = Math.min(bounds[first + k], bounds[second + k]);
            bounds[at + HIGH + k] = Math.max(bounds[first + HIGH + k], bounds[second + HIGH + k]);
        }
    }

    private void visit(int one, int other, double margin, boolean opposedOnly, Search search) {
        if (apart(bounds, STRIDE * one, STRIDE * other, HIGH, margin)) {
            return;
        }
        if (bodies[one] != MIXED && bodies[other] != MIXED) {
            boolean harmless = bodies[one] == bodies[other]
                    ? opposedOnly && aligned(one, other)
                    : search.ignores(bodies[one], bodies[other]);
            if (harmless) {
                return;
            }
        }
        if (secondChildren[one] == 0 && secondChildren[other] == 0) {
            visitLeaves(one, other, margin, search);
        } else if (one == other) {
            visit(one + 1, one + 1, margin, opposedOnly, search);
            visit(secondChildren[one], secondChildren[one], margin, opposedOnly, search);
            visit(one + 1, secondChildren[one], margin, opposedOnly, search);
        } else {
            int larger = ends[one] - starts[one] > ends[other] - starts[other] ? one : other;
            int smaller = one + other - larger;
            visit(larger + 1, smaller, margin, opposedOnly, search);
            visit(secondChildren[larger], smaller, margin, opposedOnly, search);
        }
    }

    /** Tells whether every normal of one patch is well within a right angle of every normal of the other. */
    private boolean aligned(int one, int other) {
        double least = 0;
        for (int k = NORMAL; k < HIGH; k++) {
            double a = bounds[STRIDE * one + k];
            double b = bounds[STRIDE * one + HIGH + k];
            double c = bounds[STRIDE * other + k];
            double d = bounds[STRIDE * other + HIGH + k];
            least += Math.min(Math.min(a * c, a * d), Math.min(b * c, b * d));
        }
        return least > 1e-6;
    }

    private void visitLeaves(int one, int other, double margin, Search search) {
        int split = ends[one] - starts[one];
        int count = one == other ? split : split + ends[other] - starts[other];
        for (int slot = 0; slot < count; slot++) {
            boxTriangle(slot < split ? starts[one] + slot : starts[other] + slot - split, 6 * slot);
        }
        for (int i = 0; i < split; i++) {
            for (int j = one == other ? i + 1 : split; j < count; j++) {
                int a = starts[one] + i;
                int b = j < split ? starts[one] + j : starts[other] + j - split;
                if (!apart(leafBoxes, 6 * i, 6 * j, 3, margin) && !shareVertex(a, b)) {
                    search.consider(Math.min(triangles[a], triangles[b]), Math.max(triangles[a], triangles[b]));
                }
            }
        }
    }

    private void boxTriangle(int rank, int at) {
        for (int k = 0; k < 3; k++) {
            double a = positions[3 * corners[3 * rank] + k];
            double b = positions[3 * corners[3 * rank + 1] + k];
            double c = positions[3 * corners[3 * rank + 2] + k];
            leafBoxes[at + k] = Math.min(a, Math.min(b, c));
            leafBoxes[at + 3 + k] = Math.max(a, Math.max(b, c));
        }
    }

    private boolean shareVertex(int one, int other) {
        for (int k = 0; k < 3; k++) {
            int vertex = corners[3 * one + k];
            if (vertex == corners[3 * other] || vertex == corners[3 * other + 1] || vertex == corners[3 * other + 2]) {
                return true;
            }
        }
        return false;
    }

    private static boolean apart(double[] boxes, int one, int other, int high, double margin) {
        for (int k = 0; k < 3; k++) {
            if (boxes[one + k] - boxes[other + high + k] > margin
                    || boxes[other + k] - boxes[one + high + k] > margin) {
                return true;
            }
        }
        return false;
    }
}
