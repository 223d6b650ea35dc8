package org.surfaceflow.discretization.ordering;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.Arrays;

/**
 * The fewest vertices that separate the first vertices of a graph from its last. By Menger's theorem they are as many as
 * the disjoint paths between those. Each round searches from all sources that have no path yet, and may divert the paths
 * that it meets. The cut is where the last round was stopped.
 */
final class MinimumCut {
    private final int[] starts;
    private final int[] neighbours;
    private final boolean[] hasPath;

    /** The vertex from which a path enters each. Without a path, that is the vertex itself, or none for a sink. */
    private final int[] previous;

    // The last round in which a search entered each vertex, and in which one left it.
    private final int[] entered;
    private final int[] left;

    // For a vertex that a search leaves: its source, the vertex that it left before, and the one that it entered then.
    private final int[] sources;
    private final int[] parents;
    private final int[] vias;

    private final int[] queue;
    private int round;

    /** No edge may lead to a source. Every other vertex is among its own neighbours, so that a path can give it up. */
    MinimumCut(int[] starts, int[] neighbours, int sourceCount, int firstSink) {
        this.starts = starts;
        this.neighbours = neighbours;
        int size = starts.length - 1;
        hasPath = new boolean[sourceCount];
        previous = new int[size];
        Arrays.setAll(previous, vertex -> vertex < firstSink ? vertex : NONE);
        entered = new int[size];
        left = new int[size];
        sources = new int[size];
        parents = new int[size];
        vias = new int[size];
        queue = new int[size];
        for (boolean more = true; more; ) {
            more = addPaths();
        }
    }

    /** Returns -1 for a vertex on the side of the sources, 0 for one of the cut, and 1 for one beyond it. */
    int sideOf(int vertex) {
        return left[vertex] == round ? -1 : vertex < hasPath.length || entered[vertex] == round ? 0 : 1;
    }

    private boolean addPaths() {
        round++;
        int tail = 0;
        for (int source = 0; source < hasPath.length; source++) {
            if (!hasPath[source]) {
                sources[source] = source;
                left[source] = round;
                queue[tail++] = source;
            }
        }
        boolean added = false;
        for (int head = 0; head < tail; head++) {
            int vertex = queue[head];
            if (!hasPath[sources[vertex]]) {
                tail = searchFrom(vertex, tail);
                added |= hasPath[sources[vertex]];
            }
        }
        return added;
    }

    /** Returns the new end of the queue. */
    private int searchFrom(int vertex, int end) {
        int tail = end;
        for (int k = starts[vertex]; k < starts[vertex + 1]; k++) {
            int next = neighbours[k];
            if (entered[next] != round) {
                entered[next] = round;
                int displaced = previous[next];
                if (displaced == NONE) {
                    addPath(vertex, next);
                    break;
                }
                sources[displaced] = sources[vertex];
                parents[displaced] = vertex;
                vias[displaced] = next;
                left[displaced] = round;
                queue[tail++] = displaced;
            }
        }
        return tail;
    }

    private void addPath(int last, int sink) {
        previous[sink] = last;
        for (int vertex = last; vertex != sources[last]; vertex = parents[vertex]) {
            previous[vias[vertex]] = parents[vertex];
        }
        hasPath[sources[last]] = true;
    }
}
