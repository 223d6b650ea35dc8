package org.surfaceflow.io.repair.holes;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.surfaceflow.io.repair.holes.CutLoops.Point;
import org.surfaceflow.kernel.search.Boxes;

/**
 * Makes one polygon for each lid of a cut. Each hole is joined by a bridge, there and back, from its rightmost corner to
 * the nearest one that it sees on its right. Two such bridges cannot cross, or one of them would have a nearer end.
 *
 * <p>JTS does this too, but takes a minute for a porous cut of 80,000 edges, which is 45 times as long.
 */
final class Outlines {
    /** A point whose distance from a bridge is below this part of the bridge's length is in its way. */
    private static final double CLEARANCE = 1e-4;

    private final CutLoops loops;
    private final int[] lid;

    // By corner. The first corners are the starts of the edges; each bridge adds a copy of both its ends.
    private final List<Point> points;
    private final int[] after;
    private final int[] before;
    private final int[] nextCopy;

    private Outlines(CutLoops loops) {
        this.loops = loops;
        lid = loops.lids();
        points = new ArrayList<>(loops.from);
        after = new int[3 * points.size()];
        before = new int[after.length];
        nextCopy = new int[after.length];
        Arrays.fill(nextCopy, NONE);
        IntStream.range(0, points.size()).forEach(edge -> link(edge, loops.following[edge]));
    }

    /** Returns the vertices of each polygon. */
    static List<int[]> of(Cut cut, double[] positions) {
        Outlines outlines = new Outlines(new CutLoops(cut, positions));
        outlines.bridgeHoles();
        return IntStream.range(0, outlines.lid.length)
                .filter(edge -> outlines.lid[edge] == edge)
                .mapToObj(outlines::outline)
                .filter(outline -> outline.length > 2)
                .toList();
    }

    private int[] outline(int first) {
        return IntStream.concat(
                        IntStream.of(first), IntStream.iterate(after[first], at -> at != first, at -> after[at]))
                .map(corner -> points.get(corner).vertex())
                .toArray();
    }

    /** Goes from right to left, so that each bridge ends on what is part of the outline already. */
    private void bridgeHoles() {
        Comparator<Integer> rightFirst =
                Comparator.comparingDouble(corner -> -points.get(corner).u());
        Map<Integer, Integer> rightmost = new TreeMap<>();
        for (int edge = 0; edge < lid.length; edge++) {
            if (lidOf(edge) != loops.loop[edge]) {
                rightmost.merge(loops.loop[edge], edge, BinaryOperator.minBy(rightFirst));
            }
        }
        for (int start : rightmost.values().stream().sorted(rightFirst).toList()) {
            int outer = lidOf(start);
            bridge(start, nearestInSight(points.get(start), outer));
        }
    }

    private int lidOf(int edge) {
        return lid[loops.loop[edge]];
    }

    /** If rims cross there may be none. Any corner of the outer loop then at least closes the surface. */
    private int nearestInSight(Point start, int outer) {
        int[] nearest = {outer};
        loops.tree.forEachNear(start.u(), start.v(), 0, Double.POSITIVE_INFINITY, (edge, reach) -> {
            Point end = points.get(edge);
            double square = start.dot(end, end);
            if (square < reach && end.u() > start.u() && lidOf(edge) == outer) {
                for (int corner = edge; corner != NONE; corner = nextCopy[corner]) {
                    if (faces(corner, start, loops.area[outer] > 0) && isClear(start, end)) {
                        nearest[0] = corner;
                        return square;
                    }
                }
            }
            return reach;
        });
        return nearest[0];
    }

    /** Tells whether a point lies in the angle that the lid fills at a corner. */
    private boolean faces(int corner, Point point, boolean counterclockwise) {
        Point first = points.get((counterclockwise ? after : before)[corner]);
        Point last = points.get((counterclockwise ? before : after)[corner]);
        return points.get(corner).angle(first, point) < points.get(corner).angle(first, last);
    }

    private boolean isClear(Point start, Point end) {
        double square = start.dot(end, end);
        double margin = CLEARANCE * Math.sqrt(square);
        Boxes box = new Boxes(1);
        box.include(0, start.u() - margin, Math.min(start.v(), end.v()) - margin, 0);
        box.include(0, end.u() + margin, Math.max(start.v(), end.v()) + margin, 0);
        boolean[] blocked = {false};
        loops.tree.forEachMeeting(box, 0, edge -> {
            Point a = loops.from.get(edge);
            Point b = loops.to.get(edge);
            blocked[0] |= Math.abs(start.cross(end, a)) <= CLEARANCE * square && a.dot(start, end) < 0;
            blocked[0] |= start.cross(end, a) * start.cross(end, b) < 0 && a.cross(b, start) * a.cross(b, end) < 0;
        });
        return !blocked[0];
    }

    private void bridge(int start, int end) {
        int back = copy(start);
        int onward = copy(end);
        link(before[start], back);
        link(back, onward);
        link(onward, after[end]);
        link(end, start);
    }

    private int copy(int corner) {
        points.add(points.get(corner));
        nextCopy[points.size() - 1] = nextCopy[corner];
        nextCopy[corner] = points.size() - 1;
        return points.size() - 1;
    }

    private void link(int corner, int next) {
        after[corner] = next;
        before[next] = corner;
    }
}
