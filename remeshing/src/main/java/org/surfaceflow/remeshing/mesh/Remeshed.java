package org.surfaceflow.remeshing.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.kernel.topology.HalfEdges;

/**
 * A new mesh, and where it came from.
 *
 * @param surface the new mesh
 * @param ancestors for each of its vertices, a vertex of the old mesh on the same body, and near it
 */
@SuppressWarnings("ArrayRecordComponent")
public record Remeshed(Surface surface, int[] ancestors) {
    public static Remeshed unchanged(Surface surface) {
        return new Remeshed(surface, IntStream.range(0, surface.vertexCount()).toArray());
    }

    /** Keeps the vertices that the corners use, in their order. */
    public static Remeshed of(
            int[] corners, double[] positions, int vertexCount, IntUnaryOperator ancestorOf, IntPredicate pinned) {
        int[] kept = Bits.of(Arrays.stream(corners)).stream().toArray();
        int[] numbers = new int[vertexCount];
        double[] keptPositions = new double[3 * kept.length];
        for (int number = 0; number < kept.length; number++) {
            numbers[kept[number]] = number;
            System.arraycopy(positions, 3 * kept[number], keptPositions, 3 * number, 3);
        }
        int[] ancestors = Arrays.stream(kept).map(ancestorOf).toArray();
        return new Remeshed(
                Surface.allowingRims(keptPositions, lookUp(corners, numbers))
                        .pinning(number -> pinned.test(kept[number])),
                ancestors);
    }

    private static int[] lookUp(int[] indices, int[] table) {
        return Arrays.stream(indices).map(index -> table[index]).toArray();
    }

    /** Returns this mesh without some of its bodies; at least one must stay. */
    public Remeshed without(IntPredicate bodies) {
        int[] corners = Arrays.stream(surface.connectivity().corners())
                .filter(vertex -> !bodies.test(surface.connectivity().componentOf(vertex)))
                .toArray();
        return of(corners, surface.positions(), surface.vertexCount(), vertex -> ancestors[vertex], surface::isPinned);
    }

    /** Returns several meshes of the same old one, as one. */
    public static Remeshed join(List<Remeshed> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        int[] ancestors = parts.stream()
                .flatMapToInt(part -> Arrays.stream(part.ancestors))
                .toArray();
        double[] positions = new double[3 * ancestors.length];
        IntStream.Builder corners = IntStream.builder();
        BitSet pinned = new BitSet();
        int first = 0;
        for (Remeshed part : parts) {
            for (int vertex : part.surface.connectivity().corners()) {
                corners.add(first + vertex);
                pinned.set(first + vertex, part.surface.isPinned(vertex));
            }
            System.arraycopy(part.surface.positions(), 0, positions, 3 * first, 3 * part.ancestors.length);
            first += part.ancestors.length;
        }
        return new Remeshed(
                Surface.allowingRims(positions, corners.build().toArray()).pinning(pinned::get), ancestors);
    }

    /** Returns this mesh, which was made from an earlier one, with the ancestors of that one. */
    public Remeshed after(Remeshed earlier) {
        return new Remeshed(surface, lookUp(ancestors, earlier.ancestors));
    }

    /** Returns the vertices that have other neighbours than their ancestors, or lie elsewhere. */
    public BitSet changedVertices(Surface old) {
        long[] before = neighbourSums(old, vertex -> vertex),
                after = neighbourSums(surface, vertex -> ancestors[vertex]);
        return Bits.below(
                ancestors.length, vertex -> after[vertex] != before[ancestors[vertex]] || !isAtAncestor(vertex, old));
    }

    /** Returns whether a vertex lies where its ancestor did. */
    public boolean isAtAncestor(int vertex, Surface old) {
        return surface.position(vertex).equals(old.position(ancestors[vertex]));
    }

    /** Returns a checksum of each vertex's neighbours: the sum of the squares of their numbers, counted from 1. */
    private static long[] neighbourSums(Surface surface, IntUnaryOperator number) {
        int[] corners = surface.connectivity().corners();
        long[] sums = new long[surface.vertexCount()];
        for (int edge = 0; edge < corners.length; edge++) {
            long neighbour = number.applyAsInt(corners[HalfEdges.next(edge)]) + 1L;
            sums[corners[edge]] += neighbour * neighbour;
        }
        return sums;
    }

    /** Returns the old vertices that some of these stem from. */
    public BitSet ancestorsOf(BitSet vertices) {
        return Bits.of(vertices.stream().map(vertex -> ancestors[vertex]));
    }

    /** Returns the vertices that stem from some of the old ones. */
    public BitSet descendantsOf(BitSet old) {
        return Bits.below(old.isEmpty() ? 0 : ancestors.length, vertex -> old.get(ancestors[vertex]));
    }

    /** Returns for each new body the value of its {@linkplain #parents parent}. */
    public double[] inherited(Surface old, double[] values) {
        return Arrays.stream(parents(old)).mapToDouble(parent -> values[parent]).toArray();
    }

    /** Returns, for each new body, the body of the old surface that it is, or is a piece of; after a merge, one of them. */
    public int[] parents(Surface old) {
        int[] parents = new int[surface.connectivity().componentCount()];
        for (int vertex = 0; vertex < ancestors.length; vertex++) {
            parents[surface.connectivity().componentOf(vertex)] =
                    old.connectivity().componentOf(ancestors[vertex]);
        }
        return parents;
    }
}
