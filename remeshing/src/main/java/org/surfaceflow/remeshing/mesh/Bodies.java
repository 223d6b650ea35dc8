package org.surfaceflow.remeshing.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.topology.HalfEdges;

/** Measures of each body, that is of each connected component, of a surface. */
public final class Bodies {
    private Bodies() {}

    /** Returns the body of each vertex. */
    public static int[] byVertex(Surface surface) {
        int[] bodies = new int[surface.vertexCount()];
        for (int vertex = 0; vertex < bodies.length; vertex++) {
            bodies[vertex] = surface.connectivity().componentOf(vertex);
        }
        return bodies;
    }

    /** Returns the body of a triangle. */
    public static int of(Surface surface, int triangle) {
        return surface.connectivity().componentOf(surface.connectivity().corner(triangle, 0));
    }

    /** Returns the radius of the sphere with each body's area. */
    public static double[] sizes(Surface surface) {
        double[] sizes = surface.componentAreas();
        Arrays.setAll(sizes, body -> Math.sqrt(sizes[body] / (4 * Math.PI)));
        return sizes;
    }

    /** Returns the sizes that bound each body's edges. A sheet with pinned rims need not be round, so it has none. */
    public static double[] sizesToResolve(Surface surface) {
        double[] sizes = sizes(surface);
        withPinnedRim(surface).stream().forEach(body -> sizes[body] = Double.POSITIVE_INFINITY);
        return sizes;
    }

    public static int[] vertexCounts(Surface surface) {
        int[] counts = new int[surface.connectivity().componentCount()];
        for (int body : byVertex(surface)) {
            counts[body]++;
        }
        return counts;
    }

    /** Returns the mean position of the vertices of each of some bodies. */
    public static List<Vector3> centres(Surface surface, IntPredicate chosen) {
        int[] counts = vertexCounts(surface);
        double[] sums = new double[3 * counts.length];
        for (int vertex = 0; vertex < surface.vertexCount(); vertex++) {
            int body = surface.connectivity().componentOf(vertex);
            Vector3.at(sums, body).plus(surface.position(vertex)).storeAt(sums, body);
        }
        return IntStream.range(0, counts.length)
                .filter(chosen)
                .mapToObj(body -> Vector3.at(sums, body).times(1.0 / counts[body]))
                .toList();
    }

    /** Returns the bodies that have any of some vertices. */
    public static BitSet having(Surface surface, IntPredicate vertices) {
        BitSet bodies = new BitSet();
        IntStream.range(0, surface.vertexCount())
                .filter(vertices)
                .map(surface.connectivity()::componentOf)
                .forEach(bodies::set);
        return bodies;
    }

    /** Returns the bodies of which a whole rim is pinned. */
    public static BitSet withPinnedRim(Surface surface) {
        BitSet bodies = new BitSet();
        for (int[] rim : surface.connectivity().rims()) {
            if (Arrays.stream(rim).allMatch(surface::isPinned)) {
                bodies.set(surface.connectivity().componentOf(rim[0]));
            }
        }
        return bodies;
    }

    /**
     * Returns the thickness of the plate with a surface's volume and area. A sheet with pinned rims has no other side.
     */
    public static double thickness(Surface surface) {
        return !withPinnedRim(surface).isEmpty()
                ? Double.POSITIVE_INFINITY
                : 2 * Math.abs(surface.volume()) / surface.area();
    }

    /** Returns the corners of the triangle that is nearest to each place, and of all within a distance of it. */
    public static BitSet verticesNear(Surface surface, List<Vector3> places, double distance) {
        BitSet vertices = new BitSet();
        if (places.isEmpty()) {
            return vertices;
        }
        NearestTriangles triangles = new NearestTriangles(surface);
        for (Vector3 place : places) {
            int nearest = triangles.nearest(place, Double.POSITIVE_INFINITY, any -> true);
            triangles.any(place, distance + Math.sqrt(triangles.get(nearest).squaredDistance(place)), triangle -> {
                boolean near =
                        triangle == nearest || triangles.get(triangle).squaredDistance(place) < distance * distance;
                for (int k = 0; k < 3 && near; k++) {
                    vertices.set(surface.connectivity().corner(triangle, k));
                }
                return false;
            });
            vertices.set(surface.connectivity().corner(nearest, 0));
        }
        return vertices;
    }

    /** Returns the mean length of the edges that leave some vertices; it is infinite if there are none. */
    public static double edgeAt(Surface surface, BitSet vertices) {
        int[] corners = surface.connectivity().corners();
        return IntStream.range(0, corners.length)
                .filter(edge -> vertices.get(corners[edge]))
                .mapToDouble(edge -> surface.position(corners[HalfEdges.next(edge)])
                        .minus(surface.position(corners[edge]))
                        .length())
                .average()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
