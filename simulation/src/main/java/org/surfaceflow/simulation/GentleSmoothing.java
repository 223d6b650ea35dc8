package org.surfaceflow.simulation;

import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.SurfaceState;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.simulation.boundary.PinnedRims;
import org.surfaceflow.simulation.control.time.FrameTimes;
import org.surfaceflow.simulation.smoothing.GentleRun;
import org.surfaceflow.simulation.smoothing.Goal;
import org.surfaceflow.simulation.smoothing.Motion;

/** Takes a surface to the origin for a {@link GentleRun}, and tells of that run in the user's terms. */
final class GentleSmoothing {
    private final Surface input;
    private final Placement placement;
    private final @Nullable ObjDoubleConsumer<Step> listener;
    private int steps;
    private double time;
    private double distance;

    GentleSmoothing(Surface surface, @Nullable ObjDoubleConsumer<Step> listener) {
        this.listener = listener;
        input = PinnedRims.of(surface);
        placement = Placement.of(input, null);
    }

    Smoothed.Flowed to(Goal goal, Workers workers) {
        GentleRun.Outcome outcome = new GentleRun(
                        placement.toRun(input), goal, Plugins.installed().defaultSolver(), workers, this::tell)
                .finish();
        return new Smoothed.Flowed(
                placement.toUser(outcome.surface()),
                outcome.cuts().stream()
                        .map(cut -> new Event(Event.Kind.PINCH_OFF, cut.time(), placement.toUser(cut.place())))
                        .toList(),
                outcome.overlap().stream()
                        .map(place -> "the input crosses itself near " + placement.toUser(place)
                                + "; such places stay as they are, unless you start from their union")
                        .toList(),
                outcome.thinShare());
    }

    private void tell(Surface mesh, SurfaceState state, Motion.@Nullable Taken step, double share) {
        if (step == null && !Double.isFinite(state.sigmaMax().value())) {
            throw new IllegalArgumentException(
                    "a triangle near " + placement.toUser(state.sigmaMax().position()) + " has no area");
        } else if (listener == null) {
            return;
        }
        Step.Solution solution = Step.Solution.NONE;
        if (step != null) {
            solution = new Step.Solution(step.tau(), 1, step.iterations(), 0, step.dissipation(), 0);
            steps++;
            time += step.tau();
            distance += step.speed() * step.tau();
        }
        Trail start = Trail.startingAt(placement.toUser(mesh));
        listener.accept(
                new Step(
                        step == null ? Step.Kind.START : Step.Kind.STEP,
                        steps,
                        time,
                        solution,
                        state,
                        new Plan.View(placement, false, FrameTimes.NONE),
                        new Trail(input, start.origins(), start.bodies(), distance)),
                share);
    }
}
