package org.surfaceflow.discretization.ordering;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.surfaceflow.solver.TaskRunner;

/**
 * Orders a graph so that its Cholesky factor stays sparse: each part is cut along a level set of a breadth-first
 * search, and the cut is numbered after both sides (George and Liu, 1978). On a surface with n vertices the factor then
 * has O(n log n) entries, and neighbours get nearby numbers.
 */
final class NestedDissection {
    private static final int LEAF_SIZE = 6;
    /** Parts below this share of the graph are left to the threads. */
    private static final int SHARES = 3;

    private static final int UNREACHED = -1;
    private static final int OUTSIDE = Integer.MAX_VALUE;

    private record Part(int from, int to) {}

    private final int[] starts;
    private final int[] neighbours;
    private final int[] order;
    private final int[] queue;
    private final int[] level;
    private final Deque<Part> parts = new ArrayDeque<>();

    /** Works on other parts of the same graph. Parts touch only separators, which stay outside, so threads may share it. */
    private NestedDissection(NestedDissection whole) {
        starts = whole.starts;
        neighbours = whole.neighbours;
        order = whole.order;
        queue = whole.queue;
        level = whole.level;
    }

    private NestedDissection(int[] starts, int[] neighbours) {
        this.starts = starts;
        this.neighbours = neighbours;
        order = new int[starts.length - 1];
        queue = new int[order.length];
        level = new int[order.length];
        Arrays.setAll(order, vertex -> vertex);
        Arrays.fill(level, OUTSIDE);
    }

    /** Returns the vertices in their order of elimination. */
    static int[] order(int[] starts, int[] neighbours, TaskRunner tasks) {
        NestedDissection dissection = new NestedDissection(starts, neighbours);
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
        if (cut > 0) {
            splitAt(cut, from, to);
        }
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

    private void splitAt(int cut, int from, int to) {
        int next = from;
        int separator = to;
        int nearEnd = from;
        for (int i = from; i < to; i++) {
            int vertex = queue[i];
            if (level[vertex] == cut && touchesLevel(vertex, cut + 1)) {
                order[--separator] = vertex;
            } else {
                order[next++] = vertex;
                nearEnd = level[vertex] <= cut ? next : nearEnd;
            }
        }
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
