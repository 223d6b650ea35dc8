package org.surfaceflow.remeshing.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/**
 * A new mesh, and where it came from.
 *
 * @param surface the new mesh
 * @param ancestors for each of its vertices, a vertex of the old mesh on the same body, and near it
 * @param whole the mesh before some of its bodies were dropped on purpose, if any were
 */
@SuppressWarnings("ArrayRecordComponent")
public record Remeshed(
        Surface surface, int[] ancestors, @Nullable Remeshed whole) {
    public Remeshed(Surface surface, int[] ancestors) {
        this(surface, ancestors, null);
    }

    public static Remeshed unchanged(Surface surface) {
        return new Remeshed(surface, IntStream.range(0, surface.vertexCount()).toArray());
    }

    /** Keeps the vertices that the corners use, in their order. */
    static Remeshed of(int[] corners, double[] positions, int vertexCount, IntUnaryOperator ancestorOf) {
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
                Surface.of(
                        keptPositions,
                        Arrays.stream(corners).map(vertex -> numbers[vertex]).toArray()),
                Arrays.stream(kept).map(ancestorOf).toArray());
    }

    /** Returns this mesh without some of its bodies; at least one must stay. */
    public Remeshed without(IntPredicate bodies) {
        Connectivity mesh = surface.connectivity();
        int[] corners = Arrays.stream(mesh.corners())
                .filter(vertex -> !bodies.test(mesh.componentOf(vertex)))
                .toArray();
        Remeshed rest = of(corners, surface.positions(), surface.vertexCount(), vertex -> ancestors[vertex]);
        return new Remeshed(rest.surface, rest.ancestors, this);
    }

    /** Returns, for each new body, the body of the old surface that it is, or is a piece of. */
    public int[] parents(Surface old) {
        int[] parents = new int[surface.connectivity().componentCount()];
        for (int vertex = 0; vertex < ancestors.length; vertex++) {
            parents[surface.connectivity().componentOf(vertex)] =
                    old.connectivity().componentOf(ancestors[vertex]);
        }
        return parents;
    }
}
