package org.surfaceflow.kernel.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.kernel.measure.Loops;
import org.surfaceflow.kernel.topology.DisjointSets;

/**
 * Finds where a mesh passes through itself: the pairs of triangles that cross. They may have one vertex in common, as
 * where a fold begins. One search serves a mesh as it moves, and no result depends on the positions that it was built
 * with.
 */
public final class SelfCrossings {
    /** Two triangles that meet; {@code first < second}. */
    public record Pair(int first, int second) {}

    /** Tells which bodies may pass through each other. */
    @FunctionalInterface
    public interface Ignored {
        boolean test(int body, int otherBody);
    }

    private final int[] corners;
    private final int[] bodies;
    private final TriangleTree tree;
    private final NearPairs near;
    private final Loops loops;
    private double[] positions;
    private boolean fitted;
    private boolean hasNormals;

    /** Takes the body of each vertex. The searches find the same on any threads. */
    public SelfCrossings(int[] corners, int[] bodies, double[] start, Loops loops) {
        this.loops = loops;
        this.corners = corners;
        this.bodies = bodies;
        positions = start;
        tree = new TriangleTree(corners, bodies, start);
        near = new NearPairs(tree);
    }

    public int bodyOf(int triangle) {
        return bodies[corners[3 * triangle]];
    }

    /**
     * Returns the pairs that meet at these positions, in ascending order.
     *
     * @param gap if positive, sheets that face each other within this distance meet too, but for neighbours
     */
    public List<Pair> find(double[] x, double gap, Ignored ignored) {
        return search(x, gap, null, ignored);
    }

    /**
     * As {@link #find}, but leaves out the pairs of one body whose normals are within a right angle, unless they have
     * one of some vertices. That rules out nearly all of a smooth surface at once.
     */
    public List<Pair> findFacing(double[] x, double gap, BitSet orAt, Ignored ignored) {
        return search(x, gap, orAt, ignored);
    }

    private List<Pair> search(double[] x, double gap, @Nullable BitSet unaligned, Ignored ignored) {
        fit(x, unaligned);
        List<Pair> found = Collections.synchronizedList(new ArrayList<>());
        // Where aligned pairs are left out, few neighbours remain to be ruled out.
        boolean[] plain = unaligned == null ? PlainFans.of(corners, x) : new boolean[0];
        Supplier<NearPairs.Visitor> visitors = () -> new NearPairs.Visitor() {
            private final TrianglePair pair = new TrianglePair(corners, x);

            @Override
            public boolean ignores(int body, int otherBody) {
                return ignored.test(body, otherBody);
            }

            @Override
            public boolean ignoresFan(int vertex) {
                return vertex < plain.length && plain[vertex];
            }

            @Override
            public void visit(int first, int second) {
                if (pair.meet(first, second, gap, bodyOf(first) != bodyOf(second))) {
                    found.add(new Pair(first, second));
                }
            }
        };
        if (gap == 0 && unaligned == null && SliverPairs.abound(corners, x)) {
            new SliverPairs(corners, x, bodies, visitors.get()).visitAll();
        } else {
            near.forEach(gap, loops, visitors);
        }
        found.sort(Comparator.comparingInt(Pair::first).thenComparingInt(Pair::second));
        return found.isEmpty() ? found : new ArrayList<>(new LinkedHashSet<>(found));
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

    /** Returns the winding number at the positions last searched, until the next search. */
    public WindingNumber winding() {
        return winding(positions, body -> true);
    }

    /** Turns to some positions, and returns the winding number of some bodies alone. */
    public WindingNumber winding(double[] x, IntPredicate counted) {
        if (x != positions || !fitted) {
            fit(x, new BitSet());
        }
        return new WindingNumber(
                corners,
                positions,
                (y, z, action) -> tree.forEachOnLine(y, z, triangle -> {
                    if (counted.test(bodyOf(triangle))) {
                        action.accept(triangle);
                    }
                }));
    }

    /** Turns to some positions, and returns the search for their widths, which holds until the next search. */
    public Widths widths(double[] x) {
        if (x != positions || !hasNormals) {
            fit(x, new BitSet());
        }
        return new Widths(tree, bodies, x, loops);
    }

    private void fit(double[] x, @Nullable BitSet unaligned) {
        positions = x;
        tree.fit(x, unaligned, loops);
        fitted = true;
        hasNormals = unaligned != null && unaligned.isEmpty();
    }
}
