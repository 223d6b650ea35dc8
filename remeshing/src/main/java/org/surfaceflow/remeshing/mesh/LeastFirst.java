package org.surfaceflow.remeshing.mesh;

import java.util.PriorityQueue;

/** A queue of numbers with keys. Of equal keys, the lower number goes first. */
public final class LeastFirst {
    private record Entry(double key, int number) implements Comparable<Entry> {
        @Override
        public int compareTo(Entry other) {
            return key == other.key ? Integer.compare(number, other.number) : key < other.key ? -1 : 1;
        }
    }

    private final PriorityQueue<Entry> entries = new PriorityQueue<>();

    public boolean isEmpty() {
        return entries.isEmpty();
    }

    public double leastKey() {
        return entries.element().key;
    }

    public void add(double key, int number) {
        entries.add(new Entry(key, number));
    }

    /** Takes out the number with the least key. */
    public int remove() {
        return entries.remove().number;
    }
}
