package org.surfaceflow.remeshing.grid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.topology.HalfEdges;

/** Triangles that are being put together, and need not form a surface yet. */
final class Assembly {
    private double[] positions;
    private int vertexCount;
    private int[] corners = new int[48];
    private int cornerCount;
    private final BitSet apexes = new BitSet();

    /** Starts with a copy of some vertices, and no triangles. */
    Assembly(double[] positions) {
        this.positions = positions.clone();
        vertexCount = positions.length / 3;
    }

    int vertexCount() {
        return vertexCount;
    }

    Vector3 position(int vertex) {
        return Vector3.at(positions, vertex);
    }

    int[] corners() {
        return Arrays.copyOf(corners, cornerCount);
    }

    int addVertex(Vector3 position) {
        if (3 * vertexCount == positions.length) {
            positions = Arrays.copyOf(positions, 2 * positions.length + 3);
        }
        position.storeAt(positions, vertexCount);
        return vertexCount++;
    }

    void addTriangle(int a, int b, int c) {
        if (cornerCount + 3 > corners.length) {
            corners = Arrays.copyOf(corners, 2 * cornerCount + 3);
        }
        corners[cornerCount++] = a;
        corners[cornerCount++] = b;
        corners[cornerCount++] = c;
    }

    /** Closes a rim that is to stay as it is, by triangles that {@link #openRims} takes away again. */
    void cap(int[] rim) {
        int apex = addVertex(position(rim[0]));
        apexes.set(apex);
        for (int k = 0; k < rim.length; k++) {
            addTriangle(rim[(k + 1) % rim.length], rim[k], apex);
        }
    }

    void openRims() {
        removeTriangles(apexes);
    }

    /** Returns the half-edges on the rims. */
    int[] rims() {
        return IntStream.range(0, cornerCount)
                .filter(new HalfEdges(corners(), vertexCount)::isRim)
                .toArray();
    }

    /** Takes out the triangles at vertices where rims touch, unless they are pinned. Returns those where rims still do. */
    BitSet separateRims(IntPredicate pinned) {
        while (true) {
            BitSet onRim = new BitSet();
            BitSet touching = new BitSet();
            for (int edge : rims()) {
                (onRim.get(corners[edge]) ? touching : onRim).set(corners[edge]);
            }
            if (touching.isEmpty() || touching.stream().anyMatch(pinned)) {
                return touching;
            }
            removeTriangles(touching);
        }
    }

    private void removeTriangles(BitSet vertices) {
        int[] all = corners();
        cornerCount = 0;
        for (int at = 0; at < all.length; at += 3) {
            if (!vertices.get(all[at]) && !vertices.get(all[at + 1]) && !vertices.get(all[at + 2])) {
                addTriangle(all[at], all[at + 1], all[at + 2]);
            }
        }
    }
}
