package org.surfaceflow.io.repair.holes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.search.BoxTree;
import org.surfaceflow.kernel.search.Boxes;

/**
 * Makes one polygon for each lid of a cut. A rim that lies inside another and runs the other way is a hole in that
 * one's lid, and is joined to its outline by a bridge, there and back.
 */
final class Outlines {
    /** A point whose distance from a bridge is below this part of the bridge's length is in its way. */
    private static final double CLEARANCE = 1e-4;

    private static final int LEAF_SIZE = 4;

    /** A vertex in the plane's coordinates. */
    private record Point(int vertex, double u, double v) {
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

    private record Loop(List<Point> points, double area) {
        static Loop of(List<Point> points) {
            return new Loop(
                    points,
                    IntStream.range(1, points.size())
                            .mapToDouble(i -> points.get(0).cross(points.get(i - 1), points.get(i)))
                            .sum());
        }

        /** Tests the middle of an edge of the other, since loops may share vertices. */
        boolean contains(Loop other) {
            Point p = other.points.get(0);
            Point q = other.points.get(1);
            Point probe = new Point(p.vertex, (p.u + q.u) / 2, (p.v + q.v) / 2);
            boolean inside = false;
            for (int i = 0; i < points.size(); i++) {
                Point a = points.get(i);
                Point b = at(points, i + 1);
                inside ^= (a.v > probe.v) != (b.v > probe.v) && (probe.cross(a, b) > 0) == (b.v > probe.v);
            }
            return inside;
        }
    }

    private Outlines() {}

    static List<int[]> of(Cut cut, double[] positions) {
        List<int[]> outlines = new ArrayList<>();
        List<Loop> loops = loops(cut, positions);
        nest(loops).forEach((outer, holes) -> {
            List<Point> outline = new ArrayList<>(loops.get(outer).points);
            // From right to left, so that no bridge meets a hole that is still to come.
            holes.stream()
                    .map(hole -> fromRightmost(hole.points))
                    .sorted(Comparator.comparingDouble(hole -> -hole.get(0).u))
                    .forEach(hole -> bridge(outline, hole, loops.get(outer).area > 0));
            outlines.add(outline.stream().mapToInt(Point::vertex).toArray());
        });
        return outlines;
    }

    /** Where rims touch, a loop takes the sharpest turn to the left, and so stays with one piece of lid. */
    private static List<Loop> loops(Cut cut, double[] positions) {
        Edge first = cut.edges().get(0);
        Vector3 origin = Vector3.at(positions, first.from());
        Vector3 right = Vector3.at(positions, first.to()).minus(origin);
        Vector3 up = cut.normal().cross(right).times(1 / cut.normal().length());
        Map<Integer, Point> points = new HashMap<>();
        Map<Integer, List<Integer>> leaving = new HashMap<>();
        for (Edge edge : cut.edges()) {
            Vector3 arm = Vector3.at(positions, edge.from()).minus(origin);
            points.put(edge.from(), new Point(edge.from(), arm.dot(right), arm.dot(up)));
        }
        List<Point> from =
                cut.edges().stream().map(edge -> points.get(edge.from())).toList();
        List<Point> to = cut.edges().stream().map(edge -> points.get(edge.to())).toList();
        for (int edge = 0; edge < from.size(); edge++) {
            leaving.computeIfAbsent(from.get(edge).vertex, key -> new ArrayList<>())
                    .add(edge);
        }
        int[] following = new int[from.size()];
        for (int edge = 0; edge < following.length; edge++) {
            Point back = from.get(edge);
            Point corner = to.get(edge);
            List<Integer> ways = leaving.getOrDefault(corner.vertex, List.of());
            Integer way = Collections.min(ways, Comparator.comparingDouble(next -> corner.angle(to.get(next), back)));
            ways.remove(way);
            following[edge] = way;
        }
        List<Loop> loops = new ArrayList<>();
        boolean[] walked = new boolean[following.length];
        for (int start = 0; start < following.length; start++) {
            List<Point> loop = new ArrayList<>();
            for (int edge = start; !walked[edge]; edge = following[edge]) {
                walked[edge] = true;
                loop.add(from.get(edge));
            }
            if (loop.size() > 2) {
                loops.add(Loop.of(loop));
            }
        }
        return loops;
    }

    /** Sorts the loops by falling area, and returns the holes by the number of their outer loop. */
    private static Map<Integer, List<Loop>> nest(List<Loop> loops) {
        Map<Integer, List<Loop>> holes = new LinkedHashMap<>();
        if (loops.isEmpty()) {
            return holes;
        }
        loops.sort(Comparator.comparingDouble(loop -> -Math.abs(loop.area)));
        Boxes boxes = new Boxes(loops.size());
        IntStream.range(0, loops.size()).forEach(i -> loops.get(i).points.forEach(p -> boxes.include(i, p.u, p.v, 0)));
        BoxTree tree = new BoxTree(loops.size(), LEAF_SIZE, (loop, into, box) -> into.include(box, boxes, loop));
        IntStream.range(0, loops.size()).forEach(inner -> {
            Loop loop = loops.get(inner);
            int[] smallest = {-1};
            tree.forEachMeeting(boxes, inner, outer -> {
                if (outer > smallest[0] && outer < inner && loops.get(outer).contains(loop)) {
                    smallest[0] = outer;
                }
            });
            List<Loop> siblings = holes.get(smallest[0]);
            if (siblings != null && (loops.get(smallest[0]).area > 0) != (loop.area > 0)) {
                siblings.add(loop);
            } else {
                holes.put(inner, new ArrayList<>());
            }
        });
        return holes;
    }

    private static List<Point> fromRightmost(List<Point> loop) {
        List<Point> turned = new ArrayList<>(loop);
        Collections.rotate(turned, -loop.indexOf(Collections.max(loop, Comparator.comparingDouble(Point::u))));
        return turned;
    }

    /** Joins a hole's first point to the nearest one on its right that it sees. Only rims that cross have none. */
    private static void bridge(List<Point> outline, List<Point> hole, boolean counterclockwise) {
        Point start = hole.get(0);
        PriorityQueue<Integer> candidates = new PriorityQueue<>(Comparator.comparingDouble(
                i -> outline.get(i).u > start.u ? start.dot(outline.get(i), outline.get(i)) : Double.MAX_VALUE));
        IntStream.range(0, outline.size()).forEach(candidates::add);
        int end = candidates.remove();
        while (!candidates.isEmpty() && !(faces(outline, end, start, counterclockwise) && sees(outline, end, start))) {
            end = candidates.remove();
        }
        List<Point> detour = new ArrayList<>(hole);
        detour.add(start);
        detour.add(outline.get(end));
        outline.addAll(end + 1, detour);
    }

    /** Tells whether a point lies in the angle that the lid fills at a corner; an outline can pass a vertex twice. */
    private static boolean faces(List<Point> outline, int corner, Point point, boolean counterclockwise) {
        Point first = at(outline, corner + (counterclockwise ? 1 : -1));
        Point last = at(outline, corner + (counterclockwise ? -1 : 1));
        return outline.get(corner).angle(first, point) < outline.get(corner).angle(first, last);
    }

    private static boolean sees(List<Point> outline, int corner, Point start) {
        Point end = outline.get(corner);
        double square = start.dot(end, end);
        for (int i = 0; i < outline.size(); i++) {
            Point a = outline.get(i);
            Point b = at(outline, i + 1);
            boolean grazed = Math.abs(start.cross(end, a)) <= CLEARANCE * square && a.dot(start, end) < 0;
            if (grazed || (start.cross(end, a) * start.cross(end, b) < 0 && a.cross(b, start) * a.cross(b, end) < 0)) {
                return false;
            }
        }
        return true;
    }

    private static Point at(List<Point> loop, int index) {
        return loop.get(Math.floorMod(index, loop.size()));
    }
}
