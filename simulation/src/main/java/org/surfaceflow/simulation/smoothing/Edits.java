package org.surfaceflow.simulation.smoothing;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.fields.FieldLookup;
import org.surfaceflow.kernel.measure.Loops;
import org.surfaceflow.remeshing.mesh.MeshCheck;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.remeshing.sizing.Survey;

/** Changes a smoother's mesh under its guarantee. Where an edit would break that, the triangles stay as they are. */
public final class Edits {
    /** Of the width, which is at most a third of the length: how far one edit may move the surface. */
    private static final double TOLERANCE = 0.25;

    /** Of the largest distance: how far edits may move the surface at samples. Between those it may be a little more. */
    private static final double SPENT = 1.0 / 3;

    /** A mesh that is too coarse gets so many edges to the length at each place. */
    private static final double EDGES_PER_LENGTH = 3;

    /** Of the surface's size. Thinness calls for no shorter edges, or a foil would get millions. */
    private static final double FINEST = 0.08;

    /** Stretched triangles would show as bands. They get so many edges to the length, but none under two mean ones. */
    private static final double STRETCHED_PER_LENGTH = 8;

    /** Each round keeps twice as far from the faults of the last. After so many, the mesh stays as it is. */
    private static final int ROUNDS = 6;

    private final Stage old;
    private final Surface surface;
    private final Goal goal;
    private final Loops loops;
    private final double edge;
    private final BitSet held = new BitSet();

    public Edits(Stage old, Loops loops) {
        this.old = old;
        this.loops = loops;
        goal = old.goal;
        surface = old.soundSurface();
        edge = Scales.edgeOf(surface);
    }

    /**
     * Mends unfit triangles, and if asked, divides long ones and cuts small handles. Returns the stage on the new mesh,
     * or the old one if nothing has changed.
     */
    public Stage apply(boolean divides, boolean cutsHandles, Consumer<Vector3> onCut) {
        for (int round = 0; round < ROUNDS; round++) {
            Touchup touchup = new Touchup(
                    surface,
                    vertex -> held.get(vertex) ? -1 : TOLERANCE * Math.min(old.width(vertex), goal.maxDistance()));
            // A path of edges round a tunnel that is a fifth of the length across is about as long as that length.
            List<Vector3> cuts = cutsHandles ? touchup.cutHandles(survey(), goal.length()) : List.of();
            if (divides) {
                touchup.divide(this::longestEdgeAt, Math.max(goal.length() / STRETCHED_PER_LENGTH, 2 * edge));
            }
            Remeshed fresh = touchup.mended();
            BitSet changed = fresh.changedVertices(surface);
            if (changed.isEmpty()) {
                break;
            }
            Gauge gauge = new Gauge(fresh.surface(), fresh.inherited(surface, old.gauge.volumes), loops);
            BitSet moved = gauge.widened(changed);
            double[] x = fresh.surface().positions();
            BitSet faults = fresh.ancestorsOf(restoreVolumes(x, fresh, gauge, moved));
            if (faults.isEmpty()) {
                cuts.forEach(onCut);
                Surface made = FieldLookup.carry(surface, fresh.surface().withPositions(x));
                return new Stage(made, goal, gauge, gauge.widened(moved));
            }
            for (int ring = 1; ring < 1 << round; ring++) {
                faults = old.gauge.widened(faults);
            }
            held.or(faults);
        }
        return old;
    }

    private double longestEdgeAt(int vertex) {
        if (!goal.outdoes(surface)) {
            return goal.length() / 2;
        }
        double finest = Math.max(goal.length() / STRETCHED_PER_LENGTH, FINEST * surface.size());
        double own = Math.max(
                Goal.LENGTHS_PER_WIDTH * old.width(vertex) / EDGES_PER_LENGTH,
                Math.min(goal.length() / EDGES_PER_LENGTH, finest));
        // Halving leaves edges of about 0.7 times the longest.
        return Math.min(own, goal.coarsestEdge(surface) / 0.7);
    }

    private Survey survey() {
        return new Survey(
                surface.pinning(vertex -> surface.isPinned(vertex) || held.get(vertex)),
                new Scales(edge, edge, Integer.MAX_VALUE));
    }

    /** Restores an edited mesh's volumes by moving some of its vertices x, and returns those that break the guarantee. */
    private BitSet restoreVolumes(double[] x, Remeshed fresh, Gauge gauge, BitSet moved) {
        int[] ancestors = fresh.ancestors();
        double[] freedom = new double[ancestors.length];
        moved.stream()
                .filter(vertex -> !held.get(ancestors[vertex]))
                .forEach(vertex -> freedom[vertex] = old.width(ancestors[vertex]) / goal.reach());
        BitSet missed = gauge.restoreVolumes(x, freedom);
        BitSet faults = gauge.where(vertex -> moved.get(vertex) && missed.get(gauge.bodies[vertex]));
        if (!faults.isEmpty()) {
            return faults;
        }
        faults = gauge.crossings(x, true, vertex -> old.guard.crossed().get(ancestors[vertex]));
        if (goal.isBounded()) {
            Surface made = fresh.surface().withPositions(x);
            double most = SPENT * goal.maxDistance();
            faults.or(MeshCheck.strayed(made, surface, most));
            faults.or(fresh.descendantsOf(old.gauge.widened(MeshCheck.strayed(surface, made, most))));
        }
        return faults;
    }
}
