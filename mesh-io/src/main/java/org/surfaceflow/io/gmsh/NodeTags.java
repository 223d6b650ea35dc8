package org.surfaceflow.io.gmsh;

import java.util.Arrays;
import org.surfaceflow.io.repair.mesh.Slots;

/** Numbers the nodes or elements of a Gmsh file from 0, in memory that depends on how many there are and not on their tags. */
final class NodeTags {
    static final int UNKNOWN = Slots.EMPTY;

    private long[] tags = new long[256];
    private Slots slots = new Slots(tags.length);
    private int count;

    /** Gives the tag the next number. Returns false if it had one already. */
    boolean add(long tag) {
        if (count == tags.length) {
            tags = Arrays.copyOf(tags, 2 * count);
            slots = new Slots(tags.length);
            for (int node = 0; node < count; node++) {
                slots.entries[slotOf(tags[node])] = node;
            }
        }
        int slot = slotOf(tag);
        boolean isNew = slots.entries[slot] == UNKNOWN;
        slots.entries[slot] = count;
        tags[count++] = tag;
        return isNew;
    }

    /** Returns the tag's number, or {@link #UNKNOWN}. */
    int numberOf(long tag) {
        boolean inOrder = tag >= 1 && tag <= count && tags[(int) tag - 1] == tag;
        return inOrder ? (int) tag - 1 : slots.entries[slotOf(tag)];
    }

    private int slotOf(long tag) {
        int slot = slots.first(tag);
        while (slots.entries[slot] != UNKNOWN && tags[slots.entries[slot]] != tag) {
            slot = slots.after(slot);
        }
        return slot;
    }
}
