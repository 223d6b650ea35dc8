package org.surfaceflow.remeshing.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.kernel.measure.TriangleFormulas;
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
        int[] ancestors = new int[surface.vertexCount()];
        for (int vertex = 0; vertex < ancestors.length; vertex++) {
            ancestors[vertex] = vertex;
        }
        return new Remeshed(surface, ancestors);
    }

    /** Keeps the vertices that the corners use, in their order. */
    public static Remeshed of(
            int[] corners, double[] positions, int vertexCount, IntUnaryOperator ancestorOf, IntPredicate pinned) {
        int[] numbers = new int[vertexCount];
        for (int vertex : corners) {
            numbers[vertex] = 1;
        }
        int[] kept = new int[vertexCount];
        int count = 0;
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            kept[count] = vertex;
            numbers[vertex] = numbers[vertex] == 0 ? HalfEdges.NONE : count++;
        }
        double[] keptPositions = new double[3 * count];
        int[] ancestors = new int[count];
        for (int number = 0; number < count; number++) {
            System.arraycopy(positions, 3 * kept[number], keptPositions, 3 * number, 3);
            ancestors[number] = ancestorOf.applyAsInt(kept[number]);
        }
        return new Remeshed(
                Surface.allowingRims(keptPositions, lookUp(corners, numbers))
                        .pinning(number -> pinned.test(kept[number])),
                ancestors);
    }

    private static int[] lookUp(int[] indices, int[] table) {
        int[] found = new int[indices.length];
        for (int k = 0; k < found.length; k++) {
            found[k] = table[indices[k]];
        }
        return found;
    }

    /** Returns this mesh with another surface of the same vertices. */
    public Remeshed with(Surface changed) {
        return new Remeshed(changed, ancestors);
    }

    /** Returns this mesh without some of its bodies; at least one must stay. */
    public Remeshed without(IntPredicate bodies) {
        return withoutTriangles(vertex -> bodies.test(surface.connectivity().componentOf(vertex)));
    }

    /** Returns this mesh without the triangles at some vertices. */
    public Remeshed withoutTriangles(IntPredicate at) {
        int[] corners = surface.connectivity().corners();
        int count = 0;
        for (int first = 0; first < corners.length; first += 3) {
            if (!at.test(corners[first]) && !at.test(corners[first + 1]) && !at.test(corners[first + 2])) {
                System.arraycopy(corners, first, corners, count, 3);
                count += 3;
            }
        }
        return of(
                Arrays.copyOf(corners, count),
                surface.positions(),
                surface.vertexCount(),
                vertex -> ancestors[vertex],
                surface::isPinned);
    }

    /** Returns a mesh for each group that has any vertices, in their order. All of a body must be in one group. */
    public List<Remeshed> split(int[] groupOfVertex) {
        if (Arrays.stream(groupOfVertex).allMatch(group -> group == groupOfVertex[0])) {
            return List.of(this);
        }
        Map<Integer, List<Integer>> members = new TreeMap<>();
        int[] numbers = new int[groupOfVertex.length];
        for (int vertex = 0; vertex < numbers.length; vertex++) {
            List<Integer> group = members.computeIfAbsent(groupOfVertex[vertex], any -> new ArrayList<>());
            numbers[vertex] = group.size();
            group.add(vertex);
        }

        Map<Integer, IntStream.Builder> corners = new HashMap<>();
        for (int vertex : surface.connectivity().corners()) {
            corners.computeIfAbsent(groupOfVertex[vertex], any -> IntStream.builder())
                    .add(numbers[vertex]);
        }
        List<Remeshed> parts = new ArrayList<>();
        members.forEach((group, vertices) -> {
            double[] positions = new double[3 * vertices.size()];
            vertices.forEach(vertex -> surface.position(vertex).storeAt(positions, numbers[vertex]));
            parts.add(new Remeshed(
                    Surface.allowingRims(
                                    positions,
                                    corners.getOrDefault(group, IntStream.builder())
                                            .build()
                                            .toArray())
                            .pinning(number -> surface.isPinned(vertices.get(number))),
                    vertices.stream().mapToInt(vertex -> ancestors[vertex]).toArray()));
        });
        return parts;
    }

    /** Returns several meshes of the same old one, as one. */
    public static Remeshed join(List<Remeshed> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        int[] ancestors =
                new int[parts.stream().mapToInt(part -> part.ancestors.length).sum()];
        int triangles =
                parts.stream().mapToInt(part -> part.surface.triangleCount()).sum();
        int[] corners = new int[3 * triangles];
        double[] positions = new double[3 * ancestors.length];
        BitSet pinned = new BitSet();
        int first = 0;
        int corner = 0;
        for (Remeshed part : parts) {
            int count = part.ancestors.length;
            for (int vertex = 0; vertex < count && part.surface.hasPins(); vertex++) {
                pinned.set(first + vertex, part.surface.isPinned(vertex));
            }
            for (int vertex : part.surface.connectivity().corners()) {
                corners[corner++] = first + vertex;
            }
            System.arraycopy(part.surface.positions(), 0, positions, 3 * first, 3 * count);
            System.arraycopy(part.ancestors, 0, ancestors, first, count);
            first += count;
        }
        return new Remeshed(Surface.allowingRims(positions, corners).pinning(pinned::get), ancestors);
    }

    /** Returns this mesh, which was made from an earlier one, with the ancestors of that one. */
    public Remeshed after(Remeshed earlier) {
        return new Remeshed(surface, lookUp(ancestors, earlier.ancestors));
    }

    /** Returns the vertices that have other neighbours than their ancestors, or lie elsewhere by a tenth of an edge. */
    public BitSet editedVertices(Surface old) {
        return editedVertices(old, 0.1);
    }

    /** Returns those, and the vertices that have moved at all. */
    public BitSet changedVertices(Surface old) {
        return editedVertices(old, 0);
    }

    private BitSet editedVertices(Surface old, double shareOfEdge) {
        int[] oldCorners = old.connectivity().corners();
        int[] corners = surface.connectivity().corners();
        double[] oldPositions = old.positions();
        double[] positions = surface.positions();
        // Sums of squares stand for the sets of neighbours.
        long[] oldSums = new long[old.vertexCount()];
        long[] sums = new long[ancestors.length];
        for (int edge = 0; edge < oldCorners.length; edge++) {
            long neighbour = oldCorners[HalfEdges.next(edge)] + 1L;
            oldSums[oldCorners[edge]] += neighbour * neighbour;
        }
        int[] someNeighbour = new int[ancestors.length];
        for (int edge = 0; edge < corners.length; edge++) {
            someNeighbour[corners[edge]] = corners[HalfEdges.next(edge)];
            long neighbour = ancestors[someNeighbour[corners[edge]]] + 1L;
            sums[corners[edge]] += neighbour * neighbour;
        }
        BitSet edited = new BitSet();
        for (int vertex = 0; vertex < sums.length; vertex++) {
            double moved = TriangleFormulas.squaredDistance(positions, vertex, oldPositions, ancestors[vertex]);
            double edge = TriangleFormulas.squaredDistance(positions, vertex, positions, someNeighbour[vertex]);
            if (sums[vertex] != oldSums[ancestors[vertex]] || moved > shareOfEdge * shareOfEdge * edge) {
                edited.set(vertex);
            }
        }
        return edited;
    }

    /** Returns the old vertices that some of these stem from. */
    public BitSet ancestorsOf(BitSet vertices) {
        BitSet old = new BitSet();
        vertices.stream().map(vertex -> ancestors[vertex]).forEach(old::set);
        return old;
    }

    /** Returns the vertices that stem from some of the old ones. */
    public BitSet descendantsOf(BitSet old) {
        BitSet descendants = new BitSet();
        IntStream.range(0, ancestors.length)
                .filter(vertex -> old.get(ancestors[vertex]))
                .forEach(descendants::set);
        return descendants;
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
