package org.surfaceflow.io.repair;

import java.util.Arrays;
import org.surfaceflow.geometry.Vector3;

/** Groups vertices by place: each joins an earlier leader within a tolerance, or becomes a leader. */
final class Places {
    private Places() {}

    /** Returns each vertex's leader. Only the candidates, in ascending order, can have one other than themselves. */
    static int[] leaders(Triangles mesh, int[] candidates, double tolerance) {
        int[] leader = new int[mesh.vertexCount()];
        Arrays.setAll(leader, vertex -> vertex);
        Slots slots = new Slots(candidates.length);
        for (int vertex : candidates) {
            leader[vertex] = tolerance == 0
                    ? equalLeader(mesh, slots, vertex)
                    : nearLeader(mesh, slots, vertex, mesh.point(candidates[0]), tolerance);
        }
        return leader;
    }

    private static int equalLeader(Triangles mesh, Slots slots, int vertex) {
        Vector3 p = mesh.point(vertex);
        int slot = probe(mesh, slots, slots.first(bits(p.x()), bits(p.y()), bits(p.z())), p, 0);
        if (slots.entries[slot] == Slots.EMPTY) {
            slots.entries[slot] = vertex;
        }
        return slots.entries[slot];
    }

    /** Adding zero turns -0.0 into 0.0. */
    private static long bits(double coordinate) {
        return Double.doubleToLongBits(coordinate + 0.0);
    }

    /** Cells are twice the tolerance wide, so the eight around the nearest grid point hold all that is in reach. */
    private static int nearLeader(Triangles mesh, Slots slots, int vertex, Vector3 origin, double tolerance) {
        Vector3 p = mesh.point(vertex);
        Vector3 cell = p.minus(origin).times(0.5 / tolerance);
        for (int octant = 0; octant < 8; octant++) {
            int start = slots.first(
                    Math.round(cell.x()) - (octant & 1),
                    Math.round(cell.y()) - ((octant >> 1) & 1),
                    Math.round(cell.z()) - (octant >> 2));
            int found = slots.entries[probe(mesh, slots, start, p, tolerance)];
            if (found != Slots.EMPTY) {
                return found;
            }
        }
        int home = slots.first((long) Math.floor(cell.x()), (long) Math.floor(cell.y()), (long) Math.floor(cell.z()));
        slots.entries[probe(mesh, slots, home, p, -1)] = vertex;
        return vertex;
    }

    /** Returns the first slot that is empty or holds a vertex within the tolerance. */
    private static int probe(Triangles mesh, Slots slots, int start, Vector3 point, double tolerance) {
        int slot = start;
        while (slots.entries[slot] != Slots.EMPTY) {
            Vector3 gap = mesh.point(slots.entries[slot]).minus(point);
            if (Math.max(Math.abs(gap.x()), Math.max(Math.abs(gap.y()), Math.abs(gap.z()))) <= tolerance) {
                break;
            }
            slot = slots.after(slot);
        }
        return slot;
    }
}
