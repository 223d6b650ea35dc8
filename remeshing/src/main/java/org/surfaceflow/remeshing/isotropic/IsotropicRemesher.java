package org.surfaceflow.remeshing.isotropic;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.surfaceflow.kernel.measure.Link;
import org.surfaceflow.remeshing.mesh.Bits;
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
    private int maxVertices;
    private final GuardedEditor editor;
    private final TriangleShaper shaper;
    private BitSet active = new BitSet();

    /** Prepares to edit a mesh. With {@code maxVertices} it splits no more edges. */
    public IsotropicRemesher(EditableSurface mesh, EdgeSizes sizes, KeptShape shape, int maxVertices) {
        this.mesh = mesh;
        this.sizes = sizes;
        this.maxVertices = maxVertices;
        Link link = new Link(mesh, mesh.positionData());
        editor = new GuardedEditor(mesh, shape, link);
        shaper = new TriangleShaper(mesh, sizes, shape, editor, link);
    }

    public void limitTo(int vertices) {
        maxVertices = vertices;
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

    /** Only flips edges and slides vertices. That brings many edges to size which the loop would split, and then merge. */
    public void even(Leeway leeway) {
        flipEdges(leeway);
        relaxVertices(leeway);
    }

    /** Halves very long edges level by level, and tidies between, or a fan of slivers would become thousands. */
    public void shortenSlivers(Leeway leeway) {
        double longest = longestTooLong();
        double finest = mesh.triangles().mapToDouble(sizes::longest).reduce(longest, Math::min);
        if (longest / 2 > finest) {
            collapseShortEdges(leeway);
        }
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
        for (double longest = longestTooLong(); longest > 0; longest = longestTooLong()) {
            activateAll();
            splitLongEdges(longest / 2);
            active = editor.drainChanged();
            flipEdges(leeway);
        }
    }

    private double longestTooLong() {
        return mesh.primaryEdges()
                .filter(edge -> mesh.length(edge) > sizes.longest(edge))
                .mapToDouble(mesh::length)
                .reduce(0, Math::max);
    }

    /** Tries every edit on the active triangles beyond a sigma. */
    public void mend(double sigma, Leeway leeway) {
        mendTriangles(sigma, leeway, MOST_SWEEPS);
    }

    /** Tries every edit on the triangles that are still poor, and then more widely on those that are still bad. */
    public void finish() {
        editor.drainChanged();
        active = Bits.of(mesh.triangles()
                .filter(edge -> mesh.sigma(edge) > TriangleQuality.POOR)
                .map(mesh::origin));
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

    /** The longest go first. A split renumbers the half-edges around it, so they are remembered by their ends. */
    private void splitLongEdges(double atLeast) {
        int[] edges = Arrays.stream(mesh.edgesAt(active))
                .filter(edge -> mesh.length(edge) > Math.max(atLeast, sizes.longest(edge)) && shaper.maySplit(edge))
                .toArray();
        int count = edges.length;
        // Lengths are cut to two bits of mantissa, so that similar edges go in the mesh's order and new vertices lie
        // near
        // their neighbours in memory. The exact order is needed among slivers, whose long sides differ by little, and
        // when the vertex limit lets only the longest be split.
        long kept = atLeast == 0 && count <= maxVertices - mesh.vertexCount() ? -1L << 50 : -1L;
        LeastFirst longestFirst = new LeastFirst();
        int[] ends = new int[2 * count];
        for (int k = 0; k < count; k++) {
            longestFirst.add(-Double.longBitsToDouble(Double.doubleToLongBits(mesh.length(edges[k])) & kept), k);
            ends[2 * k] = mesh.origin(edges[k]);
            ends[2 * k + 1] = mesh.target(edges[k]);
        }
        while (!longestFirst.isEmpty() && mesh.vertexCount() < maxVertices) {
            int k = longestFirst.remove();
            active.set(editor.split(mesh.find(ends[2 * k], ends[2 * k + 1])));
        }
    }

    /**
     * The shortest go first, while their neighbours leave room: each pass takes edges up to twice as long as the last.
     * A vertex takes part once in a pass, or it would swallow a whole row of slivers, at a cost that grows with each.
     */
    private void collapseShortEdges(Leeway leeway) {
        int[] edges = mesh.edgesAt(active);
        double limit = 0;
        for (int count = edges.length; count > 0; ) {
            BitSet merged = new BitSet();
            double least = 1;
            int waiting = 0;
            for (int k = 0; k < count; k++) {
                int edge = edges[k], from = mesh.origin(edge), to = mesh.target(edge);
                double share = mesh.hasEdge(edge) ? mesh.length(edge) / sizes.shortest(edge) : 1;
                if (share < 1 && (share > limit || merged.get(from) || merged.get(to))) {
                    least = Math.min(least, share);
                    edges[waiting++] = edge;
                } else if (share < 1 && shaper.collapse(edge, TriangleQuality.FAIR, leeway)) {
                    merged.set(mesh.hasVertex(from) ? from : to);
                }
            }
            count = waiting;
            limit = 2 * Math.max(limit, least);
        }
    }

    private void flipEdges(Leeway leeway) {
        BitSet pending = active;
        for (int sweep = 0; sweep < MOST_SWEEPS && !pending.isEmpty(); sweep++) {
            BitSet flipped = new BitSet();
            for (int edge : mesh.edgesAt(pending)) {
                if (shaper.flipToDelaunay(edge, leeway)) {
                    flipped.set(mesh.origin(edge));
                    flipped.set(mesh.target(edge));
                }
            }
            pending = flipped;
        }
    }

    private void relaxVertices(Leeway leeway) {
        active.stream().filter(mesh::hasVertex).forEach(vertex -> shaper.relax(vertex, leeway));
    }

    private void mendTriangles(double sigma, Leeway leeway, int sweeps) {
        boolean changed = true;
        for (int sweep = 0; sweep < sweeps && changed; sweep++) {
            changed = false;
            BitSet triangles = mesh.trianglesAt(active);
            for (int at = triangles.nextSetBit(0); at >= 0; at = triangles.nextSetBit(at + 1)) {
                changed |= mesh.hasEdge(3 * at) && mesh.sigma(3 * at) > sigma && shaper.mend(3 * at, leeway);
            }
            active.or(editor.changed());
        }
    }
}
