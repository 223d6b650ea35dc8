package org.surfaceflow.kernel.topology;

/** A stable sort of numbered items by small keys, in linear time. */
public final class CountingSort {
    private CountingSort() {}

    /** Returns for each key up to a bound, which all keys are below, how many items have a lower one. */
    public static int[] starts(int[] keys, int bound) {
        int[] starts = new int[bound + 1];
        for (int key : keys) {
            starts[key + 1]++;
        }
        for (int key = 0; key < bound; key++) {
            starts[key + 1] += starts[key];
        }
        return starts;
    }

    /** Returns each item's place in the order, given the keys' {@link #starts}. */
    public static int[] ranks(int[] keys, int[] starts) {
        int[] free = starts.clone();
        int[] ranks = new int[keys.length];
        for (int item = 0; item < keys.length; item++) {
            ranks[item] = free[keys[item]]++;
        }
        return ranks;
    }
}
