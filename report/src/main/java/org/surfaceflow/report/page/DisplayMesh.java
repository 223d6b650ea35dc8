package org.surfaceflow.report.page;

import java.util.Arrays;
import org.surfaceflow.geometry.Surface;

/** Triangles to draw, which need not form a valid surface, with fields per vertex, and a quality and fields per triangle. */
@SuppressWarnings("ArrayRecordComponent") // never compared
record DisplayMesh(double[] positions, int[] corners, double[][] fields, double[] quality, double[][] faceFields) {
    static DisplayMesh of(Surface surface, double[][] fields, double[][] faceFields) {
        // Twice the inradius over the circumradius. The page's rounded positions would misjudge the smallest triangles.
        double[] quality = new double[surface.triangleCount()];
        Arrays.setAll(quality, triangle -> 2 / surface.sigma(triangle));
        return new DisplayMesh(surface.positions(), surface.connectivity().corners(), fields, quality, faceFields);
    }

    int vertexCount() {
        return positions.length / 3;
    }
}
