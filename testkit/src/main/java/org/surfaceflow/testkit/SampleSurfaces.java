package org.surfaceflow.testkit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Resolution;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/** The surfaces that flows are tried on: smooth, of about unit size, and without a symmetry that could hide a fault. */
final class SampleSurfaces {
    private SampleSurfaces() {}

    static Surface ovoid(int vertices) {
        return Shapes.sphere(1, Resolution.vertices(vertices))
                .surface()
                .map(p -> new Vector3(
                        1.4 * p.x() + 0.1 * p.y() * p.y(),
                        p.y() + 0.15 * p.x() * p.z(),
                        0.8 * p.z() + 0.1 * p.x() + 0.1 * p.x() * p.x()));
    }

    /** Returns a torus, which has the saddles that the ovoid lacks. */
    static Surface torus(int vertices) {
        return Shapes.torus(1, 0.5, Resolution.vertices(vertices))
                .surface()
                .map(p -> new Vector3(1.1 * p.x(), p.y(), p.z() * (1 + 0.1 * p.x())));
    }

    /** Returns two bodies of unequal size, which a flow may want to trade volume between. */
    static Surface pair() {
        Surface large = ofPair(0);
        double[] small = ofPair(1).positions();
        double[] positions = Arrays.copyOf(large.positions(), 2 * small.length);
        System.arraycopy(small, 0, positions, small.length, small.length);
        int[] corners = large.connectivity().corners();
        int[] both = new int[2 * corners.length];
        Arrays.setAll(both, k -> corners[k % corners.length] + k / corners.length * large.vertexCount());
        return Surface.of(positions, both);
    }

    /** Returns one of those two. */
    static Surface ofPair(int body) {
        return body == 0 ? ovoid(92) : ovoid(92).map(p -> p.times(0.6).plus(new Vector3(4, 0, 0)));
    }

    /** Returns half an ellipsoid, which is open. */
    static Surface dome(int vertices) {
        return Shapes.island(new Vector3(2, 2, 1), Resolution.vertices(vertices))
                .surface()
                .map(Vector3::unit)
                .map(p -> new Vector3(1.2 * p.x(), p.y(), 0.8 * p.z()));
    }

    /** Returns the same surface with its vertices numbered from the other end. */
    static Surface numberedBackwards(Surface surface) {
        int last = surface.vertexCount() - 1;
        double[] positions = surface.positions();
        for (int vertex = 0; vertex <= last; vertex++) {
            surface.position(last - vertex).storeAt(positions, vertex);
        }
        int[] corners = surface.connectivity().corners();
        return Surface.of(positions, Arrays.stream(corners).map(v -> last - v).toArray())
                .withFields(surface.fields().stream()
                        .map(field -> field.withValues(IntStream.rangeClosed(0, last)
                                .mapToDouble(v -> field.value(last - v, 0))
                                .toArray()))
                        .toList());
    }
}
