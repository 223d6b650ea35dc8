package org.surfaceflow.geometry;

import org.surfaceflow.geometry.shapes.GeodesicSphere;
import org.surfaceflow.geometry.shapes.MeshBuilder;
import org.surfaceflow.geometry.shapes.Mesher;

/** How finely a built-in shape is meshed. A request is met as nearly as the shape's pattern of triangles allows. */
public final class Resolution {
    /** The shape's usual number of vertices, or more where a thin part needs them. */
    public static final Resolution DEFAULT = new Resolution(0, 0);

    static final int MIN_VERTICES = 12;
    static final int MAX_VERTICES = 10_000_000;

    /** A mesh of equilateral triangles with edge 1 has this area for each vertex. */
    private static final double AREA_PER_VERTEX = Math.sqrt(3) / 2;

    // At most one is set; the other is 0.
    private final double edge;
    private final int vertices;

    private Resolution(double edge, int vertices) {
        this.edge = edge;
        this.vertices = vertices;
    }

    /**
     * Asks for edges of about this length. Edges longer than the shape's thinnest part give poor triangles there.
     *
     * @throws IllegalArgumentException unless the length is positive and finite
     */
    public static Resolution edge(double length) {
        if (!(length > 0 && Double.isFinite(length))) {
            throw new IllegalArgumentException("edge must be a positive length, not " + length);
        }
        return new Resolution(length, 0);
    }

    /**
     * Asks for about this many vertices.
     *
     * @throws IllegalArgumentException unless the count is from 12 to 10,000,000
     */
    public static Resolution vertices(int count) {
        if (count < MIN_VERTICES || count > MAX_VERTICES) {
            throw new IllegalArgumentException(
                    "vertices must be from " + MIN_VERTICES + " to " + MAX_VERTICES + ", not " + count);
        }
        return new Resolution(0, count);
    }

    /** Returns the number of vertices that this resolution asks for on a surface with this area. */
    private int vertexCount(double area, int defaultVertices) {
        if (edge > 0) {
            return (int) Math.max(MIN_VERTICES, withinLimit(area / (AREA_PER_VERTEX * edge * edge)));
        }
        return vertices > 0 ? vertices : defaultVertices;
    }

    Surface mesh(Mesher mesher, int defaultVertices) {
        double chosen = edge > 0 ? edge : edgeFor(mesher, vertexCount(mesher.area(), defaultVertices));
        if (edge == 0 && vertices == 0) {
            chosen = Math.min(chosen, mesher.thinnestPart());
        }
        // The estimate comes first because an exact count of an absurd mesh takes long.
        withinLimit(mesher.area() / (AREA_PER_VERTEX * chosen * chosen));
        withinLimit(mesher.vertexCount(chosen));
        return surface(mesher.mesh(chosen));
    }

    /** Meshes the unit sphere for a shape of this area that is its image. */
    Surface unitSphere(double area, int defaultVertices) {
        return surface(GeodesicSphere.withAbout(vertexCount(area, defaultVertices)));
    }

    private static Surface surface(MeshBuilder mesh) {
        return Surface.allowingRims(mesh.positions, mesh.corners());
    }

    /** Rows hold whole numbers of edges, so the count jumps about: tries lengths around the estimate. */
    private static double edgeFor(Mesher mesher, int wanted) {
        double estimate = Math.sqrt(mesher.area() / (AREA_PER_VERTEX * wanted));
        double best = estimate;
        double bestMiss = Double.POSITIVE_INFINITY;
        for (int step = -40; step <= 80; step++) {
            double candidate = estimate * (1 + step / 400.0);
            double miss = Math.abs(mesher.vertexCount(candidate) - wanted);
            if (miss < bestMiss) {
                best = candidate;
                bestMiss = miss;
            }
        }
        return best;
    }

    private static double withinLimit(double count) {
        // The margin admits the nearest pattern to a request for the largest count.
        if (count > 1.01 * MAX_VERTICES) {
            throw new IllegalArgumentException("the shape would have more than " + MAX_VERTICES
                    + " vertices; choose a longer edge or fewer vertices");
        }
        return count;
    }
}
