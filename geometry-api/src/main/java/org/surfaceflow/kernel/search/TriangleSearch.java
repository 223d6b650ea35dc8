package org.surfaceflow.kernel.search;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.kernel.measure.TriangleFormulas;
import org.surfaceflow.kernel.search.BoxTree.NearbyVisitor;

/**
 * Finds the triangles near a point, among some that stand still. A triangle with two equal corners is a segment.
 * Threads may share the search.
 */
public final class TriangleSearch {
    /** Smaller leaves save little in a search, and take longer to build. */
    private static final int LEAF_SIZE = 6;

    /** A box's squared diagonal over twice the area in it. Well-shaped triangles stay under a third of this. */
    private static final double MOSTLY_EMPTY = 16;

    // A node's row has the lowest x, y and z, the highest, and from NORMAL on the same for the normals.
    private static final int NORMAL = 6;
    private static final int ROW = 12;

    final int[] corners;
    final double[] positions;

    /** Of unit length, or zero for a triangle without an area. */
    final double[] normals;

    private final MortonTree tree;
    private final double[] nodes;

    /** By node. Long, tilted triangles fill little of a box along the axes, so they get one that lies along them. */
    private final @Nullable TiltedBox[] tilted;

    /** Keeps the arrays, which must not change. */
    public TriangleSearch(int[] corners, double[] positions) {
        this.corners = corners;
        this.positions = positions;
        normals = new double[corners.length];
        tree = MortonTree.ofTriangles(corners, positions, LEAF_SIZE);
        nodes = new double[ROW * tree.nodeCount()];
        tilted = new TiltedBox[tree.nodeCount()];
        fit(0, new double[3]);
    }

    /** Returns twice the area in the node. */
    private double fit(int node, double[] scratch) {
        int row = ROW * node;
        for (int k = row; k < row + 3; k++) {
            nodes[k] = nodes[k + NORMAL] = Double.POSITIVE_INFINITY;
            nodes[k + 3] = nodes[k + NORMAL + 3] = Double.NEGATIVE_INFINITY;
        }
        double area = 0;
        if (tree.isLeaf(node)) {
            for (int rank = tree.start(node); rank < tree.end(node); rank++) {
                area += include(row, tree.order[rank], scratch);
            }
        } else {
            area = fit(node + 1, scratch) + fit(tree.secondChild(node), scratch);
            for (int k = 0; k < ROW; k++) {
                double one = nodes[row + ROW + k], other = nodes[ROW * tree.secondChild(node) + k];
                nodes[row + k] = k % 6 < 3 ? Math.min(one, other) : Math.max(one, other);
            }
        }
        if (area > 0 && TriangleFormulas.squaredDistance(nodes, row / 3, nodes, row / 3 + 1) > MOSTLY_EMPTY * area) {
            tilted[node] = new TiltedBox(corners, positions, tree.order, tree.start(node), tree.end(node));
        }
        return area;
    }

    private double include(int row, int triangle, double[] normal) {
        double area = Math.sqrt(TriangleFormulas.areaNormal(corners, positions, triangle, normal));
        int p = 3 * corners[3 * triangle], q = 3 * corners[3 * triangle + 1], r = 3 * corners[3 * triangle + 2];
        for (int axis = 0, at = row; axis < 3; axis++, at++) {
            double a = positions[p + axis], b = positions[q + axis], c = positions[r + axis];
            double unit = area > 0 ? normal[axis] / area : 0;
            normals[3 * triangle + axis] = unit;
            nodes[at] = Math.min(Math.min(nodes[at], a), Math.min(b, c));
            nodes[at + 3] = Math.max(Math.max(nodes[at + 3], a), Math.max(b, c));
            nodes[at + NORMAL] = Math.min(nodes[at + NORMAL], unit);
            nodes[at + NORMAL + 3] = Math.max(nodes[at + NORMAL + 3], unit);
        }
        return area;
    }

    /** Returns the scalar product of a triangle's unit normal and a vector. */
    double facing(int triangle, double x, double y, double z) {
        return normals[3 * triangle] * x + normals[3 * triangle + 1] * y + normals[3 * triangle + 2] * z;
    }

    public double squaredDistance(int triangle, double x, double y, double z) {
        return TriangleFormulas.squaredDistance(
                positions, corners[3 * triangle], corners[3 * triangle + 1], corners[3 * triangle + 2], x, y, z);
    }

    /**
     * Returns the triangles that may have another within a reach, with a scalar product of normals below a negative
     * one. One pass over pairs of nodes rules out most.
     */
    BitSet mayFaceOthers(double reach, double product) {
        boolean[] marked = new boolean[tree.nodeCount()];
        markOpposed(0, 0, reach, product, marked);
        BitSet triangles = new BitSet();
        for (int node = 0; node < marked.length; node++) {
            if (marked[node] && !tree.isLeaf(node)) {
                marked[node + 1] = marked[tree.secondChild(node)] = true;
            } else if (marked[node]) {
                Arrays.stream(tree.order, tree.start(node), tree.end(node)).forEach(triangles::set);
            }
        }
        return triangles;
    }

    private void markOpposed(int one, int other, double reach, double product, boolean[] marked) {
        if ((marked[one] && marked[other]) || !mayOppose(ROW * one, ROW * other, reach, product)) {
            return;
        }
        // The boxes of slivers rule nothing out further down.
        boolean oneEnds = tree.isLeaf(one) || tilted[one] != null;
        boolean otherEnds = tree.isLeaf(other) || tilted[other] != null;
        if (oneEnds && otherEnds) {
            if (tilted[one] != null || tilted[other] != null || haveOpposed(one, other, product)) {
                marked[one] = marked[other] = true;
            }
        } else if (one == other) {
            markOpposed(one + 1, one + 1, reach, product, marked);
            markOpposed(tree.secondChild(one), tree.secondChild(one), reach, product, marked);
            markOpposed(one + 1, tree.secondChild(one), reach, product, marked);
        } else {
            boolean isLarger = tree.end(one) - tree.start(one) > tree.end(other) - tree.start(other);
            int halved = otherEnds || (isLarger && !oneEnds) ? one : other;
            markOpposed(halved + 1, one + other - halved, reach, product, marked);
            markOpposed(tree.secondChild(halved), one + other - halved, reach, product, marked);
        }
    }

    private boolean haveOpposed(int leaf, int otherLeaf, double product) {
        for (int rank = tree.start(leaf); rank < tree.end(leaf); rank++) {
            int at = 3 * tree.order[rank];
            for (int other = tree.start(otherLeaf); other < tree.end(otherLeaf); other++) {
                if (facing(tree.order[other], normals[at], normals[at + 1], normals[at + 2]) < product) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean mayOppose(int row, int otherRow, double reach, double product) {
        double least = 0;
        for (int i = row, j = otherRow; i < row + 3; i++, j++) {
            if (nodes[i] - nodes[j + 3] > reach || nodes[j] - nodes[i + 3] > reach) {
                return false;
            }
            double a = nodes[i + NORMAL], b = nodes[i + NORMAL + 3], c = nodes[j + NORMAL], d = nodes[j + NORMAL + 3];
            least += Math.min(Math.min(a * c, a * d), Math.min(b * c, b * d));
        }
        return least < product;
    }

    /** Starts a search from a point. */
    public Query from(double x, double y, double z) {
        return new Query(x, y, z);
    }

    /** One search. */
    public final class Query {
        private final double x, y, z;
        private double towardsX, towardsY, towardsZ;
        private double least = -1;
        private int found = NONE;

        private Query(double x, double y, double z) {
            this.x = x;
            this.y = y;
            this.z = z;
        }

        /** Keeps to the triangles whose unit normals have more than a scalar product with a vector. Returns this. */
        public Query facing(double x, double y, double z, double product) {
            towardsX = x;
            towardsY = y;
            towardsZ = z;
            least = product;
            return this;
        }

        /** Returns the nearest of the eligible triangles that are nearer than a reach, or else -1. */
        public int nearest(double reach, IntPredicate eligible) {
            forEach(reach * reach, (triangle, bound) -> {
                double squared = squaredDistance(triangle, x, y, z);
                if (squared < bound && eligible.test(triangle)) {
                    found = triangle;
                    return squared;
                }
                return bound;
            });
            return found;
        }

        /** Offers the triangles within reach and some beyond, roughly the nearest first. Returns the first accepted, or -1. */
        public int first(double reach, IntPredicate accepted) {
            forEach(reach * reach, (triangle, bound) -> {
                found = accepted.test(triangle) ? triangle : NONE;
                return found == NONE ? bound : -1;
            });
            return found;
        }

        /** Offers them to a visitor, and returns the squared reach that it last asked for. */
        public double forEach(double squaredReach, NearbyVisitor visitor) {
            return visit(0, squaredReach, visitor);
        }

        private double visit(int node, double squaredReach, NearbyVisitor visitor) {
            double reach = squaredReach;
            if (tree.isLeaf(node)) {
                for (int rank = tree.start(node); rank < tree.end(node) && reach >= 0; rank++) {
                    if (TriangleSearch.this.facing(tree.order[rank], towardsX, towardsY, towardsZ) > least) {
                        reach = visitor.visit(tree.order[rank], reach);
                    }
                }
                return reach;
            }
            int one = node + 1, other = tree.secondChild(node);
            double toOne = distanceTo(one, reach), toOther = distanceTo(other, reach);
            if (toOther < toOne) {
                reach = toOther <= reach ? visit(other, reach, visitor) : reach;
                return toOne <= reach ? visit(one, reach, visitor) : reach;
            }
            reach = toOne <= reach ? visit(one, reach, visitor) : reach;
            return toOther <= reach ? visit(other, reach, visitor) : reach;
        }

        /** Returns a lower bound of the squared distance, or NaN, which is within no reach, if all face away. */
        private double distanceTo(int node, double reach) {
            int at = ROW * node;
            double squared =
                    Boxes.outside(nodes, at, x) + Boxes.outside(nodes, at + 1, y) + Boxes.outside(nodes, at + 2, z);
            if (squared > reach) {
                return squared;
            }
            double most = towardsX * nodes[at + NORMAL + (towardsX > 0 ? 3 : 0)]
                    + towardsY * nodes[at + NORMAL + (towardsY > 0 ? 4 : 1)]
                    + towardsZ * nodes[at + NORMAL + (towardsZ > 0 ? 5 : 2)];
            TiltedBox box = tilted[node];
            return most <= least ? Double.NaN : box == null ? squared : Math.max(squared, box.squaredDistance(x, y, z));
        }
    }
}
