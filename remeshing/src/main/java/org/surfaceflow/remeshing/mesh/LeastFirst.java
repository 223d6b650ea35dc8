package org.surfaceflow.remeshing.mesh;

import java.util.Arrays;
import java.util.Objects;

/** A queue of numbers with keys. Of equal keys, the lower number goes first. */
public final class LeastFirst {
    // A binary heap.
    private double[] keys = new double[16];
    private int[] numbers = new int[16];
    private int count;

    public boolean isEmpty() {
        return count == 0;
    }

    public double leastKey() {
        return keys[Objects.checkIndex(0, count)];
    }

    public void add(double key, int number) {
        if (count == keys.length) {
            keys = Arrays.copyOf(keys, 2 * count);
            numbers = Arrays.copyOf(numbers, 2 * count);
        }
        rise(count++, key, number);
    }

    /** Takes out the number with the least key. The gap sinks to the bottom, and the last entry rises from there. */
    public int remove() {
        int least = numbers[Objects.checkIndex(0, count)], at = 0;
        count--;
        for (int child = 1; child < count; at = child, child = 2 * at + 1) {
            child += child + 1 < count && precedes(keys[child + 1], numbers[child + 1], child) ? 1 : 0;
            put(at, keys[child], numbers[child]);
        }
        rise(at, keys[count], numbers[count]);
        return least;
    }

    private void rise(int from, double key, int number) {
        int at = from;
        for (; at > 0 && precedes(key, number, (at - 1) / 2); at = (at - 1) / 2) {
            put(at, keys[(at - 1) / 2], numbers[(at - 1) / 2]);
        }
        put(at, key, number);
    }

    private boolean precedes(double key, int number, int at) {
        return key < keys[at] || (key == keys[at] && number < numbers[at]);
    }

    private void put(int at, double key, int number) {
        keys[at] = key;
        numbers[at] = number;
    }
}
