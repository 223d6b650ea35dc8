package org.surfaceflow.remeshing.mesh;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.advice.Advice;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.Wall;
import org.surfaceflow.kernel.topology.HalfEdges;

/** Cuts off what lies behind a wall. What is left is a manifold, with its new rims on the wall. */
public final class Clip {
    /** Of an edge that crosses the wall. An end that is nearer goes to the crossing, which saves a sliver. */
    private static final double SNAP = 0.3;

    /** Of the length of an edge. A vertex that is nearer to the wall lies on it. */
    private static final double ROUND_OFF = 1e-8;

    private final EditableSurface mesh;
    private final Wall wall;
    private final BitSet onWall = new BitSet();

    private Clip(EditableSurface mesh, Wall wall) {
        this.mesh = mesh;
        this.wall = wall;
    }

    /** Edits a mesh, and returns its part in front of the wall. */
    public static Remeshed of(EditableSurface mesh, Wall wall) {
        Clip clip = new Clip(mesh, wall);
        clip.snap();
        clip.separate();
        clip.splitCrossingEdges();
        int[] corners = IntStream.range(0, mesh.edgeSlots())
                .filter(edge -> mesh.hasEdge(edge) && clip.keeps(edge))
                .map(mesh::origin)
                .toArray();
        if (corners.length == 0) {
            throw new RemeshingException(
                    "nothing is left in front of the wall", mesh.position(0), Advice.SMALLER_EDGES + " may help");
        }
        return mesh.result(corners);
    }

    /** Returns the vertices that have reached the wall, though they are neither on a rim nor pinned. */
    public static BitSet sunk(Surface surface, @Nullable Wall wall) {
        return wall == null
                ? new BitSet()
                : Bits.below(
                        surface.vertexCount(),
                        vertex -> wall.heightOf(surface.position(vertex)) <= 0
                                && !surface.connectivity().isOnRim(vertex)
                                && !surface.isPinned(vertex));
    }

    /** Returns those of some vertices that have no neighbour on a rim. */
    public static BitSet awayFromRims(Surface surface, BitSet vertices) {
        BitSet away = (BitSet) vertices.clone();
        int[] corners = surface.connectivity().corners();
        for (int edge = 0; edge < corners.length; edge++) {
            if (surface.connectivity().isOnRim(corners[edge])) {
                away.clear(corners[HalfEdges.next(edge)]);
            }
        }
        return away;
    }

    private double height(int vertex) {
        return onWall.get(vertex) ? 0 : wall.heightOf(mesh.position(vertex));
    }

    private boolean keeps(int edge) {
        return height(mesh.origin(edge)) > 0 || height(mesh.target(edge)) > 0 || height(mesh.apex(edge)) > 0;
    }

    /** Returns the share of the way at which the wall lies between two vertices, or 1 if it does not. */
    private double crossing(int from, int to) {
        return height(from) * height(to) < 0 ? height(from) / (height(from) - height(to)) : 1;
    }

    private void snap() {
        for (int vertex = 0; vertex < mesh.vertexSlots(); vertex++) {
            if (Math.abs(height(vertex)) <= ROUND_OFF * mesh.length(mesh.fan(vertex)[0])) {
                putOnWall(vertex, mesh.position(vertex));
            }
        }
        for (int vertex = 0; vertex < mesh.vertexSlots(); vertex++) {
            int nearest = vertex;
            for (int other : mesh.neighbours(vertex)) {
                nearest = crossing(vertex, other) < crossing(vertex, nearest) ? other : nearest;
            }
            if (crossing(vertex, nearest) < SNAP && mesh.isFree(vertex)) {
                putOnWall(vertex, crossingPoint(vertex, nearest));
            }
        }
    }

    private Vector3 crossingPoint(int from, int to) {
        return mesh.position(from).plus(mesh.between(from, to).times(crossing(from, to)));
    }

    private void putOnWall(int vertex, Vector3 point) {
        onWall.set(vertex);
        if (!mesh.isPinned(vertex)) {
            mesh.move(vertex, wall.atHeight(point, 0));
        }
    }

    /** Lifts each vertex on the wall that no rim would pass, and sinks each that two would. */
    private void separate() {
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int vertex : onWall.stream().toArray()) {
                int[] fan = mesh.fan(vertex);
                long rims = Arrays.stream(fan).filter(this::startsRim).count();
                if (rims > 1 || (rims == 0 && keeps(fan[0]) && !mesh.isPinned(vertex))) {
                    double highest = Arrays.stream(mesh.neighbours(vertex))
                            .mapToDouble(this::height)
                            .max()
                            .orElseThrow();
                    mesh.move(vertex, wall.atHeight(mesh.position(vertex), (rims == 0 ? SNAP : -SNAP) * highest));
                    onWall.clear(vertex);
                    changed = true;
                }
            }
        }
    }

    /** Returns whether a rim will leave a vertex on the wall within a half-edge's triangle. */
    private boolean startsRim(int edge) {
        double ahead = height(mesh.target(edge));
        return height(mesh.apex(edge)) > 0
                && (ahead < 0 || (ahead == 0 && (mesh.twin(edge) == NONE || !keeps(mesh.twin(edge)))));
    }

    /** A split renumbers the half-edges around it, so they are remembered by their ends. */
    private void splitCrossingEdges() {
        int[] ends = mesh.primaryEdges()
                .filter(edge -> crossing(mesh.origin(edge), mesh.target(edge)) < 1)
                .flatMap(edge -> IntStream.of(mesh.origin(edge), mesh.target(edge)))
                .toArray();
        for (int k = 0; k < ends.length; k += 2) {
            putOnWall(mesh.halve(mesh.find(ends[k], ends[k + 1])), crossingPoint(ends[k], ends[k + 1]));
        }
    }
}
