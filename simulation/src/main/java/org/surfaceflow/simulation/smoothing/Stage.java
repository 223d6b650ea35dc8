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

    public final Surface start;
    public final Guard guard;
    final Gauge gauge;
    final double[] volumes;

    private final double reach;
    private BitSet thin;
    private double[] positions;
    private double[] widths = {};
    private boolean searched = true;

    /** Takes a sound surface, the volumes that its bodies owe, and how far each vertex may go. */
    Stage(Surface start, Gauge gauge, double[] volumes, double[] leashes, double reach) {
        this.start = start;
        this.gauge = gauge;
        this.volumes = volumes;
        this.reach = reach;
        positions = start.positions();
        guard = new Guard(start, positions, gauge, volumes, leashes);
        thin = gauge.where(vertex -> true);
        measureWidths();
    }

    /** Takes a surface about the origin, with its rims pinned. */
    public static Stage first(Surface input, Goal goal, Loops loops) {
        double[] leashes = new double[input.vertexCount()];
        Arrays.fill(leashes, goal.maxDistance());
        return new Stage(input, new Gauge(input, loops), input.componentVolumes(), leashes, goal.reach());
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
            double share = widths[vertex] / reach;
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
        widths = gauge.widths(positions, reach, thin::get);
        thin = gauge.where(vertex -> widths[vertex] < reach);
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
        return gauge.where(vertex -> widths[vertex] < reach).cardinality() / (double) widths.length;
    }
}
