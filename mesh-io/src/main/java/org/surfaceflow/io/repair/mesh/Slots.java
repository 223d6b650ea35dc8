package org.surfaceflow.io.repair.mesh;

import java.util.Arrays;

/** The slots of an open-addressing hash table of indices, keyed by numbers that the caller compares. */
public final class Slots {
    public static final int EMPTY = -1;
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    public final int[] entries;

    public Slots(int capacity) {
        entries = new int[Integer.highestOneBit(capacity + capacity / 2 + 1) << 1];
        Arrays.fill(entries, EMPTY);
    }

    /** One multiplication spreads consecutive keys without collisions. */
    public int first(long key) {
        return (int) ((key * GOLDEN_RATIO) >>> Long.numberOfLeadingZeros(entries.length - 1));
    }

    public int first(long a, long b, long c) {
        return (int) mix(mix(mix(mix(a) + b) + c)) & (entries.length - 1);
    }

    public int first(int[] key, int length) {
        long hash = 0;
        for (int i = 0; i < length; i++) {
            hash = mix(hash + key[i]);
        }
        return (int) mix(hash) & (entries.length - 1);
    }

    public int after(int slot) {
        return (slot + 1) & (entries.length - 1);
    }

    private static long mix(long value) {
        long product = (value ^ (value >>> 32)) * GOLDEN_RATIO;
        return product ^ (product >>> 29);
    }
}
