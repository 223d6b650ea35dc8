package org.surfaceflow.report.page;

import org.surfaceflow.geometry.Surface;

/** Triangles to draw, which need not form a valid surface, with fields per vertex and a quality per triangle. */
final class DisplayMesh {
    final double[] positions;
    final int[] corners;
    final double[][] fields;
    final double[] quality;

    DisplayMesh(double[] positions, int[] corners, double[][] fields, double[] quality) {
        this.positions = positions;
        this.corners = corners;
        this.fields = fields;
        this.quality = quality;
    }

    static DisplayMesh of(Surface surface, double[][] fields) {
        double[] positions = surface.positions();
        int[] corners = surface.connectivity().corners();
        // Not left to the page, whose rounded positions would misjudge the smallest triangles.
        double[] quality = new double[corners.length / 3];
        for (int t = 0; t < quality.length; t++) {
            quality[t] = quality(positions, 3 * corners[3 * t], 3 * corners[3 * t + 1], 3 * corners[3 * t + 2]);
        }
        return new DisplayMesh(positions, corners, fields, quality);
    }

    int vertexCount() {
        return positions.length / 3;
    }

    /** Returns twice the inradius over the circumradius: 1 if equilateral, 0 if flat. */
    private static double quality(double[] positions, int i, int j, int k) {
        double a = distance(positions, j, k);
        double b = distance(positions, k, i);
        double c = distance(positions, i, j);
        double quality = (b + c - a) / a * ((c + a - b) / b) * ((a + b - c) / c);
        return quality > 0 ? quality : 0;
    }

    private static double distance(double[] positions, int i, int j) {
        double x = positions[i] - positions[j];
        double y = positions[i + 1] - positions[j + 1];
        double z = positions[i + 2] - positions[j + 2];
        return Math.sqrt(x * x + y * y + z * z);
    }
}
