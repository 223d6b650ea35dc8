package org.surfaceflow.report.page;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.surfaceflow.simulation.Step;

/**
 * Chooses a run's frames while it is not known how long that will be: those that were asked for, or else frames between
 * which the shape has changed by about equal amounts.
 */
public final class FrameSpacing {
    /** The {@linkplain Step#distanceMoved distance} of a frame that must stay. */
    public static final double FIXED = -1;

    private FrameSpacing() {}

    /** Returns whether a step has a time of its own, unlike a change of the mesh. */
    public static boolean isNewTime(Step step) {
        return step.kind() == Step.Kind.START || step.kind() == Step.Kind.STEP;
    }

    /**
     * Returns the frames to keep, of those so far and a step's own. A run of no more steps than frames keeps all.
     *
     * @param count about how many frames are wanted
     */
    public static <T> List<T> thinned(List<T> frames, ToDoubleFunction<T> distanceOf, Step step, int count) {
        if (step.number() <= count) {
            return frames;
        }
        // Gaps come out from one to about two of these.
        double least = 0.7 * step.distanceMoved() / count;
        List<T> kept = new ArrayList<>();
        double last = Double.NEGATIVE_INFINITY;
        for (T frame : frames) {
            double distance = distanceOf.applyAsDouble(frame);
            if (distance == FIXED || distance - last > least) {
                kept.add(frame);
                last = Math.max(0, distance);
            }
        }
        return kept;
    }
}
