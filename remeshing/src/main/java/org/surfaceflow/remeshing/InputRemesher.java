package org.surfaceflow.remeshing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.FaithfulEditor.Licence;

/**
 * Gives a poor input well-shaped triangles, and keeps its creases, its corners and its shape.
 *
 * <p>The loop is Botsch and Kobbelt's (2004): split, collapse, flip, relax. No edit may leave the tolerance, so curved
 * parts keep short edges. Where that leaves a bad triangle, the size is lowered, and so it comes to follow curvature
 * without an estimate of it, which slivers and noise would spoil.
 */
public final class InputRemesher {
    private static final Licence STRICT = new Licence(1, StrictMath.cos(Math.toRadians(35)), true);
    private static final Licence REPAIR = new Licence(1.15, StrictMath.cos(Math.toRadians(55)), true);
    private static final Licence LAST_RESORT = new Licence(1.3, StrictMath.cos(Math.toRadians(100)), false);

    private static final double LONG = 4.0 / 3;
    private static final double SHORT = 0.8;
    private static final double POOR_SIGMA = 5;
    private static final double BAD_SIGMA = 8;
    private static final double SHORTEST_FEATURE = 0.02;
    private static final double TINY_IN_TOLERANCES = 0.5;
    private static final double FINEST_IN_TOLERANCES = 2;
    private static final int SETTLING_ROUNDS = 3;
    private static final int MOST_ROUNDS = 16;
    private static final int MOST_ATTEMPTS = 3;
    private static final int MOST_SWEEPS = 8;

    private final EditableMesh mesh;
    private final Envelope envelope;
    private final FaithfulEditor editor;
    private final TriangleShaper shaper;
    private final InputSizes sizes;
    private final int maxVertices;

    /** The vertices that an edit may now succeed at, because something changed there. */
    private BitSet active = new BitSet();

    private InputRemesher(Surface input, double edgeLength, int maxVertices, List<Facet> delicate) {
        this.maxVertices = maxVertices;
        double shortestFeature = SHORTEST_FEATURE * input.boundingDiagonal();
        mesh = new EditableMesh(input);
        Creases.mark(mesh, shortestFeature);
        envelope = new Envelope(input, mesh);
        delicate.forEach(envelope::narrow);
        editor = new FaithfulEditor(input, mesh, envelope, shortestFeature);
        shaper = new TriangleShaper(mesh, editor);
        sizes = new InputSizes(input, mesh, edgeLength, maxVertices);
    }

    /**
     * Remeshes a surface. Each body's volume comes out close to what it was, not equal to it.
     *
     * @param edgeLength the length of edges where the shape needs none shorter, or 0 to choose one for each body
     * @param maxVertices a hard cap, to which the tolerance gives way if it must
     * @param warn is told if it did
     * @throws IllegalArgumentException if the surface cannot be meshed with so few vertices, or without making it
     *     pass through itself
     */
    public static Remeshed remesh(Surface input, double edgeLength, int maxVertices, Consumer<? super String> warn) {
        // Sheets that cross at a shallow angle do so somewhere else after the slightest change.
        double drift = SHORTEST_FEATURE * input.boundingDiagonal();
        List<Facet> delicate = new ArrayList<>();
        for (int attempt = 1; ; attempt++) {
            InputRemesher remesher = new InputRemesher(input, edgeLength, maxVertices, delicate);
            remesher.run();
            boolean faithful = remesher.meetCap();
            List<Facet> crossings = Crossings.added(remesher.mesh, remesher.envelope.input(), drift);
            if (crossings.isEmpty()) {
                if (!faithful) {
                    warn.accept(
                            "to fit into " + maxVertices
                                    + " vertices, remeshing may have moved the surface by more than"
                                    + " 0.2% of its bounding diagonal, and lost creases; allow more vertices to keep the shape");
                }
                return remesher.mesh.result();
            }
            if (attempt == MOST_ATTEMPTS) {
                throw new RemeshingException(
                        "remeshing with at most " + maxVertices
                                + " vertices would make the surface pass through itself",
                        crossings.get(0).centroid(),
                        "try more vertices or shorter edges");
            }
            delicate.addAll(crossings);
        }
    }

    private void run() {
        shortenEdges();
        activateAll();
        for (int round = 0; round < MOST_ROUNDS && !active.isEmpty(); round++) {
            splitLongEdges(0);
            improve(STRICT);
            repair(POOR_SIGMA, REPAIR, 1);
            active = editor.takeTouched();
            if (round >= SETTLING_ROUNDS - 1 && !refineAtPoorTriangles()) {
                break;
            }
        }
        coarsen(1, STRICT);
        repair(POOR_SIGMA, REPAIR, MOST_SWEEPS);
        for (int sweep = 0; sweep < MOST_SWEEPS && removeTinyEdges(); sweep++) {
            active = editor.takeTouched();
            improve(REPAIR);
            repair(POOR_SIGMA, REPAIR, 1);
        }
        repair(BAD_SIGMA, LAST_RESORT, MOST_SWEEPS);
    }

    private void activateAll() {
        active.set(0, mesh.vertexSlots());
    }

    private boolean isActive(int edge) {
        return mesh.isPrimary(edge) && (active.get(mesh.origin(edge)) || active.get(mesh.target(edge)));
    }

    /** Halves the longest edges level by level, and tidies between, or a fan of slivers would become thousands. */
    private void shortenEdges() {
        double longest = IntStream.range(0, mesh.edgeSlots())
                .mapToDouble(mesh::length)
                .max()
                .orElse(0);
        double finest = IntStream.range(0, mesh.vertexSlots())
                .mapToDouble(sizes::at)
                .min()
                .orElse(longest);
        activateAll();
        collapseShortEdges(STRICT);
        for (double level = longest / 2; level > LONG * finest; level /= 2) {
            splitLongEdges(level);
            active = editor.takeTouched();
            collapseShortEdges(STRICT);
            flipEdges(STRICT);
        }
    }

    private void splitLongEdges(double atLeast) {
        int[] edges = IntStream.range(0, mesh.edgeSlots())
                .filter(edge -> mesh.isPrimary(edge) && mesh.length(edge) > Math.max(atLeast, LONG * sizes.along(edge)))
                .boxed()
                .sorted(Comparator.comparingDouble(edge -> -mesh.length(edge)))
                .flatMapToInt(edge -> IntStream.of(mesh.origin(edge), mesh.target(edge)))
                .toArray();
        // A split renumbers the half-edges around it, so they are remembered by their ends.
        for (int k = 0; k < edges.length && mesh.vertexCount() < 2L * maxVertices; k += 2) {
            int edge = mesh.find(edges[k], edges[k + 1]);
            double size = sizes.along(edge);
            int middle = editor.split(edge);
            sizes.set(middle, size);
            active.set(middle);
            Vector3 onInput = editor.project(middle, mesh.position(middle));
            if (onInput.minus(mesh.position(middle)).length() > 0.01 * envelope.widest()) {
                editor.move(middle, onInput, STRICT);
            }
        }
    }

    private void improve(Licence licence) {
        collapseShortEdges(licence);
        flipEdges(licence);
        for (int vertex = active.nextSetBit(0); vertex >= 0; vertex = active.nextSetBit(vertex + 1)) {
            if (mesh.hasVertex(vertex)) {
                shaper.relax(vertex, licence);
            }
        }
    }

    private void collapseShortEdges(Licence licence) {
        // The shortest go first, while their neighbours leave room.
        for (double from = 0, to = SHORT / 4; from < SHORT; from = to, to *= 2) {
            for (int edge = 0; edge < mesh.edgeSlots(); edge++) {
                if (isActive(edge)) {
                    double share = mesh.length(edge) / sizes.along(edge);
                    if (share >= from && share < to) {
                        shaper.collapse(edge, LONG * sizes.along(edge), licence);
                    }
                }
            }
        }
    }

    private void flipEdges(Licence licence) {
        BitSet pending = (BitSet) active.clone();
        for (int sweep = 0; sweep < MOST_SWEEPS && !pending.isEmpty(); sweep++) {
            BitSet changed = new BitSet();
            for (int edge = 0; edge < mesh.edgeSlots(); edge++) {
                if (mesh.isPrimary(edge)
                        && (pending.get(mesh.origin(edge)) || pending.get(mesh.target(edge)))
                        && shaper.flipToDelaunay(edge, licence)) {
                    changed.set(mesh.origin(edge));
                    changed.set(mesh.target(edge));
                }
            }
            pending = changed;
        }
    }

    private void repair(double sigma, Licence licence, int sweeps) {
        boolean changed = true;
        for (int sweep = 0; sweep < sweeps && changed; sweep++) {
            changed = false;
            for (int edge = 0; edge < mesh.edgeSlots(); edge += 3) {
                if (mesh.hasEdge(edge) && mesh.sigma(edge) > sigma) {
                    changed |= shaper.repair(edge, LONG * sizes.along(edge), licence);
                }
            }
        }
    }

    /** Lowers the size where triangles have stayed poor, and tells whether there were any. */
    private boolean refineAtPoorTriangles() {
        BitSet lowered = new BitSet();
        for (int edge = 0; edge < mesh.edgeSlots() && mesh.vertexCount() < maxVertices; edge += 3) {
            if (mesh.hasEdge(edge) && mesh.sigma(edge) > POOR_SIGMA) {
                double longest = Math.max(mesh.length(edge), Math.max(mesh.length(edge + 1), mesh.length(edge + 2)));
                double finest = FINEST_IN_TOLERANCES
                        * envelope.toleranceAt(Facet.of(mesh, edge).centroid());
                for (int side = edge; side < edge + 3 && 0.6 * longest > finest; side++) {
                    sizes.set(mesh.origin(side), Math.min(sizes.at(mesh.origin(side)), 0.6 * longest));
                    lowered.set(mesh.origin(side));
                }
            }
        }
        sizes.grade(lowered);
        active.or(lowered);
        return !lowered.isEmpty();
    }

    /** Removes the vertices that neither the shape nor the quality of the triangles needs. */
    private void coarsen(double factor, Licence licence) {
        sizes.reset(factor);
        activateAll();
        for (int round = 0; round < SETTLING_ROUNDS; round++) {
            improve(licence);
            active = editor.takeTouched();
        }
    }

    /** Tiny edges would force tiny time steps on a flow, and details so small are within the tolerance anyway. */
    private boolean removeTinyEdges() {
        boolean removed = false;
        for (int edge = 0; edge < mesh.edgeSlots(); edge++) {
            if (mesh.isPrimary(edge)
                    && mesh.length(edge) < Math.min(TINY_IN_TOLERANCES * envelope.widest(), sizes.along(edge) / 8)) {
                removed |= shaper.collapse(edge, LONG * sizes.along(edge), BAD_SIGMA - 1, LAST_RESORT);
            }
        }
        return removed;
    }

    /** Returns whether that could be done within the tolerance. */
    private boolean meetCap() {
        double slack = 1;
        boolean faithful = true;
        for (int round = 0; mesh.vertexCount() > maxVertices; round++) {
            if (round == 2 * MOST_ROUNDS) {
                throw new IllegalArgumentException("this surface cannot be meshed with at most " + maxVertices
                        + " vertices; the fewest reached were " + mesh.vertexCount());
            }
            Licence licence = round < 4
                    ? new Licence(slack, REPAIR.bend(), true)
                    : new Licence(slack, LAST_RESORT.bend(), round < 8);
            coarsen(1.15, licence);
            repair(POOR_SIGMA, licence, MOST_SWEEPS);
            faithful = slack == 1;
            slack *= 1.3;
        }
        return faithful;
    }
}
