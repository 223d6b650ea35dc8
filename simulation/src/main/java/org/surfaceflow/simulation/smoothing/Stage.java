package org.surfaceflow.simulation.smoothing;

import java.util.Arrays;
import java.util.BitSet;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.kernel.measure.Loops;
import org.surfaceflow.remeshing.sizing.Scales;

/** A smoother's surface for as long as it has the same triangles: where it is, how thin, and what guards it. */
public final class Stage {
    /** The mobility begins to fall when a vertex has this share of its leash left. */
    private static final double EASING = 0.5;

    /** Of the largest distance: how far the flow may move an edited place, so that both together stay within it. */
    private static final double LEFT = 0.5;

    public final Surface start;
    public final Guard guard;
    final Gauge gauge;
    final Goal goal;

    private BitSet thin;
    private double[] positions;
    private double[] widths = {};
    private boolean searched = true;

    /** Takes an input about the origin, with its rims pinned. */
    public Stage(Surface input, Goal goal, Loops loops) {
        this(input, goal, new Gauge(input, input.componentVolumes(), loops), new BitSet());
    }

    /** Takes a sound surface, and the vertices that edits have moved. */
    Stage(Surface start, Goal goal, Gauge gauge, BitSet edited) {
        this.start = start;
        this.goal = goal;
        this.gauge = gauge;
        positions = start.positions();
        double[] leashes = new double[start.vertexCount()];
        Arrays.setAll(leashes, vertex -> (edited.get(vertex) ? LEFT : 1) * goal.maxDistance());
        guard = new Guard(start, gauge, leashes);
        thin = gauge.where(vertex -> true);
        measureWidths();
    }

    /** Returns the mean edge at the start. */
    public double edge() {
        return Scales.edgeOf(start);
    }

    double[] positions() {
        return positions;
    }

    double width(int vertex) {
        return widths[vertex];
    }

    /** Returns the root of each vertex's mobility, which goes with the square of its own smoothing length. */
    double[] freedom() {
        double[] freedom = new double[widths.length];
        Arrays.setAll(freedom, vertex -> {
            double share = widths[vertex] / goal.reach();
            return share * share * Math.min(1, guard.room(positions, vertex) / EASING);
        });
        return freedom;
    }

    void moveTo(double[] allowed) {
        positions = allowed;
        searched = false;
    }

    /** A place that is thick cannot get much thinner in the time, so only those that were thin are measured again. */
    public void measureWidths() {
        widths = gauge.widths(positions, goal.reach(), thin::get);
        thin = gauge.where(vertex -> widths[vertex] < goal.reach());
        gauge.grade(widths, thin, positions);
    }

    /** Returns the present surface, once it has passed the search that misses no crossing. */
    public Surface soundSurface() {
        if (!searched) {
            positions = guard.atEnd(positions, freedom());
            searched = true;
        }
        return start.withPositions(positions);
    }

    /** Returns the share of the vertices that are smoothed over less than the whole length. */
    public double thinShare() {
        return gauge.where(vertex -> widths[vertex] < goal.reach()).cardinality() / (double) widths.length;
    }
}
