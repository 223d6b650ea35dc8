package org.surfaceflow.kernel.search;

import static org.surfaceflow.kernel.search.TriangleTree.NODE_ROW;
import static org.surfaceflow.kernel.search.TriangleTree.NORMAL;
import static org.surfaceflow.kernel.search.TriangleTree.SEVERAL;
import static org.surfaceflow.kernel.search.TriangleTree.TRIANGLE_ROW;
import static org.surfaceflow.kernel.search.TriangleTree.UNIT;
import static org.surfaceflow.kernel.search.TriangleTree.meet;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.kernel.measure.Loops;

/** Finds the pairs of a moving mesh's triangles whose boxes meet. */
final class NearPairs {
    /** Looks at the pairs. */
    interface Visitor {
        /** Returns whether no pair of triangles from two different bodies matters. */
        boolean ignores(int body, int otherBody);

        /** Returns whether no pair of the triangles at a vertex matters. */
        default boolean ignoresFan(int vertex) {
            return false;
        }

        /** Looks at two triangles; {@code first < second}. */
        void visit(int first, int second);
    }

    /** Pairs of nodes with up to so many triangles are shared among the threads. */
    private static final int TASK_SIZE = 48;

    /** A scalar product of normals that their rounding cannot explain. */
    private static final int ALIGNED = 4 * UNIT;

    private final TriangleTree fitted;
    private final MortonTree tree;
    private final int[] corners;
    private final int[] nodeBodies;
    private final int[] triangles;
    private final int[] nodes;

    NearPairs(TriangleTree fitted) {
        this.fitted = fitted;
        tree = fitted.tree;
        corners = fitted.corners;
        nodeBodies = fitted.nodeBodies;
        triangles = fitted.triangles;
        nodes = fitted.nodes;
    }

    /**
     * Offers each pair of triangles whose boxes come within a gap, and a few more. Each thread
     * gets visitors of its own.
     */
    void forEach(double gap, Loops loops, Supplier<Visitor> visitors) {
        int margin = fitted.inCells(gap);
        IntStream.Builder small = IntStream.builder();
        visitNodes(0, 0, margin, visitors.get(), small);
        int[] tasks = small.build().toArray();
        loops.forEach(tasks.length / 2, (from, to) -> {
            Visitor visitor = visitors.get();
            for (int task = from; task < to; task++) {
                visitNodes(tasks[2 * task], tasks[2 * task + 1], margin, visitor, null);
            }
        });
    }

    /** Leaves the pairs of small nodes for later, if it is given a list. */
    private void visitNodes(int one, int other, int margin, Visitor visitor, IntStream.@Nullable Builder later) {
        if (!meet(nodes, NODE_ROW * one, nodes, NODE_ROW * other, margin) || skips(one, other, visitor)) {
            return;
        }
        int size = tree.end(one) - tree.start(one), otherSize = tree.end(other) - tree.start(other);
        if (later != null && Math.max(size, otherSize) <= TASK_SIZE) {
            later.add(one).add(other);
        } else if (tree.isLeaf(one) && tree.isLeaf(other)) {
            visitLeaves(one, other, margin, visitor);
        } else if (one == other) {
            visitNodes(one + 1, one + 1, margin, visitor, later);
            visitNodes(tree.secondChild(one), tree.secondChild(one), margin, visitor, later);
            visitNodes(one + 1, tree.secondChild(one), margin, visitor, later);
        } else {
            int larger = size > otherSize ? one : other;
            visitNodes(larger + 1, one + other - larger, margin, visitor, later);
            visitNodes(tree.secondChild(larger), one + other - larger, margin, visitor, later);
        }
    }

    private boolean skips(int node, int otherNode, Visitor visitor) {
        int body = nodeBodies[node], otherBody = nodeBodies[otherNode];
        return body != SEVERAL
                && otherBody != SEVERAL
                && (body == otherBody ? areAligned(node, otherNode) : visitor.ignores(body, otherBody));
    }

    private boolean areAligned(int node, int otherNode) {
        int least = 0;
        for (int axis = NORMAL; axis < NORMAL + 3; axis++) {
            int a = nodes[NODE_ROW * node + axis], b = nodes[NODE_ROW * node + axis + 3];
            int c = nodes[NODE_ROW * otherNode + axis], d = nodes[NODE_ROW * otherNode + axis + 3];
            least += Math.min(Math.min(a * c, a * d), Math.min(b * c, b * d));
        }
        return least > ALIGNED;
    }

    private void visitLeaves(int one, int other, int margin, Visitor visitor) {
        boolean oneBody = nodeBodies[one] != SEVERAL && nodeBodies[one] == nodeBodies[other];
        for (int rank = tree.start(one); rank < tree.end(one); rank++) {
            int i = TRIANGLE_ROW * rank;
            if (!meet(triangles, i, nodes, NODE_ROW * other, margin)) {
                continue;
            }
            int x = triangles[i + NORMAL], y = triangles[i + NORMAL + 1], z = triangles[i + NORMAL + 2];
            for (int near = one == other ? rank + 1 : tree.start(other), end = tree.end(other); near < end; near++) {
                int j = TRIANGLE_ROW * near;
                boolean aligned =
                        x * triangles[j + NORMAL] + y * triangles[j + NORMAL + 1] + z * triangles[j + NORMAL + 2]
                                > ALIGNED;
                if (!(aligned && (oneBody || fitted.bodyAt(rank) == fitted.bodyAt(near)))
                        && meet(triangles, i, triangles, j, margin)) {
                    offer(rank, near, visitor);
                }
            }
        }
    }

    private void offer(int rank, int near, Visitor visitor) {
        int a = corners[3 * near], b = corners[3 * near + 1], c = corners[3 * near + 2];
        for (int corner = 3 * rank; corner < 3 * rank + 3; corner++) {
            int vertex = corners[corner];
            if ((vertex == a || vertex == b || vertex == c) && visitor.ignoresFan(vertex)) {
                return;
            }
        }
        if (fitted.bodyAt(rank) == fitted.bodyAt(near) || !visitor.ignores(fitted.bodyAt(rank), fitted.bodyAt(near))) {
            visitor.visit(Math.min(tree.order[rank], tree.order[near]), Math.max(tree.order[rank], tree.order[near]));
        }
    }
}
