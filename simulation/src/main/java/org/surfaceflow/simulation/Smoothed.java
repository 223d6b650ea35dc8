package org.surfaceflow.simulation;

import java.util.List;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.simulation.boundary.PinnedRims;
import org.surfaceflow.simulation.smoothing.Departure;
import org.surfaceflow.solver.TaskRunner;

/** A smoothed surface, and how it differs from the input. Immutable. */
public final class Smoothed {
    /** What the flow has given, in the input's place. */
    record Flowed(Surface surface, List<Event> events, List<String> warnings, double thinShare) {}

    private final Surface surface;
    private final double length;
    private final Flowed flowed;
    private final boolean keepsTriangles;
    private final Departure departure;

    Smoothed(Surface input, double length, Flowed flowed, TaskRunner tasks) {
        this.length = length;
        this.flowed = flowed;
        surface = PinnedRims.released(flowed.surface(), input);
        keepsTriangles = surface.connectivity().equals(input.connectivity());
        departure = Departure.of(input, surface, tasks);
    }

    /** Returns the smoothed surface. */
    public Surface surface() {
        return surface;
    }

    /**
     * Returns that surface with two more fields, as {@link Result#measuredSurface} has them. Here the distance counts
     * both ways, so a spike that has gone shows at its foot.
     */
    public Surface measuredSurface() {
        return Result.measured(surface, surface.meanCurvatures(), departure.atVertices());
    }

    /** Returns the length that it was smoothed over. */
    public double length() {
        return length;
    }

    /** Returns whether it has the input's triangles, with their numbering. */
    public boolean keepsTriangles() {
        return keepsTriangles;
    }

    /**
     * Returns the share of its vertices that were smoothed over a shorter length, since a body or a gap is thin there.
     */
    public double thinShare() {
        return flowed.thinShare();
    }

    /** Returns its mean distance from the input, weighted by area. */
    public double meanDistance() {
        return departure.mean();
    }

    /** Returns the largest distance of a vertex of either surface from the other, which is often a spike that has gone. */
    public double largestDistance() {
        return departure.largest();
    }

    /** Returns where the topology changed, in order. */
    public List<Event> events() {
        return flowed.events();
    }

    /** Returns what the user should know, such as that bodies overlapped in the input. */
    public List<String> warnings() {
        return flowed.warnings();
    }
}
