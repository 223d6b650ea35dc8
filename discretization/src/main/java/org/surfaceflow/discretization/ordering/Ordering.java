package org.surfaceflow.discretization.ordering;

import java.util.Arrays;
import org.surfaceflow.kernel.topology.CountingSort;
import org.surfaceflow.kernel.topology.Fans;
import org.surfaceflow.solver.TaskRunner;

/**
 * A nested dissection of a mesh, which a mesh that is made from that one can take over. It is sound if every edge ends
 * in the part that its later vertex cuts, or lies in.
 *
 * @param places each vertex's place in the order; until it is fitted to a mesh, several may share one
 * @param partStarts for each place, where that part begins
 * @param firstCost the {@link #cost} when the mesh was last dissected
 */
@SuppressWarnings("ArrayRecordComponent")
public record Ordering(int[] places, int[] partStarts, double firstCost) {
    /** Has the mesh dissected anew. */
    public static final Ordering NONE = new Ordering(new int[0], new int[0], 0);

    /** Has neighbours numbered near each other and no more, for steps so short that they need no factor. */
    public static final Ordering BY_NEARNESS = new Ordering(new int[0], new int[0], Double.POSITIVE_INFINITY);

    /** Cuts thicken with every change, and are made anew once they cost this much more. */
    private static final double WORN = 1.05;

    /** Returns the ordering for a mesh whose vertices stem from these. */
    public Ordering carriedTo(int[] ancestors) {
        return new Ordering(
                Arrays.stream(ancestors).map(vertex -> places[vertex]).toArray(), partStarts, firstCost);
    }

    /** Returns a sound ordering in which each vertex has a place of its own. */
    Ordering fittedTo(Fans fans, TaskRunner tasks) {
        if (!isDissection()) {
            return new Ordering(inverse(breadthFirst(fans)), partStarts, firstCost);
        } else if (places.length > 0) {
            Ordering kept = spread(mended(fans));
            if (cost(kept.partStarts) <= WORN * firstCost) {
                return kept;
            }
        }
        int[] starts = new int[fans.open().length];
        int[] order = NestedDissection.order(fans.starts(), fans.neighbours(), starts, tasks);
        return new Ordering(inverse(order), starts, cost(starts));
    }

    boolean isDissection() {
        return Double.isFinite(firstCost);
    }

    private static int[] breadthFirst(Fans fans) {
        boolean[] met = new boolean[fans.open().length];
        int[] queue = new int[met.length];
        for (int head = 0, tail = 0, root = 0; head < queue.length; head++) {
            for (; head == tail; root++) {
                queue[tail] = root;
                tail += met[root] ? 0 : 1;
                met[root] = true;
            }
            for (int k = fans.starts()[queue[head]]; k < fans.starts()[queue[head] + 1]; k++) {
                if (!met[fans.neighbours()[k]]) {
                    met[fans.neighbours()[k]] = true;
                    queue[tail++] = fans.neighbours()[k];
                }
            }
        }
        return queue;
    }

    /** Returns the vertices in their order. */
    int[] vertices() {
        return inverse(places);
    }

    /** Moves one end of each edge that passes through a cut into that cut. Its other edges stay sound. */
    private int[] mended(Fans fans) {
        int[] enclosing = enclosingCuts();
        int[] mended = places.clone();
        for (int vertex = 0; vertex < mended.length; vertex++) {
            for (int k = fans.starts()[vertex]; k < fans.starts()[vertex + 1]; k++) {
                while (startOf(mended[vertex]) > mended[fans.neighbours()[k]]) {
                    mended[vertex] = enclosing[mended[vertex]];
                }
            }
        }
        return mended;
    }

    /** One more place, after all others, is for the cut between bodies that have merged. */
    private int startOf(int place) {
        return place < partStarts.length ? partStarts[place] : 0;
    }

    /** Returns for each place the next whose part begins earlier. */
    private int[] enclosingCuts() {
        int[] enclosing = new int[partStarts.length];
        for (int place = enclosing.length - 1; place >= 0; place--) {
            int next = place + 1;
            while (next < enclosing.length && partStarts[next] >= partStarts[place]) {
                next = enclosing[next];
            }
            enclosing[place] = next;
        }
        return enclosing;
    }

    /** Gives the vertices that share a place one each, and closes the gaps. */
    private Ordering spread(int[] shared) {
        int[] before = CountingSort.starts(shared, partStarts.length + 1);
        int[] own = CountingSort.ranks(shared, before);
        int[] starts = new int[shared.length];
        for (int vertex = 0; vertex < shared.length; vertex++) {
            starts[own[vertex]] = before[startOf(shared[vertex])];
        }
        return new Ordering(own, starts, firstCost);
    }

    /** Returns a measure of the factor's entries per column. A column has about the root of its part's size. */
    private static double cost(int[] partStarts) {
        double sum = 0;
        for (int place = 0; place < partStarts.length; place++) {
            sum += Math.sqrt(place + 1 - partStarts[place]);
        }
        return sum / partStarts.length;
    }

    private static int[] inverse(int[] permutation) {
        int[] inverse = new int[permutation.length];
        for (int k = 0; k < permutation.length; k++) {
            inverse[permutation[k]] = k;
        }
        return inverse;
    }
}
