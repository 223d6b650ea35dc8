package org.surfaceflow.io;

import java.util.Arrays;
import java.util.List;
import org.surfaceflow.geometry.InvalidMeshException;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.repair.Repaired;

/** Vertices and polygons as a file lists them. It grows with what is read, never with what a header claims. */
final class PolygonSoup {
    private double[] positions = new double[3 * 256];
    private int[] corners = new int[1024];
    private int[] polygonEnds = new int[256];
    private int vertexCount;
    private int cornerCount;
    private int polygonCount;
    private boolean unindexed;

    /** Says that the format gives each face vertices of its own, so that joining equal ones is no repair. */
    void markUnindexed() {
        unindexed = true;
    }

    boolean isUnindexed() {
        return unindexed;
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

    /** Closes a polygon of at least three corners. */
    void endPolygon() {
        if (polygonCount == polygonEnds.length) {
            polygonEnds = Arrays.copyOf(polygonEnds, 2 * polygonEnds.length);
        }
        polygonEnds[polygonCount++] = cornerCount;
    }

    Repaired repair(boolean fillHoles) {
        int triangles = cornerCount - 2 * polygonCount;
        try {
            return new Repaired(toSurface(), List.of(), List.of(), null, vertexCount, triangles);
        } catch (InvalidMeshException e) {
            List<String> problems = e.problems().stream().map(Object::toString).toList();
            return new Repaired(null, List.of(), problems, e, vertexCount, triangles);
        }
    }

    /** Triangulates, validates and turns the whole outward; a cavity keeps its sense relative to the rest. */
    Surface toSurface() {
        double[] usedPositions = Arrays.copyOf(positions, 3 * vertexCount);
        Surface surface = Surface.of(usedPositions, fans(false));
        return surface.volume() < 0 ? Surface.of(usedPositions, fans(true)) : surface;
    }

    private int[] fans(boolean reversed) {
        int[] triangles = new int[3 * (cornerCount - 2 * polygonCount)];
        int filled = 0;
        int start = 0;
        for (int polygon = 0; polygon < polygonCount; polygon++) {
            for (int corner = start + 2; corner < polygonEnds[polygon]; corner++) {
                triangles[filled++] = corners[start];
                triangles[filled++] = corners[reversed ? corner : corner - 1];
                triangles[filled++] = corners[reversed ? corner - 1 : corner];
            }
            start = polygonEnds[polygon];
        }
        return triangles;
    }
}
