package org.surfaceflow.io.repair.mesh;

import java.util.Arrays;
import java.util.BitSet;

/** Finds the cells, faces or polygons that have the same corners, in whatever order. */
public final class CornerSets {
    public interface Corners {
        /** Writes an item's corners, and returns their number. */
        int of(int item, int[] into);
    }

    public interface Match {
        void found(int first, int repeat);
    }

    private CornerSets() {}

    /** Reports each item with the corners of an earlier one. The match may clear either of them from the items. */
    public static void match(BitSet items, int mostCorners, Corners corners, Match match) {
        Slots slots = new Slots(items.cardinality());
        int[] key = new int[mostCorners];
        int[] other = new int[mostCorners];
        for (int item = items.nextSetBit(0); item >= 0; item = items.nextSetBit(item + 1)) {
            int size = sortDistinct(key, corners.of(item, key));
            int slot = slots.first(key, size);
            while (slots.entries[slot] != Slots.EMPTY
                    && !Arrays.equals(
                            key, 0, size, other, 0, sortDistinct(other, corners.of(slots.entries[slot], other)))) {
                slot = slots.after(slot);
            }
            if (slots.entries[slot] == Slots.EMPTY) {
                slots.entries[slot] = item;
            } else {
                match.found(slots.entries[slot], item);
            }
        }
    }

    /** Sorts the first numbers of an array, moves the distinct ones to its start, and returns how many they are. */
    public static int sortDistinct(int[] numbers, int count) {
        Arrays.sort(numbers, 0, count);
        int distinct = 0;
        for (int i = 0; i < count; i++) {
            if (i == 0 || numbers[i] != numbers[i - 1]) {
                numbers[distinct++] = numbers[i];
            }
        }
        return distinct;
    }
}
