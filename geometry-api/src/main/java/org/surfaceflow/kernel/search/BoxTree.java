package org.surfaceflow.kernel.search;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * A hierarchy of boxes over numbered items. It is built once, in the Morton order of their centres, and can be fitted
 * again when they have moved. One thread may use it at a time, except for {@link #forEachNear}.
 */
public final class BoxTree {
    /** Where items lie. */
    @FunctionalInterface
    public interface Items {
        /** Grows a box to hold an item. */
        void include(int item, Boxes boxes, int box);
    }

    /** Looks at items near a point. */
    @FunctionalInterface
    public interface NearbyVisitor {
        /** Returns the squared distance within which the search is to go on, or a negative number to end it. */
        double visit(int item, double squaredReach);
    }

    /** Looks at items near each other. */
    public interface PairVisitor {
        /** Returns whether no pair of items from two nodes matters; the nodes may be the same. */
        boolean skips(int node, int otherNode);

        /** Looks at two items whose boxes meet; {@code first < second}. */
        void visit(int first, int second);
    }

    /** Of a Morton code, for each axis. */
    private static final int BITS = 10;

    private final Items items;
    private final int leafSize;

    /** The items in Morton order; each node holds a range of them. */
    private final int[] order;

    // By node, in preorder: a node's first child follows it, and a leaf has no second child (0).
    private int[] starts = new int[64];
    private int[] ends = new int[64];
    private int[] secondChildren = new int[64];
    private int nodeCount;
    private final Boxes nodes;

    /** The box of one item, and those of the items in a leaf. */
    private final Boxes scratch;

    /** Builds the tree. Small leaves make searches quick, and large ones make building and fitting quick. */
    public BoxTree(int count, int leafSize, Items items) {
        this.items = items;
        this.leafSize = leafSize;
        scratch = new Boxes(1 + leafSize);
        long[] keys = mortonKeys(count);
        order = new int[count];
        Arrays.setAll(order, rank -> (int) keys[rank]);
        split(keys, 0, count);
        nodes = new Boxes(nodeCount);
        refit();
    }

    /** Returns, sorted, each item's Morton code in the upper half of a long and its number in the lower. */
    private long[] mortonKeys(int count) {
        Boxes all = new Boxes(1);
        for (int item = 0; item < count; item++) {
            items.include(item, all, 0);
        }
        double extent = 0;
        for (int axis = 0; axis < 3; axis++) {
            extent = Math.max(extent, all.high(0, axis) - all.low(0, axis));
        }
        long[] keys = new long[count];
        for (int item = 0; item < count; item++) {
            box(item, 0);
            long code = 0;
            for (int axis = 0; axis < 3; axis++) {
                double centre = (scratch.low(0, axis) + scratch.high(0, axis)) / 2;
                long cell = (long) ((centre - all.low(0, axis)) / extent * ((1 << BITS) - 1));
                // Puts two zeros between each two of the cell's bits.
                cell = (cell | cell << 16) & 0x030000FF;
                cell = (cell | cell << 8) & 0x0300F00F;
                cell = (cell | cell << 4) & 0x030C30C3;
                code |= ((cell | cell << 2) & 0x09249249) << axis;
            }
            keys[item] = code << 32 | item;
        }
        Arrays.sort(keys);
        return keys;
    }

    private void box(int item, int slot) {
        scratch.clear(slot);
        items.include(item, scratch, slot);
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
        if (end - start > leafSize) {
            long bit = Long.highestOneBit(keys[start] ^ keys[end - 1]);
            int found = Arrays.binarySearch(keys, start, end, keys[end - 1] & -bit);
            int middle = found < 0 ? -found - 1 : found;
            split(keys, start, middle);
            int second = split(keys, middle, end);
            secondChildren[node] = second;
        }
        return node;
    }

    public int nodeCount() {
        return nodeCount;
    }

    /** Fits the tree to where the items are now. */
    public void refit() {
        fit(items, nodes);
    }

    /** Fits one box for each node around some other vector of its items, such as their normals. */
    public void fit(Items vectors, Boxes byNode) {
        for (int node = nodeCount - 1; node >= 0; node--) {
            byNode.clear(node);
            if (isLeaf(node)) {
                for (int rank = starts[node]; rank < ends[node]; rank++) {
                    vectors.include(order[rank], byNode, node);
                }
            } else {
                byNode.include(node, byNode, node + 1);
                byNode.include(node, byNode, secondChildren[node]);
            }
        }
    }

    private boolean isLeaf(int node) {
        return secondChildren[node] == 0;
    }

    /** Offers the items whose boxes meet a given one. */
    public void forEachMeeting(Boxes boxes, int box, IntConsumer action) {
        visitMeeting(0, boxes, box, action);
    }

    private void visitMeeting(int node, Boxes boxes, int box, IntConsumer action) {
        if (!nodes.meets(node, boxes, box, 0)) {
            return;
        }
        if (!isLeaf(node)) {
            visitMeeting(node + 1, boxes, box, action);
            visitMeeting(secondChildren[node], boxes, box, action);
            return;
        }
        for (int rank = starts[node]; rank < ends[node]; rank++) {
            box(order[rank], 0);
            if (scratch.meets(0, boxes, box, 0)) {
                action.accept(order[rank]);
            }
        }
    }

    /**
     * Offers every item within reach of a point and some beyond it, roughly the nearest first. Returns the squared reach
     * that the visitor last asked for.
     */
    public double forEachNear(double x, double y, double z, double squaredReach, NearbyVisitor visitor) {
        return visitNear(0, x, y, z, squaredReach, visitor);
    }

    private double visitNear(int node, double x, double y, double z, double squaredReach, NearbyVisitor visitor) {
        double reach = squaredReach;
        if (isLeaf(node)) {
            for (int rank = starts[node]; rank < ends[node] && reach >= 0; rank++) {
                reach = visitor.visit(order[rank], reach);
            }
            return reach;
        }
        double first = nodes.squaredDistance(node + 1, x, y, z);
        double second = nodes.squaredDistance(secondChildren[node], x, y, z);
        if (first <= reach || second <= reach) {
            reach = visitNear(first <= second ? node + 1 : secondChildren[node], x, y, z, reach, visitor);
        }
        if (first <= reach && second <= reach) {
            reach = visitNear(first <= second ? secondChildren[node] : node + 1, x, y, z, reach, visitor);
        }
        return reach;
    }

    /** Offers each pair of items whose boxes come within a margin. */
    public void forEachPair(double margin, PairVisitor visitor) {
        visitPairs(0, 0, margin, visitor);
    }

    private void visitPairs(int one, int other, double margin, PairVisitor visitor) {
        if (!nodes.meets(one, nodes, other, margin) || visitor.skips(one, other)) {
            return;
        }
        if (isLeaf(one) && isLeaf(other)) {
            visitLeaves(one, other, margin, visitor);
        } else if (one == other) {
            visitPairs(one + 1, one + 1, margin, visitor);
            visitPairs(secondChildren[one], secondChildren[one], margin, visitor);
            visitPairs(one + 1, secondChildren[one], margin, visitor);
        } else {
            int larger = ends[one] - starts[one] > ends[other] - starts[other] ? one : other;
            visitPairs(larger + 1, one + other - larger, margin, visitor);
            visitPairs(secondChildren[larger], one + other - larger, margin, visitor);
        }
    }

    private void visitLeaves(int one, int other, double margin, PairVisitor visitor) {
        for (int rank = starts[other]; rank < ends[other]; rank++) {
            box(order[rank], 1 + rank - starts[other]);
        }
        for (int rank = starts[one]; rank < ends[one]; rank++) {
            box(order[rank], 0);
            for (int near = one == other ? rank + 1 : starts[other]; near < ends[other]; near++) {
                if (scratch.meets(0, scratch, 1 + near - starts[other], margin)) {
                    visitor.visit(Math.min(order[rank], order[near]), Math.max(order[rank], order[near]));
                }
            }
        }
    }
}
