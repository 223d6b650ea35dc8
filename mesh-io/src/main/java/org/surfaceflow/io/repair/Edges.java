package org.surfaceflow.io.repair;

import java.util.Arrays;

/** Links the half-edges between the same two vertices into a ring, in linear time whatever the valences. */
final class Edges {
    private static final int NONE = -1;

    /** By half-edge, the next of its ring: itself at an open edge, its twin at a manifold one. */
    final int[] ring;

    Edges(Triangles mesh) {
        ring = new int[mesh.corners.length];
        int[] first = new int[mesh.vertexCount()];
        Arrays.fill(first, NONE);
        // The ring array first serves as the lists of half-edges by their lower vertex.
        for (int h = 0; h < ring.length; h++) {
            int low = Math.min(mesh.from(h), mesh.to(h));
            ring[h] = first[low];
            first[low] = h;
        }
        int[] seenFrom = new int[first.length];
        int[] seenAs = new int[first.length];
        Arrays.fill(seenFrom, NONE);
        for (int low = 0; low < first.length; low++) {
            int h = first[low];
            while (h != NONE) {
                int following = ring[h];
                int high = Math.max(mesh.from(h), mesh.to(h));
                if (seenFrom[high] == low) {
                    ring[h] = ring[seenAs[high]];
                    ring[seenAs[high]] = h;
                } else {
                    seenFrom[high] = low;
                    seenAs[high] = h;
                    ring[h] = h;
                }
                h = following;
            }
        }
    }

    boolean isOpen(int halfEdge) {
        return ring[halfEdge] == halfEdge;
    }

    boolean isManifold(int halfEdge) {
        return !isOpen(halfEdge) && ring[ring[halfEdge]] == halfEdge;
    }

    /** Counts the half-edges that have no twin, or several. */
    int defects() {
        int defects = 0;
        for (int h = 0; h < ring.length; h++) {
            defects += isManifold(h) ? 0 : 1;
        }
        return defects;
    }

    /** Returns, by triangle, the lowest triangle that can be reached from it across manifold edges. */
    int[] patches() {
        Partition patches = new Partition(ring.length / 3);
        for (int h = 0; h < ring.length; h++) {
            if (isManifold(h)) {
                patches.join(h / 3, ring[h] / 3);
            }
        }
        return patches.representatives();
    }
}
