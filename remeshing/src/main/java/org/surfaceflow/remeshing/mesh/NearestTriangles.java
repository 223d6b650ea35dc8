package org.surfaceflow.remeshing.mesh;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.search.BoxTree;
import org.surfaceflow.kernel.topology.HalfEdges;

/** Numbered triangles that do not move, and the search for those near a point. */
public final class NearestTriangles {
    private final Triangle[] triangles;
    private final BoxTree tree;

    public NearestTriangles(int count, IntFunction<Triangle> numbered) {
        triangles = new Triangle[count];
        Arrays.setAll(triangles, numbered);
        tree = new BoxTree(count, 1, (number, boxes, box) -> {
            Triangle triangle = triangles[number];
            boxes.include(box, triangle.a().x(), triangle.a().y(), triangle.a().z());
            boxes.include(box, triangle.b().x(), triangle.b().y(), triangle.b().z());
            boxes.include(box, triangle.c().x(), triangle.c().y(), triangle.c().z());
        });
    }

    public NearestTriangles(Surface surface) {
        this(surface.triangleCount(), number -> Triangle.of(surface, number));
    }

    public BoxTree tree() {
        return tree;
    }

    public Triangle get(int number) {
        return triangles[number];
    }

    /** Offers the triangles within reach and some beyond, roughly the nearest first, until one is accepted. */
    public boolean any(Vector3 point, double reach, IntPredicate accepted) {
        return search(point, reach, (number, bound) -> accepted.test(number) ? -1 : bound) < 0;
    }

    /** Returns the nearest of the eligible triangles within reach, or {@link HalfEdges#NONE}. */
    public int nearest(Vector3 point, double reach, IntPredicate eligible) {
        int[] best = {NONE};
        search(point, reach, (number, bound) -> {
            double squared = triangles[number].squaredDistance(point);
            if (squared < bound && eligible.test(number)) {
                best[0] = number;
                return squared;
            }
            return bound;
        });
        return best[0];
    }

    private double search(Vector3 point, double reach, BoxTree.NearbyVisitor visitor) {
        return tree.forEachNear(point.x(), point.y(), point.z(), reach * reach, visitor);
    }
}
