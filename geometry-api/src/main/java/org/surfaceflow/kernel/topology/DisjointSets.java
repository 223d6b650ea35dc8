package org.surfaceflow.kernel.topology;

/** Union-find on the numbers from 0 up to a size. Each set is represented by its lowest member. */
public final class DisjointSets {
    private final int[] parents;

    /** Puts each number into a set of its own. */
    public DisjointSets(int size) {
        parents = new int[size];
        for (int member = 0; member < size; member++) {
            parents[member] = member;
        }
    }

    /** Joins the sets of two members, and returns whether they were apart. */
    public boolean join(int a, int b) {
        int rootA = root(a);
        int rootB = root(b);
        parents[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
        return rootA != rootB;
    }

    /** Returns the lowest member of a member's set. */
    public int root(int member) {
        int at = member;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }

    /** Returns the root of each member. */
    public int[] roots() {
        int[] roots = new int[parents.length];
        for (int member = 0; member < roots.length; member++) {
            roots[member] = root(member);
        }
        return roots;
    }

    /** Returns the set of each member, with the sets numbered from 0 in the order of their roots. */
    public int[] labels() {
        int[] labels = roots();
        for (int member = 0, count = 0; member < labels.length; member++) {
            labels[member] = labels[member] == member ? count++ : labels[labels[member]];
        }
        return labels;
    }
}
