package org.surfaceflow.remeshing.isotropic;

import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.surfaceflow.kernel.topology.VertexData;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.LeastFirst;

/** The edge length wanted at each vertex of a mesh that is being edited, and how far from it an edge may be. */
public final class EdgeSizes {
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

    double[] byVertex() {
        return sizes.array();
    }

    public double along(int edge) {
        return (at(mesh.origin(edge)) + at(mesh.target(edge))) / 2;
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
        LeastFirst queue = new LeastFirst();
        for (int edge = 0; edge < mesh.edgeSlots(); edge++) {
            // On a mesh that is graded already, few vertices have anything to lower.
            if (mesh.hasEdge(edge)
                    && vertices.get(mesh.origin(edge))
                    && at(mesh.origin(edge)) < at(mesh.target(edge))) {
                lowerAlong(edge, slope, vertices, queue);
            }
        }
        while (!queue.isEmpty()) {
            double size = queue.leastKey();
            int vertex = queue.remove();
            if (size == at(vertex)) {
                for (int edge : mesh.fan(vertex)) {
                    lowerAlong(edge, slope, vertices, queue);
                }
            }
        }
    }

    private void lowerAlong(int edge, double slope, BitSet lowered, LeastFirst queue) {
        double size = at(mesh.origin(edge)) + slope * mesh.length(edge);
        if (lower(mesh.target(edge), size)) {
            lowered.set(mesh.target(edge));
            queue.add(size, mesh.target(edge));
        }
    }
}
