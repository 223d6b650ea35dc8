package org.surfaceflow.kernel.search;

import java.util.Arrays;

/**
 * Numbered items, sorted along a Morton curve and halved by its cells. Nodes are in preorder, so a node's first child
 * follows it.
 */
final class MortonTree {
    /** Of a Morton code, for each axis. */
    private static final int BITS = 10;

    /** The items by rank; each node holds a range of ranks. */
    final int[] order;

    private final int leafSize;
    private int[] starts = new int[64];
    private int[] ends = new int[64];
    private int[] secondChildren = new int[64];
    private int nodeCount;

    /** Takes x, y and z of each item's centre. */
    MortonTree(double[] centres, int leafSize) {
        this.leafSize = leafSize;
        long[] keys = sorted(keys(centres));
        order = new int[keys.length];
        for (int rank = 0; rank < keys.length; rank++) {
            order[rank] = (int) keys[rank];
        }
        split(keys, 0, keys.length);
    }

    static MortonTree ofTriangles(int[] corners, double[] x, int leafSize) {
        double[] centres = new double[corners.length];
        for (int at = 0; at < centres.length; at += 3) {
            int p = 3 * corners[at], q = 3 * corners[at + 1], r = 3 * corners[at + 2];
            centres[at] = x[p] + x[q] + x[r];
            centres[at + 1] = x[p + 1] + x[q + 1] + x[r + 1];
            centres[at + 2] = x[p + 2] + x[q + 2] + x[r + 2];
        }
        return new MortonTree(centres, leafSize);
    }

    /** Returns each item's Morton code in the upper half of a long, and its number in the lower. */
    private static long[] keys(double[] centres) {
        Boxes all = Boxes.around(centres);
        double scale = ((1 << BITS) - 1) / all.extent(0);
        double x = all.low(0, 0), y = all.low(0, 1), z = all.low(0, 2);
        long[] keys = new long[centres.length / 3];
        for (int item = 0; item < keys.length; item++) {
            long code = spread((int) (scale * (centres[3 * item] - x)))
                    | (spread((int) (scale * (centres[3 * item + 1] - y))) << 1)
                    | (spread((int) (scale * (centres[3 * item + 2] - z))) << 2);
            keys[item] = (code << 32) | item;
        }
        return keys;
    }

    /** Puts two zeros between each two of a number's bits. */
    private static int spread(int cell) {
        int bits = (cell | cell << 16) & 0x030000FF;
        bits = (bits | bits << 8) & 0x0300F00F;
        bits = (bits | bits << 4) & 0x030C30C3;
        return (bits | bits << 2) & 0x09249249;
    }

    /** A radix sort, with which a tree is built in under half the time that the JDK's takes. Equal codes keep their order. */
    private static long[] sorted(long[] unsorted) {
        long[] keys = unsorted;
        long[] spare = new long[keys.length];
        for (int shift = 32; shift < 32 + 3 * BITS; shift += BITS) {
            int[] free = new int[(1 << BITS) + 1];
            for (long key : keys) {
                free[digit(key, shift) + 1]++;
            }
            for (int digit = 1; digit < free.length; digit++) {
                free[digit] += free[digit - 1];
            }
            for (long key : keys) {
                spare[free[digit(key, shift)]++] = key;
            }
            long[] done = spare;
            spare = keys;
            keys = done;
        }
        return keys;
    }

    private static int digit(long key, int shift) {
        return (int) (key >>> shift) & ((1 << BITS) - 1);
    }

    private int split(long[] keys, int start, int end) {
        int node = nodeCount++;
        if (node == starts.length) {
            starts = Arrays.copyOf(starts, 2 * node);
            ends = Arrays.copyOf(ends, 2 * node);
            secondChildren = Arrays.copyOf(secondChildren, 2 * node);
        }
        starts[node] = start;
        ends[node] = end;
        if (end - start > leafSize) {
            long bit = Long.highestOneBit(keys[start] ^ keys[end - 1]);
            int found = Arrays.binarySearch(keys, start, end, keys[end - 1] & -bit);
            int middle = found < 0 ? -found - 1 : found;
            split(keys, start, middle);
            int second = split(keys, middle, end);
            secondChildren[node] = second;
        }
        return node;
    }

    int nodeCount() {
        return nodeCount;
    }

    int start(int node) {
        return starts[node];
    }

    int end(int node) {
        return ends[node];
    }

    int secondChild(int node) {
        return secondChildren[node];
    }

    boolean isLeaf(int node) {
        return secondChildren[node] == 0;
    }
}
