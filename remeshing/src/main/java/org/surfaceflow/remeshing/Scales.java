package org.surfaceflow.remeshing;

import org.surfaceflow.geometry.Surface;

/**
 * The range of sizes that a mesh may use.
 *
 * @param coarse the edge length where the surface is flat
 * @param fine the edge length below which curvature is no longer followed
 * @param maxVertices the most vertices allowed
 */
public record Scales(double coarse, double fine, int maxVertices) {
    /** The angle by which the normal should turn along an edge: about 16 edges round a cylinder. */
    static final double TURN = 0.4;

    /** Returns the girth at which a neck is cut; it then still has about eight edges round it. */
    public double neckGirth() {
        return 8 * fine;
    }

    /** Returns the edge length of equilateral triangles that cover an area with so many vertices. */
    public static double edgeFor(double area, int vertices) {
        return Math.sqrt(2 * area / (Math.sqrt(3) * vertices));
    }

    /** Returns the radius of the sphere with each body's area. */
    public static double[] bodySizes(Surface surface) {
        double[] sizes = surface.componentAreas();
        for (int body = 0; body < sizes.length; body++) {
            sizes[body] = Math.sqrt(sizes[body] / (4 * Math.PI));
        }
        return sizes;
    }

    /** Returns each body's number of vertices. */
    public static int[] bodyVertexCounts(Surface surface) {
        int[] counts = new int[surface.connectivity().componentCount()];
        for (int vertex = 0; vertex < surface.vertexCount(); vertex++) {
            counts[surface.connectivity().componentOf(vertex)]++;
        }
        return counts;
    }

    /** Returns the finest edge length on a body, which even a tiny one needs a few dozen vertices of. */
    double fineOn(double bodySize) {
        return Math.min(fine, TURN * bodySize);
    }
}
