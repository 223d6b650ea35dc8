package org.surfaceflow.remeshing.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.TriangleFormulas;

/** Measures of each body, that is of each connected component, of a surface. */
public final class Bodies {
    private Bodies() {}

    /** Returns the body of each vertex. */
    public static int[] byVertex(Surface surface) {
        int[] bodies = new int[surface.vertexCount()];
        Arrays.setAll(bodies, surface.connectivity()::componentOf);
        return bodies;
    }

    /** Returns the lowest vertex of each body. */
    public static int[] firstVertices(Surface surface) {
        int[] first = new int[surface.connectivity().componentCount()];
        for (int vertex = surface.vertexCount() - 1; vertex >= 0; vertex--) {
            first[surface.connectivity().componentOf(vertex)] = vertex;
        }
        return first;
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

    /** Returns the centroid of each of some bodies. */
    public static List<Vector3> centres(Surface surface, IntPredicate chosen) {
        double[] x = surface.positions(), areas = surface.componentAreas();
        double[] masses = TriangleFormulas.lumpedMasses(surface.connectivity().corners(), x);
        double[] sums = new double[3 * areas.length];
        for (int i = 0; i < x.length; i++) {
            int body = surface.connectivity().componentOf(i / 3);
            sums[3 * body + i % 3] += masses[i / 3] / areas[body] * x[i];
        }
        return IntStream.range(0, areas.length)
                .filter(chosen)
                .mapToObj(body -> Vector3.at(sums, body))
                .toList();
    }

    /** Returns the bodies that have any of some vertices. */
    public static BitSet having(Surface surface, IntPredicate vertices) {
        return Bits.of(Bits.below(surface.vertexCount(), vertices).stream().map(surface.connectivity()::componentOf));
    }

    /** Returns the bodies of which a whole rim is pinned. */
    public static BitSet withPinnedRim(Surface surface) {
        return Bits.of(surface.connectivity().rims().stream()
                .filter(rim -> Arrays.stream(rim).allMatch(surface::isPinned))
                .mapToInt(rim -> surface.connectivity().componentOf(rim[0])));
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
        NearestTriangles triangles = new NearestTriangles(surface);
        BitSet near = new BitSet();
        for (Vector3 place : places) {
            near.set(triangles.nearest(place, Double.POSITIVE_INFINITY, any -> true));
            triangles.forEachWithin(place, distance, near::set);
        }
        return Bits.of(cornersOf(surface, near.stream().toArray()));
    }

    /** Returns the vertices of some bodies. */
    public static BitSet verticesOf(Surface surface, IntPredicate bodies) {
        return Bits.below(
                surface.vertexCount(),
                vertex -> bodies.test(surface.connectivity().componentOf(vertex)));
    }

    /** Returns the pinned vertices. */
    public static BitSet pins(Surface surface) {
        return Bits.below(surface.vertexCount(), surface::isPinned);
    }

    /** Returns the vertices of all rims. */
    public static IntStream onRims(Surface surface) {
        return surface.connectivity().rims().stream().flatMapToInt(Arrays::stream);
    }

    /** Returns the corners of some triangles. */
    public static IntStream cornersOf(Surface surface, int... triangles) {
        return IntStream.range(0, 3 * triangles.length)
                .map(k -> surface.connectivity().corner(triangles[k / 3], k % 3));
    }

    /** Returns whether all corners of a triangle are pinned. */
    public static boolean isPinned(Surface surface, int triangle) {
        return surface.hasPins() && cornersOf(surface, triangle).allMatch(surface::isPinned);
    }

    /** Returns the largest sigma of the triangles that are pinned, or zero. */
    public static double pinnedSigma(Surface surface) {
        return IntStream.range(0, surface.hasPins() ? surface.triangleCount() : 0)
                .filter(triangle -> isPinned(surface, triangle))
                .mapToDouble(surface::sigma)
                .reduce(0, Math::max);
    }
}
