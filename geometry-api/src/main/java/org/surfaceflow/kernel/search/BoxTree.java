package org.surfaceflow.kernel.search;

import java.util.function.IntConsumer;

/**
 * A hierarchy of boxes over numbered items that stand still. One thread may use it at a time, except
 * for {@link #forEachNear}.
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

    private final Items items;
    private final MortonTree tree;
    private final Boxes nodes;
    private final Boxes scratch = new Boxes(1);

    /** Builds the tree. Small leaves make searches quick, and large ones make building quick. */
    public BoxTree(int count, int leafSize, Items items) {
        tree = new MortonTree(centres(count, items), leafSize);
        this.items = items;
        nodes = new Boxes(tree.nodeCount());
        for (int node = tree.nodeCount() - 1; node >= 0; node--) {
            fit(node);
        }
    }

    private static double[] centres(int count, Items items) {
        double[] centres = new double[3 * count];
        Boxes box = new Boxes(1);
        for (int item = 0; item < count; item++) {
            box.clear(0);
            items.include(item, box, 0);
            for (int axis = 0; axis < 3; axis++) {
                centres[3 * item + axis] = (box.low(0, axis) + box.high(0, axis)) / 2;
            }
        }
        return centres;
    }

    private void fit(int node) {
        if (tree.isLeaf(node)) {
            for (int rank = tree.start(node); rank < tree.end(node); rank++) {
                items.include(tree.order[rank], nodes, node);
            }
        } else {
            nodes.include(node, nodes, node + 1);
            nodes.include(node, nodes, tree.secondChild(node));
        }
    }

    /** Offers the items whose boxes meet a given one. */
    public void forEachMeeting(Boxes boxes, int box, IntConsumer action) {
        visitMeeting(0, boxes, box, action);
    }

    private void visitMeeting(int node, Boxes boxes, int box, IntConsumer action) {
        if (!nodes.meets(node, boxes, box)) {
            return;
        }
        if (!tree.isLeaf(node)) {
            visitMeeting(node + 1, boxes, box, action);
            visitMeeting(tree.secondChild(node), boxes, box, action);
            return;
        }
        for (int rank = tree.start(node); rank < tree.end(node); rank++) {
            scratch.clear(0);
            items.include(tree.order[rank], scratch, 0);
            if (scratch.meets(0, boxes, box)) {
                action.accept(tree.order[rank]);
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
        if (tree.isLeaf(node)) {
            for (int rank = tree.start(node); rank < tree.end(node) && reach >= 0; rank++) {
                reach = visitor.visit(tree.order[rank], reach);
            }
            return reach;
        }
        double first = nodes.squaredDistance(node + 1, x, y, z);
        double second = nodes.squaredDistance(tree.secondChild(node), x, y, z);
        if (first <= reach || second <= reach) {
            reach = visitNear(first <= second ? node + 1 : tree.secondChild(node), x, y, z, reach, visitor);
        }
        if (first <= reach && second <= reach) {
            reach = visitNear(first <= second ? tree.secondChild(node) : node + 1, x, y, z, reach, visitor);
        }
        return reach;
    }
}
