package org.surfaceflow.simulation;

import java.util.List;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.fields.Locator;
import org.surfaceflow.geometry.fields.Sheet;
import org.surfaceflow.simulation.boundary.PinnedRims;

/** A smoothed surface, and how it differs from the input. Immutable. */
public final class Smoothed {
    private final Surface surface;
    private final double length;
    private final Result result;
    private final double meanDistance;
    private final double[] toInput;
    private final double largestDistance;

    Smoothed(Surface input, double length, Result result) {
        this.length = length;
        this.result = result;
        surface = PinnedRims.released(result.surface(), input);
        toInput = new Locator(Sheet.of(input)).distancesOf(surface);

        double[] areas = surface.vertexAreas();
        double sum = 0;
        double largest = 0;
        for (int vertex = 0; vertex < areas.length; vertex++) {
            sum += areas[vertex] * toInput[vertex];
            largest = Math.max(largest, toInput[vertex]);
        }

        meanDistance = sum / surface.area();
        largestDistance = new Locator(Sheet.of(surface)).largestDistanceOf(input, largest);
    }

    /** Returns the smoothed surface. */
    public Surface surface() {
        return surface;
    }

    /** Returns that surface with two more fields, as {@link Result#measuredSurface} has them. */
    public Surface measuredSurface() {
        return Result.measured(surface, result.last(), toInput);
    }

    /** Returns the length that it was smoothed over. */
    public double length() {
        return length;
    }

    /** Returns its mean distance from the input, weighted by area. */
    public double meanDistance() {
        return meanDistance;
    }

    /** Returns the largest distance of a vertex of either surface from the other, which is often a spike that has gone. */
    public double largestDistance() {
        return largestDistance;
    }

    /** Returns where the topology changed, in order. */
    public List<Event> events() {
        return result.events();
    }

    /** Returns what the user should know, such as that bodies overlapped in the input. */
    public List<String> warnings() {
        return result.warnings();
    }
}
