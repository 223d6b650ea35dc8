package org.surfaceflow.remeshing.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/** Measures of each body, that is of each connected component, of a surface. */
public final class Bodies {
    private Bodies() {}

    /** Returns the body of each vertex. */
    public static int[] byVertex(Surface surface) {
        return IntStream.range(0, surface.vertexCount())
                .map(surface.connectivity()::componentOf)
                .toArray();
    }

    /** Returns the radius of the sphere with each body's area. */
    public static double[] sizes(Surface surface) {
        double[] sizes = surface.componentAreas();
        Arrays.setAll(sizes, body -> Math.sqrt(sizes[body] / (4 * Math.PI)));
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
}
