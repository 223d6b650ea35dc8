package org.surfaceflow.remeshing.grid;

import static org.surfaceflow.kernel.topology.HalfEdges.next;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.search.BoxTree;

/**
 * Fills the narrow gaps between the rims of a mesh whose pieces lie on one smooth surface. A front advances from the
 * rims: each of its edges takes the vertex that sees it under the widest angle, as in a Delaunay triangulation.
 */
final class Seam {
    /** The cosine between normals below which two vertices lie on different sheets. */
    private static final double SAME_SHEET = 0.2;

    /** A vertex that is further from an edge than this many of the longest edges there is across no gap. */
    private static final double REACH = 4;

    /** A vertex of the rims, with the corners of the front that lie at it. */
    private record Point(int vertex, Vector3 position, Vector3 normal, List<Corner> corners) {}

    /** The open angle runs counterclockwise from the next corner to the previous one. */
    private static final class Corner {
        final Point point;
        Corner next = this;
        Corner previous = this;

        Corner(Point point) {
            this.point = point;
            point.corners.add(this);
        }

        void leadTo(Corner other) {
            next = other;
            other.previous = this;
        }

        boolean opensTowards(Point other) {
            return turnTo(other) < turnTo(previous.point);
        }

        private double turnTo(Point other) {
            Vector3 from = next.point.position.minus(point.position).cross(point.normal);
            Vector3 to = other.position.minus(point.position).cross(point.normal);
            double angle = StrictMath.atan2(from.cross(to).dot(point.normal), from.dot(to));
            return angle < 0 ? angle + 2 * Math.PI : angle;
        }
    }

    private record Edge(int from, int to) {}

    private final Assembly mesh;
    private final Point[] points;
    private final BoxTree tree;
    private final Set<Edge> edges = new HashSet<>();
    private final Deque<Corner> pending = new ArrayDeque<>();
    private final double width;

    private Seam(Assembly mesh, IntFunction<Vector3> normalAt, double width) {
        this.mesh = mesh;
        this.width = width;
        int[] rims = mesh.rims();
        int[] corners = mesh.corners();
        points = new Point[rims.length];
        Map<Integer, Corner> byVertex = new HashMap<>();
        for (int k = 0; k < rims.length; k++) {
            Vector3 position = mesh.position(corners[rims[k]]);
            points[k] = new Point(corners[rims[k]], position, normalAt.apply(corners[rims[k]]), new ArrayList<>());
            pending.add(new Corner(points[k]));
            byVertex.put(points[k].vertex, pending.getLast());
        }
        for (int k = 0; k < rims.length; k++) {
            Corner corner = points[k].corners.get(0);
            byVertex.getOrDefault(corners[next(rims[k])], corner).leadTo(corner);
        }
        BitSet onRims = new BitSet();
        byVertex.keySet().forEach(onRims::set);
        for (int edge = 0; edge < corners.length; edge++) {
            if (onRims.get(corners[edge]) && onRims.get(corners[next(edge)])) {
                edges.add(new Edge(corners[edge], corners[next(edge)]));
            }
        }
        tree = new BoxTree(points.length, 4, (k, boxes, box) -> {
            Vector3 position = points[k].position;
            boxes.include(box, position.x(), position.y(), position.z());
        });
    }

    /**
     * Adds the triangles between rims that do not touch, and returns the places that it could not close. If there are none, the mesh is a closed,
     * oriented manifold.
     *
     * @param width that of the widest gap
     */
    static List<Vector3> close(Assembly mesh, IntFunction<Vector3> normalAt, double width) {
        Seam seam = new Seam(mesh, normalAt, width);
        while (!seam.pending.isEmpty()) {
            Corner start = seam.pending.remove();
            Corner apex = start.point.corners.contains(start) ? seam.apexFor(start) : null;
            if (apex != null) {
                seam.advance(start, apex);
            }
        }
        return Arrays.stream(seam.points)
                .filter(point -> !point.corners.isEmpty())
                .map(Point::position)
                .toList();
    }

    private @Nullable Corner apexFor(Corner start) {
        Vector3 from = start.point.position;
        Vector3 to = start.next.point.position;
        Vector3 middle = from.plus(to).times(0.5);
        @Nullable Corner[] best = {null};
        double[] leastCosine = {1};
        double reach = Math.max(width, to.minus(from).length()) * REACH / 2;
        tree.forEachNear(middle.x(), middle.y(), middle.z(), reach * reach, (k, bound) -> {
            Vector3 apex = points[k].position;
            double cosine = from.minus(apex).unit().dot(to.minus(apex).unit());
            for (Corner corner : points[k].corners) {
                if (cosine < leastCosine[0] && apex.minus(middle).length() <= reach && fits(start, corner)) {
                    best[0] = corner;
                    leastCosine[0] = cosine;
                }
            }
            // A vertex with a wider angle lies within the circle through the best one.
            double half = to.minus(from).length() / 2;
            return Math.min(bound, half * half * Math.max(1, (1 + leastCosine[0]) / (1 - leastCosine[0])));
        });
        return best[0];
    }

    private boolean fits(Corner start, Corner apex) {
        Point a = start.point, b = start.next.point, c = apex.point;
        Vector3 normal = b.position.minus(a.position).cross(c.position.minus(a.position));
        return normal.dot(a.normal.plus(b.normal).plus(c.normal)) > 0
                && c.normal.dot(a.normal.plus(b.normal).unit()) > SAME_SHEET
                && (start.next.next == apex || canJoin(start.next, apex))
                && (apex.next == start || canJoin(apex, start));
    }

    private boolean canJoin(Corner one, Corner other) {
        return !edges.contains(new Edge(one.point.vertex, other.point.vertex))
                && !edges.contains(new Edge(other.point.vertex, one.point.vertex))
                && one.opensTowards(other.point)
                && other.opensTowards(one.point);
    }

    /** The triangle parts the apex's corner in two. A side that lies on the front closes the corners at its ends. */
    private void advance(Corner start, Corner apex) {
        Corner end = start.next;
        mesh.addTriangle(start.point.vertex, end.point.vertex, apex.point.vertex);
        edges.add(new Edge(end.point.vertex, apex.point.vertex));
        edges.add(new Edge(apex.point.vertex, start.point.vertex));
        Corner other = new Corner(apex.point);
        other.leadTo(apex.next);
        start.leadTo(other);
        apex.leadTo(end);
        for (Corner corner : List.of(start, apex)) {
            if (corner.next.next == corner) {
                corner.point.corners.remove(corner);
                corner.next.point.corners.remove(corner.next);
            }
        }
        pending.addAll(List.of(start, apex, other));
    }
}
