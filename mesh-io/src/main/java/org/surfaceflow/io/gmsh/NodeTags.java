package org.surfaceflow.io.gmsh;

import java.util.Arrays;

/** Numbers the nodes of a Gmsh file from 0, in memory that depends on how many there are and not on their tags. */
final class NodeTags {
    static final int UNKNOWN = -1;

    private long[] tags = new long[256];
    private int count;

    /** An open-addressed table, at most half full, of each node's number plus one. */
    private int[] slots = new int[2 * tags.length];

    /** Gives the tag the next number. Returns false if it has one already. */
    boolean add(long tag) {
        if (count == tags.length) {
            grow();
        }
        int slot = slotOf(tag);
        if (slots[slot] != 0) {
            return false;
        }
        tags[count++] = tag;
        slots[slot] = count;
        return true;
    }

    /** Returns the tag's number, or {@link #UNKNOWN}. */
    int numberOf(long tag) {
        boolean inOrder = tag >= 1 && tag <= count && tags[(int) tag - 1] == tag;
        return inOrder ? (int) tag - 1 : slots[slotOf(tag)] - 1;
    }

    private int slotOf(long tag) {
        int mask = slots.length - 1;
        int slot = (int) ((tag * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
        while (slots[slot] != 0 && tags[slots[slot] - 1] != tag) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        tags = Arrays.copyOf(tags, 2 * count);
        slots = new int[2 * tags.length];
        for (int node = 0; node < count; node++) {
            slots[slotOf(tags[node])] = node + 1;
        }
    }
}
