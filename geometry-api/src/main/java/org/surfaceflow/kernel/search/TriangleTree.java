package org.surfaceflow.kernel.search;

import java.util.BitSet;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.kernel.measure.Loops;
import org.surfaceflow.kernel.measure.TriangleFormulas;

/**
 * Boxes around the places and the normals of a moving mesh's triangles. It is fitted at every step of a run, so the
 * bounds are whole numbers, whose least and greatest are found without a branch.
 */
final class TriangleTree {
    /** The mesh's extent, and the length of a normal. */
    private static final int CELLS = 1 << 29;

    static final int UNIT = 1 << 14;

    private static final int LEAF_SIZE = 8;

    // A row has the lowest x, y and z, the highest, and from NORMAL on the same for the normals.
    static final int NORMAL = 6;
    static final int NODE_ROW = 12;

    /** A triangle has one normal. */
    static final int TRIANGLE_ROW = 9;

    static final int SEVERAL = -1;

    final MortonTree tree;

    /** The triangles' corners, by rank. */
    final int[] corners;

    private final int[] bodies;
    final int[] nodeBodies;
    private final int[] cells;
    final int[] triangles;
    final int[] nodes;
    private double scale;
    private double lowY;
    private double lowZ;

    /** Takes the body of each vertex. */
    TriangleTree(int[] meshCorners, int[] bodies, double[] start) {
        this.bodies = bodies;
        tree = MortonTree.ofTriangles(meshCorners, start, LEAF_SIZE);
        corners = new int[meshCorners.length];
        for (int at = 0; at < corners.length; at += 3) {
            int source = 3 * tree.order[at / 3];
            corners[at] = meshCorners[source];
            corners[at + 1] = meshCorners[source + 1];
            corners[at + 2] = meshCorners[source + 2];
        }
        cells = new int[start.length];
        triangles = new int[TRIANGLE_ROW * tree.order.length];
        nodes = new int[NODE_ROW * tree.nodeCount()];
        nodeBodies = new int[tree.nodeCount()];
        for (int node = nodeBodies.length - 1; node >= 0; node--) {
            nodeBodies[node] = soleBody(node);
        }
    }

    private int soleBody(int node) {
        if (!tree.isLeaf(node)) {
            return nodeBodies[node + 1] == nodeBodies[tree.secondChild(node)] ? nodeBodies[node + 1] : SEVERAL;
        }
        int body = bodyAt(tree.start(node));
        for (int rank = tree.start(node) + 1; rank < tree.end(node); rank++) {
            body = bodyAt(rank) == body ? body : SEVERAL;
        }
        return body;
    }

    int bodyAt(int rank) {
        return bodies[corners[3 * rank]];
    }

    /**
     * Fits the tree to positions.
     *
     * @param unaligned if given, a search leaves out the pairs of one body whose normals are within a right angle,
     *     unless they have one of these vertices
     */
    void fit(double[] x, @Nullable BitSet unaligned, Loops loops) {
        Boxes all = Boxes.around(x);
        scale = CELLS / (all.extent(0) + Double.MIN_NORMAL * CELLS);
        double lowX = all.low(0, 0);
        lowY = all.low(0, 1);
        lowZ = all.low(0, 2);
        for (int at = 0; at < x.length; at += 3) {
            cells[at] = (int) (scale * (x[at] - lowX));
            cells[at + 1] = (int) (scale * (x[at + 1] - lowY));
            cells[at + 2] = (int) (scale * (x[at + 2] - lowZ));
        }
        loops.forEach(tree.nodeCount(), (from, to) -> fitLeaves(from, to, x, unaligned));
        for (int node = tree.nodeCount() - 1; node >= 0; node--) {
            if (!tree.isLeaf(node)) {
                fitParent(node);
            }
        }
    }

    private void fitLeaves(int from, int to, double[] x, @Nullable BitSet unaligned) {
        double[] normal = new double[3];
        for (int node = from; node < to; node++) {
            if (tree.isLeaf(node)) {
                for (int rank = tree.start(node); rank < tree.end(node); rank++) {
                    fitTriangle(rank, x, normal, unaligned == null || hasAny(rank, unaligned));
                }
                fitLeaf(node);
            }
        }
    }

    private boolean hasAny(int rank, BitSet vertices) {
        return !vertices.isEmpty()
                && (vertices.get(corners[3 * rank])
                        || vertices.get(corners[3 * rank + 1])
                        || vertices.get(corners[3 * rank + 2]));
    }

    /** A zero normal is aligned with no other. */
    private void fitTriangle(int rank, double[] x, double[] normal, boolean unaligned) {
        int p = 3 * corners[3 * rank], q = 3 * corners[3 * rank + 1], r = 3 * corners[3 * rank + 2];
        double factor = unaligned
                ? 0
                : UNIT / Math.sqrt(TriangleFormulas.areaNormal(corners, x, rank, normal) + Double.MIN_NORMAL);
        int row = TRIANGLE_ROW * rank;
        for (int axis = 0; axis < 3; axis++) {
            int a = cells[p + axis], b = cells[q + axis], c = cells[r + axis];
            triangles[row + axis] = Math.min(a, Math.min(b, c));
            triangles[row + 3 + axis] = Math.max(a, Math.max(b, c));
            triangles[row + NORMAL + axis] = (int) (factor * normal[axis]);
        }
    }

    private void fitLeaf(int node) {
        int first = TRIANGLE_ROW * tree.start(node), end = TRIANGLE_ROW * tree.end(node);
        for (int axis = 0; axis < 3; axis++) {
            int low = CELLS, high = 0, least = UNIT, most = -UNIT;
            for (int at = first + axis; at < end; at += TRIANGLE_ROW) {
                low = Math.min(low, triangles[at]);
                high = Math.max(high, triangles[at + 3]);
                least = Math.min(least, triangles[at + NORMAL]);
                most = Math.max(most, triangles[at + NORMAL]);
            }
            int at = NODE_ROW * node + axis;
            nodes[at] = low;
            nodes[at + 3] = high;
            nodes[at + NORMAL] = least;
            nodes[at + NORMAL + 3] = most;
        }
    }

    private void fitParent(int node) {
        int row = NODE_ROW * node, one = row + NODE_ROW, other = NODE_ROW * tree.secondChild(node);
        for (int k = 0; k < 3; k++) {
            nodes[row + k] = Math.min(nodes[one + k], nodes[other + k]);
            nodes[row + 3 + k] = Math.max(nodes[one + 3 + k], nodes[other + 3 + k]);
            nodes[row + 6 + k] = Math.min(nodes[one + 6 + k], nodes[other + 6 + k]);
            nodes[row + 9 + k] = Math.max(nodes[one + 9 + k], nodes[other + 9 + k]);
        }
    }

    /** Offers the triangles whose boxes a line along x meets. Rounding keeps the order, so it loses none. */
    void forEachOnLine(double y, double z, IntConsumer action) {
        double row = scale * (y - lowY), layer = scale * (z - lowZ);
        if (row >= 0 && row <= CELLS + 1 && layer >= 0 && layer <= CELLS + 1) {
            visitLine(0, new int[] {0, (int) row, (int) layer, CELLS, (int) row, (int) layer}, action);
        }
    }

    private void visitLine(int node, int[] line, IntConsumer action) {
        if (!meet(nodes, NODE_ROW * node, line, 0, 0)) {
            return;
        }
        if (!tree.isLeaf(node)) {
            visitLine(node + 1, line, action);
            visitLine(tree.secondChild(node), line, action);
            return;
        }
        for (int rank = tree.start(node); rank < tree.end(node); rank++) {
            if (meet(triangles, TRIANGLE_ROW * rank, line, 0, 0)) {
                action.accept(tree.order[rank]);
            }
        }
    }

    /** Returns a gap in whole cells, rounded up with room to spare. */
    int inCells(double gap) {
        return (int) Math.min(2 * CELLS, scale * gap + 2);
    }

    int cellOf(int vertex, int axis) {
        return cells[3 * vertex + axis];
    }

    static boolean meet(int[] a, int i, int[] b, int j, int margin) {
        return ((b[j + 3] + margin - a[i])
                        | (b[j + 4] + margin - a[i + 1])
                        | (b[j + 5] + margin - a[i + 2])
                        | (a[i + 3] + margin - b[j])
                        | (a[i + 4] + margin - b[j + 1])
                        | (a[i + 5] + margin - b[j + 2]))
                >= 0;
    }
}
