package org.surfaceflow.io.repair.weld;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.repair.mesh.Slots;

/** Groups vertices by place: each joins an earlier leader within a tolerance, or becomes a leader. */
public final class Places {
    /** The tolerance as a part of a grid cell's width. With wide cells, most searches look in only one. */
    private static final double REACH = 1.0 / 16;

    private Places() {}

    /** Returns each vertex's leader at the very same place. */
    public static int[] leaders(double[] positions, int[] candidates) {
        return leaders(positions, candidates, WeldReach.NONE);
    }

    /** Returns each vertex's leader. Only the candidates, in ascending order, can have one other than themselves. */
    public static int[] leaders(double[] positions, int[] candidates, WeldReach leeway) {
        int[] leader = new int[positions.length / 3];
        Arrays.setAll(leader, vertex -> vertex);
        Slots slots = new Slots(candidates.length);
        for (int vertex : candidates) {
            leader[vertex] = leeway.widest() == 0
                    ? equalLeader(positions, slots, vertex)
                    : nearLeader(positions, slots, vertex, Vector3.at(positions, candidates[0]), leeway);
        }
        return leader;
    }

    /** Counts the vertices that have a leader other than themselves. */
    public static int countJoined(int[] leaders) {
        return (int) IntStream.range(0, leaders.length)
                .filter(vertex -> leaders[vertex] != vertex)
                .count();
    }

    private static int equalLeader(double[] positions, Slots slots, int vertex) {
        Vector3 p = Vector3.at(positions, vertex);
        int slot = probe(positions, slots, slots.first(bits(p.x()), bits(p.y()), bits(p.z())), p, WeldReach.NONE);
        if (slots.entries[slot] == Slots.EMPTY) {
            slots.entries[slot] = vertex;
        }
        return slots.entries[slot];
    }

    /** Adding zero turns -0.0 into 0.0. */
    private static long bits(double coordinate) {
        return Double.doubleToLongBits(coordinate + 0.0);
    }

    private static int nearLeader(double[] positions, Slots slots, int vertex, Vector3 origin, WeldReach leeway) {
        Vector3 p = Vector3.at(positions, vertex);
        Vector3 cell = p.minus(origin).times(REACH / leeway.widest());
        for (long i = floor(cell.x() - REACH); i <= floor(cell.x() + REACH); i++) {
            for (long j = floor(cell.y() - REACH); j <= floor(cell.y() + REACH); j++) {
                for (long k = floor(cell.z() - REACH); k <= floor(cell.z() + REACH); k++) {
                    int found = slots.entries[probe(positions, slots, slots.first(i, j, k), p, leeway)];
                    if (found != Slots.EMPTY) {
                        return found;
                    }
                }
            }
        }
        int home = slots.first(floor(cell.x()), floor(cell.y()), floor(cell.z()));
        slots.entries[probe(positions, slots, home, p, leeway)] = vertex;
        return vertex;
    }

    /** Stops short of the largest long, so that a loop up to the result ends. */
    private static long floor(double value) {
        return Math.min((long) Math.floor(value), Long.MAX_VALUE - 1);
    }

    /** Returns the first slot that is empty or holds a vertex within the tolerance. */
    private static int probe(double[] positions, Slots slots, int start, Vector3 point, WeldReach leeway) {
        int slot = start;
        while (slots.entries[slot] != Slots.EMPTY) {
            if (leeway.covers(Vector3.at(positions, slots.entries[slot]).minus(point))) {
                break;
            }
            slot = slots.after(slot);
        }
        return slot;
    }
}
