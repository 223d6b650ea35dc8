package org.surfaceflow.kernel.search;

import static org.surfaceflow.kernel.topology.HalfEdges.next;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;

/** The winding number of a closed mesh: how many times it encloses a point. It is counted on lines along x. */
public final class WindingNumber {
    /** Where a line passes through a triangle, and by how much the winding number changes there. */
    private record Passage(double x, int change) {}

    /** Offers the triangles that a line along x may pass through. */
    interface Candidates {
        void forEachOnLine(double y, double z, IntConsumer action);
    }

    private final int[] corners;
    private final double[] positions;
    private final Candidates candidates;

    /** Builds a tree of its own over triangles that stand still. */
    public WindingNumber(int[] corners, double[] positions) {
        this(
                corners,
                positions,
                linesThrough(new BoxTree(
                        corners.length / 3,
                        2,
                        (triangle, boxes, box) -> boxes.include(box, corners, positions, triangle))));
    }

    private static Candidates linesThrough(BoxTree tree) {
        return (y, z, action) -> tree.forEachMeeting(
                new Boxes(new double[] {Double.NEGATIVE_INFINITY, y, z, Double.POSITIVE_INFINITY, y, z}), 0, action);
    }

    WindingNumber(int[] corners, double[] positions, Candidates candidates) {
        this.corners = corners;
        this.positions = positions;
        this.candidates = candidates;
    }

    public int at(double x, double y, double z) {
        return passages(y, z).stream()
                .filter(passage -> passage.x < x)
                .mapToInt(Passage::change)
                .sum();
    }

    /** Returns, in order, the x at which a line enters and leaves the region where the winding number has a sign. */
    public double[] spans(double y, double z, int sign) {
        List<Passage> passages = passages(y, z);
        passages.sort(Comparator.comparingDouble(Passage::x));
        DoubleStream.Builder ends = DoubleStream.builder();
        int number = 0;
        for (Passage passage : passages) {
            boolean wasInside = number > 0;
            number += sign * passage.change;
            if (wasInside != (number > 0)) {
                ends.add(passage.x);
            }
        }
        return ends.build().toArray();
    }

    private List<Passage> passages(double y, double z) {
        List<Passage> passages = new ArrayList<>();
        candidates.forEachOnLine(y, z, triangle -> addPassage(triangle, y, z, passages));
        return passages;
    }

    /** The two triangles at an edge get exactly opposite areas for it, so a line through the edge counts once. */
    private void addPassage(int triangle, double y, double z, List<Passage> passages) {
        int turns = 0;
        double areas = 0;
        double moments = 0;
        for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
            int from = 3 * corners[edge], to = 3 * corners[next(edge)];
            double fromZ = positions[from + 2] - z, toZ = positions[to + 2] - z;
            double area = (positions[from + 1] - y) * toZ - fromZ * (positions[to + 1] - y);
            turns += fromZ <= 0 && toZ > 0 && area > 0 ? 1 : fromZ > 0 && toZ <= 0 && area < 0 ? -1 : 0;
            // The least number keeps the mean within the triangle even if it is seen edge on.
            double weight = Math.abs(area) + 1e-150;
            areas += weight;
            moments += weight * positions[3 * corners[next(next(edge))]];
        }
        if (turns != 0) {
            passages.add(new Passage(moments / areas, -turns));
        }
    }
}
