package org.surfaceflow.io.repair.mesh;

import static org.surfaceflow.kernel.topology.HalfEdges.next;
import static org.surfaceflow.kernel.topology.HalfEdges.previous;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.TriangleFormulas;
import org.surfaceflow.kernel.topology.DisjointSets;
import org.surfaceflow.kernel.topology.HalfEdges;

/** Triangles that need not form a surface. Their half-edges are numbered as in {@link HalfEdges}. */
public final class Triangles {
    public final double[] positions;
    public final int[] corners;

    public Triangles(double[] positions, int[] corners) {
        this.positions = positions;
        this.corners = corners;
    }

    /** Cuts polygons into fans, which keep their edges and their planes, though not the shape of a concave one. */
    public static Triangles fans(double[] positions, List<int[]> polygons) {
        IntStream.Builder fans = IntStream.builder();
        for (int[] polygon : polygons) {
            for (int corner = 2; corner < polygon.length; corner++) {
                fans.add(polygon[0]).add(polygon[corner - 1]).add(polygon[corner]);
            }
        }
        return new Triangles(positions, fans.build().toArray());
    }

    /** Returns, by triangle, the lowest triangle that can be reached from it across manifold edges. */
    public static int[] patches(HalfEdges edges) {
        DisjointSets patches = new DisjointSets(edges.count() / 3);
        for (int h = 0; h < edges.count(); h++) {
            if (edges.isManifold(h)) {
                patches.join(h / 3, edges.mate(h) / 3);
            }
        }
        return patches.roots();
    }

    public HalfEdges halfEdges() {
        return new HalfEdges(corners, vertexCount());
    }

    public int vertexCount() {
        return positions.length / 3;
    }

    public int count() {
        return corners.length / 3;
    }

    public int from(int halfEdge) {
        return corners[halfEdge];
    }

    public int to(int halfEdge) {
        return corners[next(halfEdge)];
    }

    public int apex(int halfEdge) {
        return corners[previous(halfEdge)];
    }

    public Vector3 point(int vertex) {
        return Vector3.at(positions, vertex);
    }

    public Vector3 along(int halfEdge) {
        return point(to(halfEdge)).minus(point(from(halfEdge)));
    }

    /** Returns the normal whose length is twice the area. */
    public Vector3 normal(int triangle) {
        double[] normal = new double[3];
        TriangleFormulas.areaNormal(corners, positions, triangle, normal);
        return Vector3.at(normal, 0);
    }

    public boolean isCollapsed(int triangle) {
        int h = 3 * triangle;
        return from(h) == to(h) || to(h) == apex(h) || apex(h) == from(h);
    }

    public void reverse(int triangle) {
        int second = corners[3 * triangle + 1];
        corners[3 * triangle + 1] = corners[3 * triangle + 2];
        corners[3 * triangle + 2] = second;
    }

    public Triangles without(IntPredicate dropped) {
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

    public Triangles renamed(int[] newVertex) {
        int[] renamed = new int[corners.length];
        Arrays.setAll(renamed, corner -> newVertex[corners[corner]]);
        return new Triangles(positions, renamed);
    }

    /** Drops unused vertices, and keeps the order of the rest. */
    public Triangles compacted() {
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
