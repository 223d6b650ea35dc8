package org.surfaceflow.remeshing.mesh;

import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.search.TriangleSearch;

/** Numbered triangles that do not move, and a {@link TriangleSearch} over them. */
public final class NearestTriangles {
    private final int[] corners;
    private final double[] positions;
    private final TriangleSearch search;

    public NearestTriangles(int count, IntFunction<Triangle> numbered) {
        corners = IntStream.range(0, 3 * count).toArray();
        positions = new double[9 * count];
        for (int number = 0; number < count; number++) {
            Triangle triangle = numbered.apply(number);
            triangle.a().storeAt(positions, 3 * number);
            triangle.b().storeAt(positions, 3 * number + 1);
            triangle.c().storeAt(positions, 3 * number + 2);
        }
        search = new TriangleSearch(corners, positions);
    }

    public NearestTriangles(Surface surface) {
        corners = surface.connectivity().corners();
        positions = surface.positions();
        search = new TriangleSearch(corners, positions);
    }

    public TriangleSearch search() {
        return search;
    }

    public Triangle get(int number) {
        return new Triangle(corner(3 * number), corner(3 * number + 1), corner(3 * number + 2));
    }

    private Vector3 corner(int at) {
        return Vector3.at(positions, corners[at]);
    }

    /** Offers the triangles within a distance of a point. */
    public void forEachWithin(Vector3 point, double distance, IntConsumer action) {
        search.from(point.x(), point.y(), point.z()).first(distance, triangle -> {
            if (get(triangle).squaredDistance(point) < distance * distance) {
                action.accept(triangle);
            }
            return false;
        });
    }

    /** Returns the nearest of the eligible triangles within reach, or else -1. */
    public int nearest(Vector3 point, double reach, IntPredicate eligible) {
        return search.from(point.x(), point.y(), point.z()).nearest(reach, eligible);
    }
}
