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
import org.surfaceflow.geometry.Vector3;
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
        BitSet used = new BitSet();
        Arrays.stream(corners).forEach(used::set);
        int[] kept = used.stream().toArray();
        int[] numbers = new int[vertexCount];
        double[] keptPositions = new double[3 * kept.length];
        for (int number = 0; number < kept.length; number++) {
            numbers[kept[number]] = number;
            Vector3.at(positions, kept[number]).storeAt(keptPositions, number);
        }
        return new Remeshed(
                Surface.allowingRims(
                                keptPositions,
                                Arrays.stream(corners)
                                        .map(vertex -> numbers[vertex])
                                        .toArray())
                        .pinning(number -> pinned.test(kept[number])),
                Arrays.stream(kept).map(ancestorOf).toArray());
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
        int[] all = surface.connectivity().corners();
        int[] corners = IntStream.range(0, all.length)
                .filter(edge -> !at.test(all[edge])
                        && !at.test(all[HalfEdges.next(edge)])
                        && !at.test(all[HalfEdges.previous(edge)]))
                .map(edge -> all[edge])
                .toArray();
        return of(corners, surface.positions(), surface.vertexCount(), vertex -> ancestors[vertex], surface::isPinned);
    }

    /** Returns a mesh for each group that has any vertices, in their order. All of a body must be in one group. */
    public List<Remeshed> split(int[] groupOfVertex) {
        Map<Integer, List<Integer>> members = new TreeMap<>();
        int[] numbers = new int[groupOfVertex.length];
        for (int vertex = 0; vertex < numbers.length; vertex++) {
            List<Integer> group = members.computeIfAbsent(groupOfVertex[vertex], any -> new ArrayList<>());
            numbers[vertex] = group.size();
            group.add(vertex);
        }
        if (members.size() == 1) {
            return List.of(this);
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
        IntStream.Builder corners = IntStream.builder();
        BitSet pinned = new BitSet();
        int first = 0;
        for (Remeshed part : parts) {
            for (int vertex = 0; vertex < part.ancestors.length; vertex++) {
                pinned.set(first + vertex, part.surface.isPinned(vertex));
            }
            for (int vertex : part.surface.connectivity().corners()) {
                corners.add(first + vertex);
            }
            first += part.ancestors.length;
        }
        double[] positions = parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.surface.positions()))
                .toArray();
        return new Remeshed(
                Surface.allowingRims(positions, corners.build().toArray()).pinning(pinned::get),
                parts.stream()
                        .flatMapToInt(part -> Arrays.stream(part.ancestors))
                        .toArray());
    }

    /** Returns this mesh, which was made from an earlier one, with the ancestors of that one. */
    public Remeshed after(Remeshed earlier) {
        return new Remeshed(
                surface,
                Arrays.stream(ancestors)
                        .map(vertex -> earlier.ancestors[vertex])
                        .toArray());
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
