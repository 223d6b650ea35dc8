package org.surfaceflow.remeshing.grid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.topology.HalfEdges;

/** Triangles that are being put together, and need not form a surface yet. */
final class Assembly {
    private double[] positions;
    private int vertexCount;
    private int[] corners = new int[48];
    private int cornerCount;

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

    /** Takes out the triangles at vertices where rims touch, until none do. Returns the half-edges on the rims. */
    int[] separateRims() {
        while (true) {
            int[] all = corners();
            int[] rims = IntStream.range(0, cornerCount)
                    .filter(new HalfEdges(all, vertexCount)::isRim)
                    .toArray();
            BitSet onRim = new BitSet();
            BitSet touching = new BitSet();
            for (int edge : rims) {
                (onRim.get(all[edge]) ? touching : onRim).set(all[edge]);
            }
            if (touching.isEmpty()) {
                return rims;
            }
            cornerCount = 0;
            for (int at = 0; at < all.length; at += 3) {
                if (!touching.get(all[at]) && !touching.get(all[at + 1]) && !touching.get(all[at + 2])) {
                    addTriangle(all[at], all[at + 1], all[at + 2]);
                }
            }
        }
    }
}
