package org.surfaceflow.io.repair.holes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.search.BoxTree;
import org.surfaceflow.kernel.search.Boxes;
import org.surfaceflow.kernel.topology.DisjointSets;

/** The edges of a cut, in its plane's coordinates, as loops. A loop is named by its lowest edge. */
final class CutLoops {
    private static final int LEAF_SIZE = 4;

    /** A vertex in the plane. */
    record Point(int vertex, double u, double v) {
        double cross(Point a, Point b) {
            return (a.u - u) * (b.v - v) - (a.v - v) * (b.u - u);
        }

        double dot(Point a, Point b) {
            return (a.u - u) * (b.u - u) + (a.v - v) * (b.v - v);
        }

        /** Returns the counterclockwise angle from a to b, above 0 and up to a full turn. */
        double angle(Point a, Point b) {
            double angle = Math.atan2(cross(a, b), dot(a, b));
            return angle > 0 ? angle : angle + 2 * Math.PI;
        }
    }

    // By edge.
    final List<Point> from;
    final List<Point> to;
    final int[] following;
    final int[] loop;

    /** Twice the signed area, by loop. */
    final double[] area;

    /** The edges, at z = 0. */
    final BoxTree tree;

    CutLoops(Cut cut, double[] positions) {
        Edge first = cut.edges().get(0);
        Vector3 origin = Vector3.at(positions, first.from());
        Vector3 right = Vector3.at(positions, first.to()).minus(origin);
        Vector3 up = cut.normal().cross(right).times(1 / cut.normal().length());
        IntFunction<Point> project = vertex -> {
            Vector3 arm = Vector3.at(positions, vertex).minus(origin);
            return new Point(vertex, arm.dot(right), arm.dot(up));
        };
        from = cut.edges().stream().mapToInt(Edge::from).mapToObj(project).toList();
        to = cut.edges().stream().mapToInt(Edge::to).mapToObj(project).toList();
        following = link(from, to);
        DisjointSets loops = new DisjointSets(following.length);
        IntStream.range(0, following.length).forEach(edge -> loops.join(edge, following[edge]));
        loop = loops.roots();
        area = new double[loop.length];
        for (int edge = 0; edge < loop.length; edge++) {
            area[loop[edge]] += from.get(loop[edge]).cross(from.get(edge), to.get(edge));
        }
        tree = new BoxTree(loop.length, LEAF_SIZE, (edge, boxes, box) -> {
            boxes.include(box, from.get(edge).u, from.get(edge).v, 0);
            boxes.include(box, to.get(edge).u, to.get(edge).v, 0);
        });
    }

    /** Where rims touch, a loop takes the sharpest turn to the left, and so stays with one piece of lid. */
    private static int[] link(List<Point> from, List<Point> to) {
        Map<Integer, List<Integer>> leaving = new HashMap<>();
        for (int edge = 0; edge < from.size(); edge++) {
            leaving.computeIfAbsent(from.get(edge).vertex, key -> new ArrayList<>())
                    .add(edge);
        }
        int[] following = new int[from.size()];
        Arrays.setAll(following, edge -> {
            Point corner = to.get(edge);
            List<Integer> ways = leaving.getOrDefault(corner.vertex, List.of());
            Integer way = Collections.min(
                    ways, Comparator.comparingDouble(next -> corner.angle(to.get(next), from.get(edge))));
            ways.remove(way);
            return way;
        });
        return following;
    }

    /**
     * Returns, by loop, the outer loop of its lid. A loop that runs against the outer one just round it is a hole in
     * that lid; any other is an outer loop itself.
     */
    int[] lids() {
        int[] lid = loop.clone();
        IntStream.range(0, loop.length)
                .filter(edge -> loop[edge] == edge)
                .boxed()
                .sorted(Comparator.comparingDouble(inner -> -Math.abs(area[inner])))
                .forEachOrdered(inner -> around(inner).stream()
                        .min(Comparator.comparingDouble(outer -> Math.abs(area[outer])))
                        .filter(outer -> lid[outer] == outer && area[outer] * area[inner] < 0)
                        .ifPresent(outer -> lid[inner] = outer));
        return lid;
    }

    /** Returns the loops that hold one. The ray starts in the middle of an edge, since loops may share vertices. */
    private Set<Integer> around(int inner) {
        Point p = from.get(inner);
        Point probe = new Point(p.vertex, (p.u + to.get(inner).u) / 2, (p.v + to.get(inner).v) / 2);
        Set<Integer> odd = new HashSet<>();
        Boxes ray = new Boxes(new double[] {probe.u, probe.v, 0, Double.POSITIVE_INFINITY, probe.v, 0});
        tree.forEachMeeting(ray, 0, edge -> {
            Point a = from.get(edge);
            Point b = to.get(edge);
            boolean crossed = (a.v > probe.v) != (b.v > probe.v) && (probe.cross(a, b) > 0) == (b.v > probe.v);
            if (crossed && Math.abs(area[loop[edge]]) > Math.abs(area[inner]) && !odd.remove(loop[edge])) {
                odd.add(loop[edge]);
            }
        });
        return odd;
    }
}
