package org.surfaceflow.remeshing.isotropic;

import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.LeastFirst;

/**
 * Brings a mesh's edges to given sizes and its triangles to a good shape, by Botsch and Kobbelt's loop (2004). It works
 * only on active vertices: at first those that the caller names, and then those at which something has changed. It
 * keeps the topology, and the volume only roughly.
 */
public final class IsotropicRemesher {
    /** Sweeps of flips or of mending end by themselves, but for a few triangles that chase each other. */
    private static final int MOST_SWEEPS = 8;

    private final EditableSurface mesh;
    private final EdgeSizes sizes;
    private final int maxVertices;
    private final GuardedEditor editor;
    private final TriangleShaper shaper;
    private BitSet active = new BitSet();

    /** Prepares to edit a mesh. With {@code maxVertices} it splits no more edges. */
    public IsotropicRemesher(EditableSurface mesh, EdgeSizes sizes, KeptShape shape, int maxVertices) {
        this.mesh = mesh;
        this.sizes = sizes;
        this.maxVertices = maxVertices;
        editor = new GuardedEditor(mesh, shape);
        shaper = new TriangleShaper(mesh, sizes, shape, editor);
    }

    public void activate(BitSet vertices) {
        active.or(vertices);
    }

    public void activateAll() {
        active.set(0, mesh.vertexSlots());
    }

    /** Runs the loop so many times, or until nothing changes. Poor triangles get at least the wide leeway. */
    public void remesh(int rounds, Leeway leeway) {
        Leeway forPoor = leeway.slack() < Leeway.WIDE.slack() ? Leeway.WIDE : leeway;
        for (int round = 0; round < rounds && !active.isEmpty(); round++) {
            splitLongEdges(0);
            collapseShortEdges(leeway);
            flipEdges(leeway);
            relaxVertices(leeway);
            mendTriangles(TriangleQuality.POOR, forPoor, 1);
            active = editor.drainChanged();
        }
    }

    /** Halves very long edges level by level, and tidies between, or a fan of slivers would become thousands. */
    public void shortenSlivers(Leeway leeway) {
        double longest = edges().mapToDouble(mesh::length).max().orElseThrow();
        double finest = edges().mapToDouble(sizes::longest).min().orElseThrow();
        collapseShortEdges(leeway);
        for (double level = longest / 2; level > finest; level /= 2) {
            activateAll();
            splitLongEdges(level);
            active = editor.drainChanged();
            collapseShortEdges(leeway);
            flipEdges(leeway);
        }
    }

    /** Only halves the edges that are too long, level by level, and flips between. */
    public void divide(Leeway leeway) {
        while (true) {
            OptionalDouble longest = edges().filter(edge -> mesh.length(edge) > sizes.longest(edge))
                    .mapToDouble(mesh::length)
                    .max();
            if (longest.isEmpty()) {
                return;
            }
            activateAll();
            splitLongEdges(longest.getAsDouble() / 2);
            active = editor.drainChanged();
            flipEdges(leeway);
        }
    }

    /** Tries every edit on the active triangles beyond a sigma. */
    public void mend(double sigma, Leeway leeway) {
        mendTriangles(sigma, leeway, MOST_SWEEPS);
    }

    /** Tries every edit on the triangles that are still poor, and then more widely on those that are still bad. */
    public void finish() {
        active.clear();
        editor.drainChanged();
        for (int edge = 0; edge < mesh.edgeSlots(); edge += 3) {
            if (mesh.hasEdge(edge) && mesh.sigma(edge) > TriangleQuality.POOR) {
                active.set(mesh.origin(edge));
            }
        }
        mendTriangles(TriangleQuality.POOR, Leeway.WIDE, MOST_SWEEPS);
        mendTriangles(TriangleQuality.BAD, Leeway.WIDEST, MOST_SWEEPS);
    }

    /** Collapses some edges at the price of a triangle that is nearly bad, and returns whether it did. */
    public boolean forceCollapses(IntPredicate chosen) {
        boolean any = false;
        for (int edge = 0; edge < mesh.edgeSlots(); edge++) {
            any |= mesh.isPrimary(edge)
                    && chosen.test(edge)
                    && shaper.collapse(edge, TriangleQuality.BAD - 1, Leeway.WIDEST);
        }
        activate(editor.drainChanged());
        return any;
    }

    private IntStream edges() {
        return IntStream.range(0, mesh.edgeSlots()).filter(mesh::isPrimary);
    }

    /** Returns the half-edges of the triangles at some vertices, so that the work follows their number and not the mesh's. */
    private BitSet edgesAround(BitSet vertices) {
        BitSet edges = new BitSet(mesh.edgeSlots());
        if (4 * vertices.cardinality() > mesh.vertexCount()) {
            edges.set(0, mesh.edgeSlots());
            return edges;
        }
        for (int vertex = vertices.nextSetBit(0); vertex >= 0; vertex = vertices.nextSetBit(vertex + 1)) {
            if (mesh.hasVertex(vertex)) {
                for (int edge : mesh.fan(vertex)) {
                    edges.set(edge - edge % 3, edge - edge % 3 + 3);
                }
            }
        }
        return edges;
    }

    private boolean touches(int edge, BitSet vertices) {
        return mesh.isPrimary(edge) && (vertices.get(mesh.origin(edge)) || vertices.get(mesh.target(edge)));
    }

    /** The longest go first. A split renumbers the half-edges around it, so they are remembered by their ends. */
    private void splitLongEdges(double atLeast) {
        LeastFirst longestFirst = new LeastFirst();
        BitSet edges = edgesAround(active);
        int[] ends = new int[64];
        for (int edge = edges.nextSetBit(0), count = 0; edge >= 0; edge = edges.nextSetBit(edge + 1)) {
            if (touches(edge, active)
                    && mesh.length(edge) > Math.max(atLeast, sizes.longest(edge))
                    && shaper.maySplit(edge)) {
                longestFirst.add(-mesh.length(edge), count);
                ends = count < ends.length ? ends : Arrays.copyOf(ends, 2 * count);
                ends[count++] = mesh.origin(edge);
                ends[count++] = mesh.target(edge);
            }
        }
        while (!longestFirst.isEmpty() && mesh.vertexCount() < maxVertices) {
            int at = longestFirst.remove();
            active.set(editor.split(mesh.find(ends[at], ends[at + 1])));
        }
    }

    /** The shortest go first, while their neighbours leave room. */
    private void collapseShortEdges(Leeway leeway) {
        BitSet edges = edgesAround(active);
        for (double from = 0, to = 0.25; from < 1; from = to, to *= 2) {
            for (int edge = edges.nextSetBit(0); edge >= 0; edge = edges.nextSetBit(edge + 1)) {
                if (touches(edge, active)) {
                    double share = mesh.length(edge) / sizes.shortest(edge);
                    if (share >= from && share < to) {
                        shaper.collapse(edge, TriangleQuality.FAIR, leeway);
                    }
                }
            }
        }
    }

    private void flipEdges(Leeway leeway) {
        BitSet pending = active;
        for (int sweep = 0; sweep < MOST_SWEEPS && !pending.isEmpty(); sweep++) {
            BitSet flipped = new BitSet();
            BitSet edges = edgesAround(pending);
            for (int edge = edges.nextSetBit(0); edge >= 0; edge = edges.nextSetBit(edge + 1)) {
                if (touches(edge, pending) && shaper.flipToDelaunay(edge, leeway)) {
                    flipped.set(mesh.origin(edge));
                    flipped.set(mesh.target(edge));
                }
            }
            pending = flipped;
        }
    }

    private void relaxVertices(Leeway leeway) {
        for (int vertex = active.nextSetBit(0); vertex >= 0; vertex = active.nextSetBit(vertex + 1)) {
            if (mesh.hasVertex(vertex)) {
                shaper.relax(vertex, leeway);
            }
        }
    }

    private void mendTriangles(double sigma, Leeway leeway, int sweeps) {
        boolean changed = true;
        for (int sweep = 0; sweep < sweeps && changed; sweep++) {
            changed = false;
            BitSet edges = edgesAround(active);
            for (int edge = edges.nextSetBit(0); edge >= 0; edge = edges.nextSetBit(edge + 3)) {
                changed |= mesh.hasEdge(edge)
                        && (active.get(mesh.origin(edge))
                                || active.get(mesh.target(edge))
                                || active.get(mesh.apex(edge)))
                        && mesh.sigma(edge) > sigma
                        && shaper.mend(edge, leeway);
            }
            active.or(editor.changed());
        }
    }
}
