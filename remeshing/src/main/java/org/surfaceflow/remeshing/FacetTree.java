package org.surfaceflow.remeshing;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.surfaceflow.geometry.Vector3;

/** A balanced tree of boxes over fixed triangles, for finding those near a point. Node n has children 2n and 2n + 1. */
final class FacetTree {
    private final Facet[] facets;
    private final int[] order;
    private final double[] boxes;

    FacetTree(Facet[] facets) {
        this.facets = facets;
        order = new int[facets.length];
        Arrays.setAll(order, facet -> facet);
        boxes = new double[24 * Integer.highestOneBit(Math.max(1, facets.length))];
        double[] corners = new double[9 * facets.length];
        for (int facet = 0; facet < facets.length; facet++) {
            facets[facet].a().storeAt(corners, 3 * facet);
            facets[facet].b().storeAt(corners, 3 * facet + 1);
            facets[facet].c().storeAt(corners, 3 * facet + 2);
        }
        build(1, 0, facets.length, corners);
    }

    private void build(int node, int from, int to, double[] corners) {
        int box = 6 * node;
        Arrays.fill(boxes, box, box + 3, Double.POSITIVE_INFINITY);
        Arrays.fill(boxes, box + 3, box + 6, Double.NEGATIVE_INFINITY);
        int widest = 0;
        double width = 0;
        for (int axis = 0; axis < 3; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int k = from; k < to; k++) {
                for (int at = 9 * order[k] + axis; at < 9 * order[k] + 9; at += 3) {
                    boxes[box + axis] = Math.min(boxes[box + axis], corners[at]);
                    boxes[box + 3 + axis] = Math.max(boxes[box + 3 + axis], corners[at]);
                }
                low = Math.min(low, sum(corners, order[k], axis));
                high = Math.max(high, sum(corners, order[k], axis));
            }
            if (high - low > width) {
                width = high - low;
                widest = axis;
            }
        }
        if (to - from > 1) {
            long[] keys = new long[to - from];
            for (int k = from; k < to; k++) {
                double share = (sum(corners, order[k], widest) - sum(corners, order[from], widest)) / width;
                keys[k - from] = ((long) (share * 1e9) << 32) + order[k];
            }
            Arrays.sort(keys);
            for (int k = from; k < to; k++) {
                order[k] = (int) keys[k - from];
            }
            build(2 * node, from, (from + to) / 2, corners);
            build(2 * node + 1, (from + to) / 2, to, corners);
        }
    }

    private static double sum(double[] corners, int facet, int axis) {
        return corners[9 * facet + axis] + corners[9 * facet + 3 + axis] + corners[9 * facet + 6 + axis];
    }

    Facet facet(int number) {
        return facets[number];
    }

    /** Offers the triangles whose boxes are within reach, roughly the nearest first, until one is accepted. */
    boolean any(Vector3 point, double reach, IntPredicate accepted) {
        return facets.length > 0 && search(1, 0, facets.length, point, new double[] {reach * reach}, accepted);
    }

    /** Returns the nearest of the eligible triangles within reach, or {@link EditableMesh#NONE}. */
    int nearest(Vector3 point, double reach, IntPredicate eligible) {
        int[] best = {EditableMesh.NONE};
        double[] bound = {reach * reach};
        if (facets.length > 0) {
            search(1, 0, facets.length, point, bound, facet -> {
                double squared = facets[facet].squaredDistance(point);
                if (squared < bound[0] && eligible.test(facet)) {
                    bound[0] = squared;
                    best[0] = facet;
                }
                return false;
            });
        }
        return best[0];
    }

    private boolean search(int node, int from, int to, Vector3 point, double[] bound, IntPredicate accepted) {
        if (to - from == 1) {
            return accepted.test(order[from]);
        }
        int middle = (from + to) / 2;
        double left = squaredDistance(2 * node, point);
        double right = squaredDistance(2 * node + 1, point);
        if (left <= right) {
            return (left <= bound[0] && search(2 * node, from, middle, point, bound, accepted))
                    || (right <= bound[0] && search(2 * node + 1, middle, to, point, bound, accepted));
        }
        return (right <= bound[0] && search(2 * node + 1, middle, to, point, bound, accepted))
                || (left <= bound[0] && search(2 * node, from, middle, point, bound, accepted));
    }

    private double squaredDistance(int node, Vector3 point) {
        return outside(6 * node, point.x()) + outside(6 * node + 1, point.y()) + outside(6 * node + 2, point.z());
    }

    private double outside(int at, double coordinate) {
        double below = boxes[at] - coordinate;
        double above = coordinate - boxes[at + 3];
        return below > 0 ? below * below : above > 0 ? above * above : 0;
    }
}
