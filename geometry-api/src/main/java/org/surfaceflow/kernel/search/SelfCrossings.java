package org.surfaceflow.kernel.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.surfaceflow.kernel.measure.TriangleFormulas;
import org.surfaceflow.kernel.topology.DisjointSets;

/**
 * Finds where a mesh passes through itself: the pairs of triangles that share no vertex and cross. One search serves a
 * mesh as it moves, and no result depends on the positions that it was built with.
 */
public final class SelfCrossings {
    /** Two triangles that meet; {@code first < second}. */
    public record Pair(int first, int second) {}

    /** Tells which bodies may pass through each other. */
    @FunctionalInterface
    public interface Ignored {
        boolean test(int body, int otherBody);
    }

    /** The tree is fitted at every step of a run, and searched only where the surface folds back. */
    private static final int LEAF_SIZE = 8;

    private final int[] corners;
    private final int[] bodies;
    private double[] positions;
    private final BoxTree tree;
    private final Boxes normals;

    /** For each node of the tree, the lowest and the highest of its bodies, along the first axis. */
    private final Boxes nodeBodies;

    /** Takes the body of each vertex. */
    public SelfCrossings(int[] corners, int[] bodies, double[] start) {
        this.corners = corners;
        this.bodies = bodies;
        positions = start;
        tree = new BoxTree(
                corners.length / 3,
                LEAF_SIZE,
                (triangle, boxes, box) -> boxes.include(box, corners, positions, triangle));
        normals = new Boxes(tree.nodeCount());
        nodeBodies = new Boxes(tree.nodeCount());
        tree.fit((triangle, boxes, box) -> boxes.include(box, bodies[corners[3 * triangle]], 0, 0), nodeBodies);
    }

    public int bodyOf(int triangle) {
        return bodies[corners[3 * triangle]];
    }

    /**
     * Returns the pairs that meet at these positions, in ascending order.
     *
     * @param gap if positive, sheets that face each other within this distance meet too
     * @param wasEmbedded whether the mesh came here from positions without crossings. A body can then only meet itself
     *     face to face, which rules out nearly all of a smooth surface at once
     */
    public List<Pair> find(double[] x, double gap, boolean wasEmbedded, Ignored ignored) {
        positions = x;
        tree.refit();
        if (wasEmbedded) {
            fitNormals();
            if (new Search(gap, true, ignored).run().isEmpty()) {
                return List.of();
            }
        }
        return new Search(gap, false, ignored).run();
    }

    /** Groups pairs into the curves along which the mesh crosses itself: those that are linked by vertices, in order. */
    public List<List<Pair>> curves(List<Pair> pairs) {
        DisjointSets linked = new DisjointSets(pairs.isEmpty() ? 0 : bodies.length);
        for (Pair pair : pairs) {
            for (int k = 0; k < 3; k++) {
                linked.join(corners[3 * pair.first], corners[3 * pair.first + k]);
                linked.join(corners[3 * pair.first], corners[3 * pair.second + k]);
            }
        }
        Map<Integer, List<Pair>> curves = new LinkedHashMap<>();
        for (Pair pair : pairs) {
            curves.computeIfAbsent(linked.root(corners[3 * pair.first]), root -> new ArrayList<>())
                    .add(pair);
        }
        return List.copyOf(curves.values());
    }

    /** Returns a point where a pair meets, at the positions last searched. */
    public double[] meetingPoint(Pair pair) {
        return new TrianglePair(corners, positions)
                .select(pair.first, pair.second)
                .meetingPoint();
    }

    /** Returns the winding number, at the positions last searched. */
    public WindingNumber winding() {
        return new WindingNumber(corners, positions, tree);
    }

    private void fitNormals() {
        double[] n = new double[3];
        tree.fit(
                (triangle, boxes, box) -> {
                    TriangleFormulas.areaNormal(corners, positions, triangle, n);
                    // Only the signs of scalar products matter, so any norm will do.
                    double scale = 1 / (Math.abs(n[0]) + Math.abs(n[1]) + Math.abs(n[2]) + Double.MIN_NORMAL);
                    boxes.include(box, scale * n[0], scale * n[1], scale * n[2]);
                },
                normals);
    }

    private final class Search implements BoxTree.PairVisitor {
        private final double gap;
        private final boolean opposedOnly;
        private final Ignored ignored;
        private final TrianglePair pair = new TrianglePair(corners, positions);
        private final List<Pair> found = new ArrayList<>();

        Search(double gap, boolean opposedOnly, Ignored ignored) {
            this.gap = gap;
            this.opposedOnly = opposedOnly;
            this.ignored = ignored;
        }

        List<Pair> run() {
            tree.forEachPair(gap, this);
            found.sort(Comparator.comparingInt(Pair::first).thenComparingInt(Pair::second));
            return found;
        }

        @Override
        public boolean skips(int node, int otherNode) {
            int body = (int) nodeBodies.low(node, 0);
            int otherBody = (int) nodeBodies.low(otherNode, 0);
            return body == (int) nodeBodies.high(node, 0)
                    && otherBody == (int) nodeBodies.high(otherNode, 0)
                    && (body == otherBody ? opposedOnly && areAligned(node, otherNode) : ignored.test(body, otherBody));
        }

        /** Tells whether every normal of one node is well within a right angle of every normal of the other. */
        private boolean areAligned(int node, int otherNode) {
            double least = 0;
            for (int axis = 0; axis < 3; axis++) {
                double a = normals.low(node, axis), b = normals.high(node, axis);
                double c = normals.low(otherNode, axis), d = normals.high(otherNode, axis);
                least += Math.min(Math.min(a * c, a * d), Math.min(b * c, b * d));
            }
            return least > 1e-6;
        }

        @Override
        public void visit(int first, int second) {
            if (shareVertex(first, second)) {
                return;
            }
            boolean oneBody = bodyOf(first) == bodyOf(second);
            if (!oneBody && ignored.test(bodyOf(first), bodyOf(second))) {
                return;
            }
            // Triangles on either side of a sliver are close without touching: they do not face each other.
            boolean facing = pair.select(first, second).areOpposed() || !oneBody;
            boolean mayCross = gap > 0 || facing || !opposedOnly;
            if ((gap > 0 && facing) ? pair.areWithin(gap) : (mayCross && pair.cross())) {
                found.add(new Pair(first, second));
            }
        }

        private boolean shareVertex(int one, int other) {
            for (int corner = 3 * one; corner < 3 * one + 3; corner++) {
                int vertex = corners[corner];
                if (vertex == corners[3 * other]
                        || vertex == corners[3 * other + 1]
                        || vertex == corners[3 * other + 2]) {
                    return true;
                }
            }
            return false;
        }
    }
}
