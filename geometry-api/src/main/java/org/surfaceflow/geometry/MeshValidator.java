package org.surfaceflow.geometry;

import static org.surfaceflow.kernel.topology.HalfEdges.next;
import static org.surfaceflow.kernel.topology.HalfEdges.previous;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.MeshProblem.Kind;
import org.surfaceflow.kernel.topology.DisjointSets;
import org.surfaceflow.kernel.topology.HalfEdges;
import org.surfaceflow.kernel.topology.RimLoops;

/** Checks that triangles form an oriented manifold, in linear time whatever the valences. */
final class MeshValidator {
    private MeshValidator() {}

    /** Returns the rims, which are faults unless they are allowed. */
    static List<int[]> requireSurface(double[] positions, int[] corners, boolean allowsRims) {
        if (positions.length % 3 != 0 || corners.length % 3 != 0) {
            throw new IllegalArgumentException("positions and corners come in threes, but there are " + positions.length
                    + " coordinates and " + corners.length + " corners");
        }
        if (corners.length == 0) {
            throw new InvalidMeshException(List.of(new MeshProblem(Kind.EMPTY, 1, "", null)));
        }
        ProblemTally tally = nonFiniteVertices(positions);
        int[] sound = soundTriangles(corners, positions.length / 3, tally);
        HalfEdges edges = new HalfEdges(sound, positions.length / 3);
        BitSet onRims = new BitSet();
        for (int edge = 0; edge < sound.length && allowsRims; edge++) {
            if (edges.isRim(edge)) {
                onRims.set(edge);
            }
        }
        checkEdges(sound, edges, (BitSet) onRims.clone(), tally);
        checkFans(sound, edges, positions.length / 3, tally);
        tally.throwIfAny();
        Map<Integer, Integer> following = new HashMap<>();
        onRims.stream().forEach(edge -> following.put(corners[edge], corners[next(edge)]));
        return following.isEmpty()
                ? List.of()
                : RimLoops.of(positions.length / 3, vertex -> following.getOrDefault(vertex, HalfEdges.NONE));
    }

    static void requireFinite(double[] positions) {
        nonFiniteVertices(positions).throwIfAny();
    }

    private static ProblemTally nonFiniteVertices(double[] x) {
        ProblemTally tally = new ProblemTally(x);
        for (int at = 0; at < x.length; at += 3) {
            if (!(Double.isFinite(x[at]) && Double.isFinite(x[at + 1]) && Double.isFinite(x[at + 2]))) {
                tally.at(Kind.NON_FINITE_POSITION, at / 3);
            }
        }
        return tally;
    }

    /** Returns the corners of the triangles that have three vertices; it notes the others, and unused vertices. */
    private static int[] soundTriangles(int[] corners, int vertexCount, ProblemTally tally) {
        boolean[] used = new boolean[vertexCount];
        BitSet faulty = new BitSet();
        for (int corner = 0; corner < corners.length; corner++) {
            if (corners[corner] >= 0 && corners[corner] < vertexCount) {
                used[corners[corner]] = true;
            } else {
                tally.at(Kind.INDEX_OUT_OF_RANGE, corner / 3);
                faulty.set(corner / 3);
            }
        }
        for (int triangle = 0; triangle < corners.length / 3; triangle++) {
            int a = corners[3 * triangle], b = corners[3 * triangle + 1], c = corners[3 * triangle + 2];
            if ((a == b || b == c || c == a) && !faulty.get(triangle)) {
                tally.at(Kind.REPEATED_CORNER, a);
                faulty.set(triangle);
            }
        }
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            if (!used[vertex]) {
                tally.at(Kind.UNUSED_VERTEX, vertex);
            }
        }
        return faulty.isEmpty()
                ? corners
                : IntStream.range(0, corners.length)
                        .filter(corner -> !faulty.get(corner / 3))
                        .map(corner -> corners[corner])
                        .toArray();
    }

    /** Looks at each edge from its lower vertex, unless it has been counted. */
    private static void checkEdges(int[] corners, HalfEdges edges, BitSet counted, ProblemTally tally) {
        for (int corner = corners.length - 1; corner >= 0; corner--) {
            if (corners[corner] < corners[next(corner)]) {
                checkEdge(corner, corners, edges, counted, tally);
            }
            if (corners[corner] < corners[previous(corner)]) {
                checkEdge(previous(corner), corners, edges, counted, tally);
            }
        }
    }

    private static void checkEdge(int edge, int[] corners, HalfEdges edges, BitSet counted, ProblemTally tally) {
        boolean manifold = edges.isManifold(edge);
        if ((manifold && corners[edges.mate(edge)] != corners[edge]) || counted.get(edge)) {
            return;
        }
        for (int mate = edge; !counted.get(mate); mate = edges.mate(mate)) {
            counted.set(mate);
        }
        Kind kind =
                manifold ? Kind.INCONSISTENT_ORIENTATION : edges.isRim(edge) ? Kind.OPEN_EDGE : Kind.NON_MANIFOLD_EDGE;
        tally.atEdge(kind, corners[edge], corners[next(edge)]);
    }

    /** Two corners at a vertex are in one fan if their triangles share an edge there, however they are oriented. */
    private static void checkFans(int[] corners, HalfEdges edges, int vertexCount, ProblemTally tally) {
        DisjointSets fans = new DisjointSets(corners.length);
        int[] fanCounts = new int[vertexCount];
        for (int edge = 0; edge < corners.length; edge++) {
            fanCounts[corners[edge]]++;
            int mate = edges.mate(edge);
            // A manifold edge needs joining from one side only.
            if (mate < edge || edges.mate(mate) != edge) {
                boolean parallel = corners[mate] == corners[edge];
                fanCounts[corners[edge]] -= fans.join(edge, parallel ? mate : next(mate)) ? 1 : 0;
                fanCounts[corners[next(edge)]] -= fans.join(next(edge), parallel ? next(mate) : mate) ? 1 : 0;
            }
        }
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            if (fanCounts[vertex] > 1) {
                tally.at(Kind.NON_MANIFOLD_VERTEX, vertex);
            }
        }
    }
}
