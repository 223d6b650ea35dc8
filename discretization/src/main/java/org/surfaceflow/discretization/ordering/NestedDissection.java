package org.surfaceflow.discretization.ordering;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.surfaceflow.solver.TaskRunner;

/**
 * Orders a graph so that its Cholesky factor stays sparse: each part is cut along a level set of a breadth-first
 * search, and the cut is numbered after both sides (George and Liu, 1978). On a surface with n vertices the factor then
 * has O(n log n) entries, and neighbours get nearby numbers.
 *
 * <p>On a folded or porous surface the level sets are long and pass by the necks. There the cut is the shortest within a
 * band of levels.
 */
final class NestedDissection {
    private static final int LEAF_SIZE = 6;
    /** Parts below this share of the graph are left to the threads. */
    private static final int SHARES = 3;

    /** A cut costs the cube of its length to factor. From so much for each vertex on, it pays to seek a shorter one. */
    private static final double COSTLY = 300;

    /** The share of a part that lies on either side of the band. */
    private static final double BESIDE_BAND = 0.35;

    private static final int UNREACHED = -1;
    private static final int OUTSIDE = Integer.MAX_VALUE;

    private record Part(int from, int to) {}

    private final int[] starts;
    private final int[] neighbours;
    private final int[] order;
    private final int[] partStarts;
    private final int[] queue;
    private final int[] level;
    private final Deque<Part> parts = new ArrayDeque<>();

    /** Works on other parts of the same graph. Parts touch only separators, which stay outside, so threads may share it. */
    private NestedDissection(NestedDissection whole) {
        starts = whole.starts;
        neighbours = whole.neighbours;
        order = whole.order;
        partStarts = whole.partStarts;
        queue = whole.queue;
        level = whole.level;
    }

    private NestedDissection(int[] starts, int[] neighbours, int[] partStarts) {
        this.partStarts = partStarts;
        this.starts = starts;
        this.neighbours = neighbours;
        order = new int[starts.length - 1];
        queue = new int[order.length];
        level = new int[order.length];
        Arrays.setAll(order, vertex -> vertex);
        Arrays.fill(level, OUTSIDE);
    }

    /** Returns the vertices in their order of elimination, and writes the {@link Ordering#partStarts}. */
    static int[] order(int[] starts, int[] neighbours, int[] partStarts, TaskRunner tasks) {
        NestedDissection dissection = new NestedDissection(starts, neighbours, partStarts);
        dissection.schedule(0, dissection.order.length);
        List<Part> shares = dissection.dissectDownTo(dissection.order.length / SHARES);
        tasks.run(shares.size(), k -> {
            NestedDissection own = new NestedDissection(dissection);
            own.parts.push(shares.get(k));
            own.dissectDownTo(0);
        });
        return dissection.order;
    }

    /** Returns the parts that are left, of at most a size. */
    private List<Part> dissectDownTo(int size) {
        List<Part> left = new ArrayList<>();
        while (!parts.isEmpty()) {
            Part part = parts.pop();
            if (part.to() - part.from() <= size) {
                left.add(part);
            } else {
                dissect(part.from(), part.to());
                setLevels(part.from(), part.to(), OUTSIDE);
            }
        }
        return left;
    }

    private void schedule(int from, int to) {
        Arrays.fill(partStarts, from, to, from);
        if (to - from > LEAF_SIZE) {
            parts.push(new Part(from, to));
        }
    }

    private void dissect(int from, int to) {
        setLevels(from, to, UNREACHED);
        int reached = search(order[from], from);
        if (reached < to) {
            splitIntoComponents(from, reached, to);
            return;
        }
        // A search from the far end has many short levels.
        setLevels(from, to, UNREACHED);
        search(queue[to - 1], from);
        int cut = bestLevel(from, to);
        double length = levelStart(cut + 1, from, to) - levelStart(cut, from, to);
        int beside = (int) (BESIDE_BAND * (to - from));
        int low = level[queue[from + beside]], high = level[queue[to - 1 - beside]];
        if (length * length * length > COSTLY * (to - from) && low < high) {
            split(from, to, sidesOfShortestCut(low, high, from, to));
        } else if (cut > 0) {
            split(from, to, i -> sideOfLevel(queue[i], cut));
        }
    }

    /** A vertex of the level is in the cut only if it touches the next level. */
    private int sideOfLevel(int vertex, int cut) {
        if (level[vertex] != cut) {
            return level[vertex] > cut ? 1 : -1;
        }
        return touchesLevel(vertex, cut + 1) ? 0 : -1;
    }

    /** Returns the first place in the queue that has a level, or a higher one. */
    private int levelStart(int wanted, int from, int to) {
        int low = from;
        for (int high = to; low < high; ) {
            int middle = (low + high) >>> 1;
            if (level[queue[middle]] < wanted) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Cuts between two levels. The part's levels give way to its places in the queue, which number the band. */
    private IntUnaryOperator sidesOfShortestCut(int low, int high, int from, int to) {
        int first = levelStart(low, from, to), second = levelStart(low + 1, from, to);
        int sinks = levelStart(high, from, to), end = levelStart(high + 1, from, to);
        int room = 0;
        for (int i = from; i < to; i++) {
            level[queue[i]] = i;
            room += i >= first && i < end ? 1 + starts[queue[i] + 1] - starts[queue[i]] : 0;
        }
        int[] bandStarts = new int[end - first + 1];
        int[] band = new int[room];
        for (int i = first, count = 0; i < end; i++) {
            for (int k = starts[queue[i]]; k <= starts[queue[i] + 1]; k++) {
                int place = k < starts[queue[i] + 1] ? level[neighbours[k]] : i;
                if (place >= second && place < end) {
                    band[count++] = place - first;
                }
            }
            bandStarts[i - first + 1] = count;
        }
        MinimumCut cut = new MinimumCut(bandStarts, band, second - first, sinks - first);
        return i -> i < first ? -1 : i < end ? cut.sideOf(i - first) : 1;
    }

    private void setLevels(int from, int to, int value) {
        for (int i = from; i < to; i++) {
            level[order[i]] = value;
        }
    }

    /** Queues the unreached vertices that are connected to {@code root}, from {@code head} on, and returns the end. */
    private int search(int root, int head) {
        int tail = head;
        queue[tail++] = root;
        level[root] = 0;
        while (head < tail) {
            int vertex = queue[head++];
            int next = level[vertex] + 1;
            for (int k = starts[vertex]; k < starts[vertex + 1]; k++) {
                int neighbour = neighbours[k];
                if (level[neighbour] == UNREACHED) {
                    level[neighbour] = next;
                    queue[tail++] = neighbour;
                }
            }
        }
        return tail;
    }

    private void splitIntoComponents(int from, int reached, int to) {
        schedule(from, reached);
        for (int i = from; i < to; i++) {
            if (level[order[i]] == UNREACHED) {
                int end = search(order[i], reached);
                schedule(reached, end);
                reached = end;
            }
        }
        System.arraycopy(queue, from, order, from, to - from);
    }

    /** Returns the level that is shortest for the balance it gives, or 0 if no level has vertices on both sides. */
    private int bestLevel(int from, int to) {
        int best = 0;
        double bestCost = Double.POSITIVE_INFINITY;
        int levelStart = from;
        for (int i = from + 1; i < to; i++) {
            if (level[queue[i]] != level[queue[levelStart]]) {
                double balance = (double) (levelStart - from) * (to - i);
                double cost = (i - levelStart) / balance;
                if (cost < bestCost) {
                    bestCost = cost;
                    best = level[queue[levelStart]];
                }
                levelStart = i;
            }
        }
        return best;
    }

    /** Takes the side of each place in the queue, which is 0 in the cut. */
    private void split(int from, int to, IntUnaryOperator sideAt) {
        int nearEnd = from;
        int farEnd = from;
        int separator = to;
        for (int i = from; i < to; i++) {
            int side = sideAt.applyAsInt(i);
            if (side < 0) {
                order[nearEnd++] = queue[i];
            } else if (side == 0) {
                order[--separator] = queue[i];
            } else {
                queue[farEnd++] = queue[i];
            }
        }
        System.arraycopy(queue, from, order, nearEnd, farEnd - from);
        schedule(from, nearEnd);
        schedule(nearEnd, separator);
    }

    private boolean touchesLevel(int vertex, int wanted) {
        for (int k = starts[vertex]; k < starts[vertex + 1]; k++) {
            if (level[neighbours[k]] == wanted) {
                return true;
            }
        }
        return false;
    }
}
