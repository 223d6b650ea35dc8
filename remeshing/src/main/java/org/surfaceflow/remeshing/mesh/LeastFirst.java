package org.surfaceflow.remeshing.mesh;

import java.util.Arrays;

/** A binary heap of numbers with keys, without the objects of the JDK's. Of equal keys, the lower number goes first. */
public final class LeastFirst {
    private double[] keys = new double[64];
    private int[] numbers = new int[64];
    private int size;

    public boolean isEmpty() {
        return size == 0;
    }

    public double leastKey() {
        return keys[0];
    }

    public void add(double key, int number) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            numbers = Arrays.copyOf(numbers, 2 * size);
        }
        int at = size++;
        for (; at > 0 && precedes(key, number, (at - 1) / 2); at = (at - 1) / 2) {
            put(at, keys[(at - 1) / 2], numbers[(at - 1) / 2]);
        }
        put(at, key, number);
    }

    /** Takes out the number with the least key. */
    public int remove() {
        int least = numbers[0];
        double key = keys[--size];
        int number = numbers[size];
        int at = 0;
        for (int child = 1; child < size; at = child, child = 2 * at + 1) {
            child += child + 1 < size && precedes(keys[child + 1], numbers[child + 1], child) ? 1 : 0;
            if (precedes(key, number, child)) {
                break;
            }
            put(at, keys[child], numbers[child]);
        }
        put(at, key, number);
        return least;
    }

    private boolean precedes(double key, int number, int at) {
        return key < keys[at] || (key == keys[at] && number < numbers[at]);
    }

    private void put(int at, double key, int number) {
        keys[at] = key;
        numbers[at] = number;
    }
}
