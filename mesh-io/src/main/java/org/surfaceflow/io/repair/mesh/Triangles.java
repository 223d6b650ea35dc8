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
    /** Faces within this angle, in radians, lie in one plane. */
    public static final double CONTACT_ANGLE = 1e-4;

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

    /** Tells whether two vectors point the same way, within the contact angle. */
    public static boolean areParallel(Vector3 one, Vector3 other) {
        return one.cross(other).length() < CONTACT_ANGLE * one.dot(other);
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

    /** Returns the greatest distance of a vertex from the first. */
    public double extent() {
        return IntStream.range(0, vertexCount())
                .mapToDouble(vertex -> point(vertex).minus(point(0)).length())
                .max()
                .orElse(0);
    }

    /** Takes each triangle's group, named by a triangle, and returns the groups' signed volumes about one point. */
    public double[] volumes(int[] group) {
        double[] volumes = new double[count()];
        for (int triangle = 0; triangle < count(); triangle++) {
            volumes[group[triangle]] +=
                    point(from(3 * triangle)).minus(point(from(0))).dot(normal(triangle)) / 6;
        }
        return volumes;
    }

    /** Returns how much more signed volume other triangles have, about this mesh's first vertex. */
    public double volumeUpTo(Triangles other) {
        return other.equals(this) ? 0 : other.volumeAbout(point(0)) - volumeAbout(point(0));
    }

    private double volumeAbout(Vector3 apex) {
        return IntStream.range(0, count())
                .mapToDouble(triangle -> point(from(3 * triangle)).minus(apex).dot(normal(triangle)) / 6)
                .sum();
    }

    /** Writes a triangle's vertices, and returns their number. */
    public int copyCorners(int triangle, int[] into) {
        System.arraycopy(corners, 3 * triangle, into, 0, 3);
        return 3;
    }

    /** Tells whether two triangles have the same vertices in opposite senses. */
    public boolean areOpposite(int one, int other) {
        for (int h = 3 * other; h < 3 * other + 3; h++) {
            if (from(h) == to(3 * one) && to(h) == from(3 * one)) {
                return apex(h) == apex(3 * one);
            }
        }
        return false;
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

    /** Replaces the edge between two triangles by the one between their apexes. Their half-edges are numbered anew. */
    public void flip(int halfEdge, int twin) {
        corners[next(halfEdge)] = apex(twin);
        corners[next(twin)] = apex(halfEdge);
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

    /** Adds vertices after the present ones. */
    public Triangles withPoints(List<Vector3> points) {
        double[] more = Arrays.copyOf(positions, positions.length + 3 * points.size());
        for (int i = 0; i < points.size(); i++) {
            points.get(i).storeAt(more, vertexCount() + i);
        }
        return new Triangles(more, corners);
    }

    /** Adds triangles after the present ones. */
    public Triangles withCorners(IntStream more) {
        return new Triangles(
                positions, IntStream.concat(Arrays.stream(corners), more).toArray());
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
