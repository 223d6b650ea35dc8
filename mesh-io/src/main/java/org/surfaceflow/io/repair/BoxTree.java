package org.surfaceflow.io.repair;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Finds the boxes that meet a given one. A box is six numbers: the lowest x, y and z, then the highest. */
final class BoxTree {
    private static final int LEAF_SIZE = 8;

    private final double[] boxes;
    private final int[] order;

    /** The bounds of node n, whose children 2n and 2n + 1 each take half of its range of {@link #order}. */
    private final double[] nodes;

    BoxTree(double[] boxes) {
        this.boxes = boxes;
        order = IntStream.range(0, boxes.length / 6).toArray();
        nodes = empty(4 * (order.length / LEAF_SIZE + 1));
        build(1, 0, order.length, new long[order.length]);
    }

    static double[] empty(int count) {
        double[] boxes = new double[6 * count];
        Arrays.setAll(boxes, i -> i % 6 < 3 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
        return boxes;
    }

    /** Grows a box to hold the point whose coordinates begin at an offset. */
    static void include(double[] boxes, int box, double[] coordinates, int offset) {
        for (int axis = 0; axis < 3; axis++) {
            boxes[6 * box + axis] = Math.min(boxes[6 * box + axis], coordinates[offset + axis]);
            boxes[6 * box + axis + 3] = Math.max(boxes[6 * box + axis + 3], coordinates[offset + axis]);
        }
    }

    void forEachMeeting(double[] box, IntConsumer action) {
        visit(1, 0, order.length, box, action);
    }

    private void build(int node, int from, int to, long[] keys) {
        double[] centres = empty(1);
        double[] centre = new double[3];
        for (int i = from; i < to; i++) {
            include(nodes, node, boxes, 6 * order[i]);
            include(nodes, node, boxes, 6 * order[i] + 3);
            for (int axis = 0; axis < 3; axis++) {
                centre[axis] = centre(order[i], axis);
            }
            include(centres, 0, centre, 0);
        }
        if (to - from <= LEAF_SIZE) {
            return;
        }
        int widest = 0;
        for (int axis = 1; axis < 3; axis++) {
            widest = centres[axis + 3] - centres[axis] > centres[widest + 3] - centres[widest] ? axis : widest;
        }
        // A rank in the upper half and the box in the lower make a sort of primitives.
        double scale = Integer.MAX_VALUE / (centres[widest + 3] - centres[widest]);
        for (int i = from; i < to; i++) {
            int rank = (int) ((centre(order[i], widest) - centres[widest]) * scale);
            keys[i] = ((long) rank << 32) | order[i];
        }
        Arrays.sort(keys, from, to);
        for (int i = from; i < to; i++) {
            order[i] = (int) keys[i];
        }
        build(2 * node, from, (from + to) >>> 1, keys);
        build(2 * node + 1, (from + to) >>> 1, to, keys);
    }

    private double centre(int box, int axis) {
        return (boxes[6 * box + axis] + boxes[6 * box + axis + 3]) / 2;
    }

    private void visit(int node, int from, int to, double[] box, IntConsumer action) {
        if (!meets(nodes, node, box)) {
            return;
        }
        if (to - from > LEAF_SIZE) {
            visit(2 * node, from, (from + to) >>> 1, box, action);
            visit(2 * node + 1, (from + to) >>> 1, to, box, action);
            return;
        }
        for (int i = from; i < to; i++) {
            if (meets(boxes, order[i], box)) {
                action.accept(order[i]);
            }
        }
    }

    private static boolean meets(double[] boxes, int index, double[] box) {
        for (int axis = 0; axis < 3; axis++) {
            if (boxes[6 * index + axis] > box[axis + 3] || boxes[6 * index + axis + 3] < box[axis]) {
                return false;
            }
        }
        return true;
    }
}
