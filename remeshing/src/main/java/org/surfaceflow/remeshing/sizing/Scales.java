package org.surfaceflow.remeshing.sizing;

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

    /** Returns the finest edge length on a body, which even a tiny one needs a few dozen vertices of. */
    double fineOn(double bodySize) {
        return Math.min(fine, TURN * bodySize);
    }
}
