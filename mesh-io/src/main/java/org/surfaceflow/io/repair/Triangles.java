package org.surfaceflow.io.repair;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;

/** Triangles that need not form a surface. Half-edge h runs from corner h to the next corner of triangle h / 3. */
final class Triangles {
    final double[] positions;
    final int[] corners;

    Triangles(double[] positions, int[] corners) {
        this.positions = positions;
        this.corners = corners;
    }

    /** Cuts polygons into fans, which keep their edges and their planes, though not the shape of a concave one. */
    static Triangles fans(double[] positions, List<int[]> polygons) {
        IntStream.Builder fans = IntStream.builder();
        for (int[] polygon : polygons) {
            for (int corner = 2; corner < polygon.length; corner++) {
                fans.add(polygon[0]).add(polygon[corner - 1]).add(polygon[corner]);
            }
        }
        return new Triangles(positions, fans.build().toArray());
    }

    static int next(int halfEdge) {
        return halfEdge % 3 == 2 ? halfEdge - 2 : halfEdge + 1;
    }

    static int previous(int halfEdge) {
        return halfEdge % 3 == 0 ? halfEdge + 2 : halfEdge - 1;
    }

    int vertexCount() {
        return positions.length / 3;
    }

    int count() {
        return corners.length / 3;
    }

    int from(int halfEdge) {
        return corners[halfEdge];
    }

    int to(int halfEdge) {
        return corners[next(halfEdge)];
    }

    int apex(int halfEdge) {
        return corners[previous(halfEdge)];
    }

    Vector3 point(int vertex) {
        return Vector3.at(positions, vertex);
    }

    Vector3 along(int halfEdge) {
        return point(to(halfEdge)).minus(point(from(halfEdge)));
    }

    /** Returns the normal whose length is twice the area. */
    Vector3 normal(int triangle) {
        return along(3 * triangle).cross(along(3 * triangle + 1));
    }

    boolean isCollapsed(int triangle) {
        int h = 3 * triangle;
        return from(h) == to(h) || to(h) == apex(h) || apex(h) == from(h);
    }

    void reverse(int triangle) {
        int second = corners[3 * triangle + 1];
        corners[3 * triangle + 1] = corners[3 * triangle + 2];
        corners[3 * triangle + 2] = second;
    }

    Triangles without(IntPredicate dropped) {
        int[] kept = new int[corners.length];
        int filled = 0;
        for (int triangle = 0; triangle < count(); triangle++) {
            if (!dropped.test(triangle)) {
                System.arraycopy(corners, 3 * triangle, kept, filled, 3);
                filled += 3;
            }
        }
        return new Triangles(positions, filled == kept.length ? kept : Arrays.copyOf(kept, filled));
    }

    Triangles renamed(int[] newVertex) {
        int[] renamed = new int[corners.length];
        Arrays.setAll(renamed, corner -> newVertex[corners[corner]]);
        return new Triangles(positions, renamed);
    }

    /** Drops unused vertices, and keeps the order of the rest. */
    Triangles compacted() {
        boolean[] used = new boolean[vertexCount()];
        for (int vertex : corners) {
            used[vertex] = true;
        }
        int[] newVertex = new int[used.length];
        int count = 0;
        for (int vertex = 0; vertex < used.length; vertex++) {
            newVertex[vertex] = used[vertex] ? count++ : -1;
        }
        if (count == used.length) {
            return this;
        }
        double[] kept = new double[3 * count];
        for (int vertex = 0; vertex < used.length; vertex++) {
            if (used[vertex]) {
                System.arraycopy(positions, 3 * vertex, kept, 3 * newVertex[vertex], 3);
            }
        }
        return new Triangles(kept, renamed(newVertex).corners);
    }
}
