package org.surfaceflow.remeshing.grid;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.topology.DisjointSets;
import org.surfaceflow.remeshing.mesh.Bits;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.LeastFirst;
import org.surfaceflow.remeshing.mesh.NearestTriangles;

/**
 * The part of a mesh that a rebuild replaces. It spreads over all that the grid does not resolve, and a margin beyond,
 * so that its rims lie where the mesh and the contour agree. Coordinates are the grid's.
 */
final class Region {
    /** Sheets within this distance blur into each other. */
    private static final double BLURRED = 1.5;

    /** In edges or in spacings, whichever are longer. */
    static final double MARGIN = 2;

    private final EditableSurface mesh;
    private final NearestTriangles triangles;
    private final Occupancy occupancy;
    /** For each vertex, how far the region reaches beyond it; negative outside. */
    private final double[] depths;

    private final BitSet tested = new BitSet();
    /** 1 if the grid sees no gap in front of a vertex, -1 if it sees no wall behind it, and otherwise 0. */
    private final byte[] buried;

    /** The vertices that the region must leave alone. */
    private final BitSet collar;

    private final LeastFirst front = new LeastFirst();

    Region(EditableSurface mesh, NearestTriangles triangles, Occupancy occupancy) {
        this.mesh = mesh;
        this.triangles = triangles;
        this.occupancy = occupancy;
        depths = new double[mesh.vertexSlots()];
        Arrays.fill(depths, -1);
        buried = new byte[depths.length];
        collar = mesh.pinned();
        // A seam can end at pinned triangles or at a pinned rim, but a line of pins needs triangles to hang on.
        collar.or(mesh.around(Bits.of(collar.stream().filter(this::isOnLine)), 1));
    }

    private boolean isOnLine(int pin) {
        return Arrays.stream(mesh.fan(pin))
                .anyMatch(edge -> mesh.isPinned(mesh.target(edge))
                        && mesh.twin(edge) != NONE
                        && !mesh.isPinned(mesh.apex(edge))
                        && !mesh.isPinned(mesh.apex(mesh.twin(edge))));
    }

    /** Takes in a vertex with a margin around it. */
    void add(int vertex, double margin) {
        reach(vertex, margin);
        while (!front.isEmpty()) {
            double depth = -front.leastKey();
            int next = front.remove();
            if (!tested.get(next)) {
                test(next);
            }
            if (depth == depths[next] && depth > 0) {
                for (int edge : mesh.fan(next)) {
                    reach(mesh.target(edge), depth - Math.min(1, mesh.length(edge)));
                }
            }
        }
    }

    private void reach(int vertex, double depth) {
        if (depth > depths[vertex] && !collar.get(vertex)) {
            depths[vertex] = depth;
            front.add(-depth, vertex);
        }
    }

    private void test(int vertex) {
        tested.set(vertex);
        Vector3 point = mesh.position(vertex);
        Vector3 normal = mesh.normal(vertex);
        if (!occupancy.sees(point, normal, -1)) {
            buried[vertex] = 1;
        } else if (!occupancy.sees(point, normal, 1)) {
            buried[vertex] = -1;
        } else {
            return;
        }
        reach(vertex, MARGIN);
        forCornersWithin(point, BLURRED, corner -> reach(corner, MARGIN / 2));
    }

    private void forCornersWithin(Vector3 point, double radius, IntConsumer action) {
        triangles.forEachWithin(point, radius, triangle -> {
            for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
                action.accept(mesh.origin(edge));
            }
        });
    }

    /**
     * Moves the region's edge away from a vertex where a seam has not closed: outward, or inward if the collar is near.
     */
    void avoid(int vertex, double margin) {
        BitSet near = new BitSet();
        if (!collar.isEmpty()) {
            Vector3 point = mesh.position(vertex);
            double radius = margin / MARGIN * Math.max(1, mesh.length(mesh.fan(vertex)[0]));
            forCornersWithin(point, radius, near::set);
        }
        if (near.intersects(collar)) {
            collar.or(near);
            near.stream().forEach(spared -> depths[spared] = -1);
        } else {
            add(vertex, margin);
        }
    }

    /** Returns whether a triangle is taken out. */
    boolean removes(int triangle) {
        return Math.max(depth(triangle, 0), Math.max(depth(triangle, 1), depth(triangle, 2))) > 0;
    }

    /** Returns whether the contour takes a triangle's place. The other removed triangles leave room for the seam. */
    boolean replaces(int triangle) {
        return Math.min(depth(triangle, 0), Math.min(depth(triangle, 1), depth(triangle, 2))) > 0
                && Math.max(depth(triangle, 0), Math.max(depth(triangle, 1), depth(triangle, 2))) >= 1;
    }

    /** Returns for a vertex a positive number if it is now in the solid, and zero if the grid resolves it. */
    double solidity(int vertex) {
        return occupancy.orientation() * buried[vertex];
    }

    double area() {
        return IntStream.range(0, mesh.edgeSlots() / 3)
                .filter(this::removes)
                .mapToDouble(triangle -> mesh.doubleArea(3 * triangle) / 2)
                .sum();
    }

    /**
     * Returns the area of the largest sheet behind which (side 1), or in front of which (side -1), the grid sees nothing.
     * Parts that lie within a depth of another sheet, or are hidden by one, do not count.
     */
    double largestLost(int side, double depth) {
        int[] lost = IntStream.range(0, mesh.edgeSlots() / 3)
                .map(triangle -> 3 * triangle)
                .filter(edge -> isLost(edge, side, depth))
                .toArray();
        DisjointSets sheets = new DisjointSets(buried.length);
        for (int edge : lost) {
            sheets.join(mesh.origin(edge), mesh.target(edge));
            sheets.join(mesh.origin(edge), mesh.apex(edge));
        }
        double[] areas = new double[buried.length];
        for (int edge : lost) {
            areas[sheets.root(mesh.origin(edge))] += mesh.doubleArea(edge) / 2;
        }
        return Arrays.stream(areas).max().orElseThrow();
    }

    /** A wall's creases are not resolved even where the wall is, so the middle of the triangle decides. */
    private boolean isLost(int edge, int side, double depth) {
        if (buried[mesh.origin(edge)] == 0 || buried[mesh.target(edge)] == 0 || buried[mesh.apex(edge)] == 0) {
            return false;
        }
        Vector3 middle = mesh.triangle(edge).centroid();
        Vector3 normal = mesh.areaNormal(edge).unit();
        // A rod or a crumb is not a sheet, however much of it there is.
        return mesh.normal(mesh.origin(edge))
                                .minus(mesh.normal(mesh.target(edge)))
                                .length()
                        < Math.min(1, mesh.length(edge))
                && occupancy.isOn(middle.plus(normal.times(depth)), -1)
                && occupancy.isOn(middle.minus(normal.times(depth)), 1)
                && !occupancy.sees(middle, normal, side);
    }

    private double depth(int triangle, int corner) {
        return depths[mesh.origin(3 * triangle + corner)];
    }
}
