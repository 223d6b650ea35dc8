package org.surfaceflow.io;

import java.util.Arrays;
import org.surfaceflow.io.repair.Findings;
import org.surfaceflow.io.repair.Repair;
import org.surfaceflow.io.repair.Repaired;

/** Vertices and polygons as a file lists them. It grows with what is read, never with what a header claims. */
final class PolygonSoup {
    private final Findings findings = new Findings();
    private double[] positions = new double[3 * 256];
    private int[] corners = new int[1024];
    private int[] polygonEnds = new int[256];
    private int vertexCount;
    private int cornerCount;
    private int polygonCount;
    private int shortFaces;
    private boolean unindexed;

    /** Says that the format gives each face vertices of its own, so that joining equal ones is no repair. */
    void markUnindexed() {
        unindexed = true;
    }

    double coordinate(int vertex, int axis) {
        return positions[3 * vertex + axis];
    }

    int vertexCount() {
        return vertexCount;
    }

    void addVertex(double x, double y, double z) {
        if (3 * vertexCount == positions.length) {
            positions = Arrays.copyOf(positions, 2 * positions.length);
        }
        positions[3 * vertexCount] = x;
        positions[3 * vertexCount + 1] = y;
        positions[3 * vertexCount + 2] = z;
        vertexCount++;
    }

    /** Adds a vertex, counted from 0, to the polygon in the making. */
    void addCorner(int vertex) {
        if (cornerCount == corners.length) {
            corners = Arrays.copyOf(corners, 2 * corners.length);
        }
        corners[cornerCount++] = vertex;
    }

    /** Closes a polygon. One of fewer than three corners bounds nothing, and is skipped. */
    void endPolygon() {
        int start = polygonCount == 0 ? 0 : polygonEnds[polygonCount - 1];
        if (cornerCount - start < 3) {
            cornerCount = start;
            skipShortFace();
            return;
        }
        if (polygonCount == polygonEnds.length) {
            polygonEnds = Arrays.copyOf(polygonEnds, 2 * polygonEnds.length);
        }
        polygonEnds[polygonCount++] = cornerCount;
    }

    void skipShortFace() {
        shortFaces++;
    }

    void dropPolygons() {
        cornerCount = 0;
        polygonCount = 0;
    }

    /** Keeps the polygons' corners only, in their order. The inner nodes of elements are no fault to be repaired. */
    void dropUnusedVertices() {
        boolean[] used = new boolean[vertexCount];
        for (int corner = 0; corner < cornerCount; corner++) {
            used[corners[corner]] = true;
        }
        int[] renumbered = new int[vertexCount];
        vertexCount = 0;
        for (int vertex = 0; vertex < used.length; vertex++) {
            if (used[vertex]) {
                System.arraycopy(positions, 3 * vertex, positions, 3 * vertexCount, 3);
                renumbered[vertex] = vertexCount++;
            }
        }
        for (int corner = 0; corner < cornerCount; corner++) {
            corners[corner] = renumbered[corners[corner]];
        }
    }

    Repaired repair(boolean fillHoles) {
        findings.repair(shortFaces, "skipped # face(|s) of one or two vertices");
        return Repair.of(
                Arrays.copyOf(positions, 3 * vertexCount),
                Arrays.copyOf(corners, cornerCount),
                Arrays.copyOf(polygonEnds, polygonCount),
                unindexed,
                fillHoles,
                findings);
    }
}
