package org.surfaceflow.kernel.topology;

import java.util.Arrays;

/**
 * The adjacency of any triangles, which need not form a surface. Half-edge 3t + k runs from corner k of triangle t to
 * the next corner. The half-edges between the same two vertices, in either direction, are each other's mates.
 */
public final class HalfEdges {
    /** Stands for a half-edge, a vertex or a triangle that is not there. */
    public static final int NONE = -1;

    /** By half-edge, the next in a ring of mates. */
    private final int[] mates;

    /** Finds the mates, in linear time whatever the valences. */
    public HalfEdges(int[] corners, int vertexCount) {
        mates = new int[corners.length];
        // The array first links the half-edges that have the same lower vertex.
        int[] first = new int[vertexCount];
        Arrays.fill(first, NONE);
        for (int edge = 0; edge < mates.length; edge++) {
            int low = Math.min(corners[edge], corners[next(edge)]);
            mates[edge] = first[low];
            first[low] = edge;
        }
        int[] seenFrom = new int[vertexCount];
        int[] seenAs = new int[vertexCount];
        Arrays.fill(seenFrom, NONE);
        for (int low = 0; low < vertexCount; low++) {
            for (int edge = first[low], following; edge != NONE; edge = following) {
                following = mates[edge];
                int high = Math.max(corners[edge], corners[next(edge)]);
                if (seenFrom[high] == low) {
                    mates[edge] = mates[seenAs[high]];
                    mates[seenAs[high]] = edge;
                } else {
                    seenFrom[high] = low;
                    seenAs[high] = edge;
                    mates[edge] = edge;
                }
            }
        }
    }

    /** Returns the half-edge that follows in the same triangle. */
    public static int next(int edge) {
        return edge + 1 - 3 * (cornerOf(edge) >> 1);
    }

    /** Returns the half-edge that comes before in the same triangle. */
    public static int previous(int edge) {
        return edge - 1 + (3 & ((cornerOf(edge) - 1) >> 1));
    }

    /** Returns edge % 3, by a multiplication; the JVM's quick compiler would divide. */
    private static int cornerOf(int edge) {
        return edge - 3 * (int) ((edge * 0xAAAAAAABL) >>> 33);
    }

    public int count() {
        return mates.length;
    }

    /** Returns the next in the ring of a half-edge's mates: itself on a rim, and its twin on a manifold edge. */
    public int mate(int edge) {
        return mates[edge];
    }

    /** Returns whether the edge has one triangle. */
    public boolean isRim(int edge) {
        return mates[edge] == edge;
    }

    /** Returns whether the edge has two triangles. */
    public boolean isManifold(int edge) {
        return !isRim(edge) && mates[mates[edge]] == edge;
    }

    /** Returns the only other half-edge between the same vertices, or {@link #NONE}. */
    public int twin(int edge) {
        return isManifold(edge) ? mates[edge] : NONE;
    }
}
