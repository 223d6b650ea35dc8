package org.surfaceflow.remeshing.isotropic;

import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import org.surfaceflow.kernel.topology.VertexData;
import org.surfaceflow.remeshing.mesh.EditableSurface;

/** The edge length wanted at each vertex of a mesh that is being edited, and how far from it an edge may be. */
public final class EdgeSizes {
    private record Demand(int vertex, double size) {}

    private final EditableSurface mesh;
    private final VertexData sizes;
    private final double shortShare;
    private final double longShare;

    /** Edges are to be from {@code shortShare} to {@code longShare} times the size at their ends. */
    public EdgeSizes(EditableSurface mesh, double shortShare, double longShare, IntToDoubleFunction sizeAt) {
        this.mesh = mesh;
        this.shortShare = shortShare;
        this.longShare = longShare;
        sizes = mesh.carry(new double[mesh.vertexSlots()]);
        setAll(sizeAt);
    }

    public void setAll(IntToDoubleFunction sizeAt) {
        for (int vertex = 0; vertex < mesh.vertexSlots(); vertex++) {
            sizes.array()[vertex] = mesh.hasVertex(vertex) ? sizeAt.applyAsDouble(vertex) : 0;
        }
    }

    /** Lowers the size at a vertex, and returns whether it was larger. */
    public boolean lower(int vertex, double size) {
        boolean larger = size < at(vertex);
        sizes.array()[vertex] = larger ? size : at(vertex);
        return larger;
    }

    double at(int vertex) {
        return sizes.array()[vertex];
    }

    public double along(int edge) {
        return between(mesh.origin(edge), mesh.target(edge));
    }

    double between(int vertex, int other) {
        return (at(vertex) + at(other)) / 2;
    }

    /** Returns the length below which an edge is too short. */
    public double shortest(int edge) {
        return shortShare * along(edge);
    }

    /** Returns the length above which an edge is too long. */
    public double longest(int edge) {
        return longShare * along(edge);
    }

    /** Lowers the size around some vertices until it grows by at most a slope, and adds the vertices that it changes. */
    public void grade(BitSet vertices, double slope) {
        PriorityQueue<Demand> queue = new PriorityQueue<>(Comparator.comparingDouble(Demand::size));
        vertices.stream().forEach(vertex -> queue.add(new Demand(vertex, at(vertex))));
        while (!queue.isEmpty()) {
            Demand demand = queue.remove();
            if (demand.size() > at(demand.vertex())) {
                continue;
            }
            for (int edge : mesh.fan(demand.vertex())) {
                double size = demand.size() + slope * mesh.length(edge);
                if (lower(mesh.target(edge), size)) {
                    vertices.set(mesh.target(edge));
                    queue.add(new Demand(mesh.target(edge), size));
                }
            }
        }
    }
}
