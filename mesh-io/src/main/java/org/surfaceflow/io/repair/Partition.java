package org.surfaceflow.io.repair;

import java.util.Arrays;

/** Disjoint sets of numbers, each represented by its lowest. */
final class Partition {
    private final int[] parent;

    Partition(int size) {
        parent = new int[size];
        Arrays.setAll(parent, member -> member);
    }

    void join(int a, int b) {
        int rootA = root(a);
        int rootB = root(b);
        parent[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
    }

    int[] representatives() {
        Arrays.setAll(parent, this::root);
        return parent;
    }

    private int root(int member) {
        int at = member;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }
}
