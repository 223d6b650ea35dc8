package org.surfaceflow.remeshing.input;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;
import static org.surfaceflow.kernel.topology.HalfEdges.next;
import static org.surfaceflow.kernel.topology.HalfEdges.previous;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.topology.DisjointSets;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.Remeshed;

/**
 * Cuts triangles into four. The new vertices lie on a smooth surface through the old ones, so that a sampled shape
 * gets nearer to itself and not to its polyhedron. Creases, corners and flat parts stay.
 */
public final class Subdivision {
    /** Of a triangle's longest edge. It may be halved along one of at least this length. */
    private static final double HALVED = 0.7;

    private final Surface surface;
    private final EditableSurface mesh;
    private final BitSet corners;

    /** By half-edge, the normal at its origin on its side of any creases. */
    private final Vector3[] normals;

    private Subdivision(Surface surface) {
        this.surface = surface;
        mesh = new EditableSurface(surface);
        corners = Creases.mark(mesh, surface.boundingDiagonal());
        DisjointSets sectors = new DisjointSets(mesh.edgeSlots());
        for (int edge = 0; edge < mesh.edgeSlots(); edge++) {
            if (!isSharp(edge)) {
                sectors.join(edge, next(mesh.twin(edge)));
            }
        }
        Vector3[] sums = new Vector3[mesh.edgeSlots()];
        Arrays.fill(sums, Vector3.ZERO);
        for (int edge = 0; edge < sums.length; edge++) {
            // Max's weights (1999) are exact on a sphere.
            Vector3 side = inverted(mesh.vector(edge));
            sums[sectors.root(edge)] = sums[sectors.root(edge)].plus(
                    inverted(mesh.vector(previous(edge))).cross(side));
        }
        normals = new Vector3[sums.length];
        Arrays.setAll(normals, edge -> sums[sectors.root(edge)].unit());
    }

    /** Surfaces with the same triangles get the same triangles. A vertex between two pins is pinned. */
    public static Surface of(Surface surface) {
        return where(surface, vertex -> true).surface();
    }

    /**
     * Divides the triangles at some vertices. Those around them are halved, or divided too where that would make slivers, or where they are pinned and could not be mended.
     */
    public static Remeshed where(Surface surface, IntPredicate chosen) {
        Subdivision subdivision = new Subdivision(surface);
        return subdivision.result(subdivision.edgesToSplit(chosen));
    }

    private BitSet edgesToSplit(IntPredicate chosen) {
        BitSet split = new BitSet();
        Deque<Integer> pending = new ArrayDeque<>();
        IntStream.range(0, mesh.edgeSlots())
                .filter(edge -> chosen.test(mesh.origin(edge)))
                .forEach(edge -> pending.add(edge / 3));
        while (!pending.isEmpty()) {
            int first = 3 * pending.remove();
            for (int edge = first; edge < first + 3; edge++) {
                int twin = mesh.twin(edge);
                split.set(edge);
                if (twin != NONE && !split.get(twin)) {
                    split.set(twin);
                    double longest = Math.max(mesh.length(next(twin)), mesh.length(previous(twin)));
                    if (Bodies.isPinned(surface, twin / 3)
                            || split.get(next(twin))
                            || split.get(previous(twin))
                            || mesh.length(twin) < HALVED * longest) {
                        pending.add(twin / 3);
                    }
                }
            }
        }
        return split;
    }

    private Remeshed result(BitSet split) {
        int[] middles = new int[mesh.edgeSlots()];
        int count = surface.vertexCount();
        for (int edge = split.nextSetBit(0); edge >= 0; edge = split.nextSetBit(edge + 1)) {
            middles[edge] = mesh.twin(edge) != NONE && mesh.twin(edge) < edge ? middles[mesh.twin(edge)] : count++;
        }
        double[] positions = Arrays.copyOf(surface.positions(), 3 * count);
        int[] ancestors = IntStream.range(0, count).toArray();
        BitSet pinned = new BitSet();
        IntStream.Builder triangles = IntStream.builder();
        for (int edge = 0; edge < middles.length; edge++) {
            int from = mesh.origin(edge), to = mesh.target(edge), apex = mesh.apex(edge);
            pinned.set(from, surface.isPinned(from));
            if (!split.get(edge)) {
                if (edge % 3 == 0 && !split.get(edge + 1) && !split.get(edge + 2)) {
                    triangles.add(from).add(to).add(apex);
                }
                continue;
            }
            int middle = middles[edge];
            middle(edge).storeAt(positions, middle);
            ancestors[middle] = from;
            pinned.set(middle, surface.isPinned(from) && surface.isPinned(to));
            if (!split.get(next(edge))) {
                triangles.add(from).add(middle).add(apex).add(middle).add(to).add(apex);
                continue;
            }
            triangles.add(from).add(middle).add(middles[previous(edge)]);
            if (edge % 3 == 0) {
                triangles.add(middle).add(middles[edge + 1]).add(middles[edge + 2]);
            }
        }
        return new Remeshed(
                Surface.allowingRims(positions, triangles.build().toArray()).pinning(pinned::get), ancestors);
    }

    /** Returns the middle of the cubic that leaves both ends along the surface, or along the crease or rim. */
    private Vector3 middle(int edge) {
        if (Arrays.stream(mesh.sides(edge)).anyMatch(side -> Bodies.isPinned(surface, side / 3))) {
            // A pinned part keeps its shape, and so its triangles keep theirs.
            return mesh.middle(edge);
        }
        Vector3 chord = mesh.vector(edge);
        Vector3 bend =
                ofAnArc(tangent(edge, edge, chord), chord).minus(ofAnArc(tangent(edge, next(edge), chord), chord));
        return surface.position(mesh.origin(edge)).plus(chord.times(0.5)).plus(bend.times(1.0 / 8));
    }

    /** Lengthens a tangent so that, between two points of a circle, the cubic's middle is on the circle too. */
    private static Vector3 ofAnArc(Vector3 tangent, Vector3 chord) {
        // Beyond 60 degrees the mesh suggests no curve.
        double cosine = Math.max(0.5, tangent.length() / chord.length());
        return tangent.times(2 / (cosine * (1 + cosine)));
    }

    /** Returns the part of an edge's chord that is tangent at the origin of a half-edge of its triangle. */
    private Vector3 tangent(int edge, int leaving, Vector3 chord) {
        int vertex = mesh.origin(leaving);
        if (!isSharp(edge)) {
            boolean isTip = corners.get(vertex) && mesh.linesAt(vertex) == 0;
            return isTip ? chord : chord.minus(normals[leaving].times(chord.dot(normals[leaving])));
        }
        if (corners.get(vertex) || mesh.linesAt(vertex) != 2) {
            return chord;
        }
        // The tangent of the circle through the vertex and its two neighbours.
        int[] ends = mesh.neighboursInLine(vertex);
        Vector3 along = inverted(mesh.between(vertex, ends[0]))
                .minus(inverted(mesh.between(vertex, ends[1])))
                .unit();
        return along.times(chord.dot(along));
    }

    private boolean isSharp(int edge) {
        return mesh.twin(edge) == NONE || mesh.isCrease(edge);
    }

    private static Vector3 inverted(Vector3 vector) {
        return vector.times(1 / vector.dot(vector));
    }
}
