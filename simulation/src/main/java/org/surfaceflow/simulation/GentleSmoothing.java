package org.surfaceflow.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.advice.Advice;
import org.surfaceflow.discretization.Peak;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.isotropic.TriangleQuality;
import org.surfaceflow.simulation.boundary.PinnedRims;
import org.surfaceflow.simulation.control.FrameTimes;
import org.surfaceflow.simulation.mesh.Resting;
import org.surfaceflow.simulation.smoothing.Edits;
import org.surfaceflow.simulation.smoothing.Goal;
import org.surfaceflow.simulation.smoothing.Motion;
import org.surfaceflow.simulation.smoothing.Stage;
import org.surfaceflow.simulation.smoothing.StepLengths;
import org.surfaceflow.solver.SolverProvider;

/** Smooths a surface and keeps what is there. It takes a few graded steps, and edits the mesh only where it must. */
final class GentleSmoothing {
    /** Of the time. A thin place has a time scale of its own to fit that, so it hardly changes earlier. */
    private static final double EARLY = 0.1;

    /** After so many halvings, a step is taken wherever it can be trusted. */
    private static final int MOST_HALVINGS = 3;

    private final Surface input;
    private final Placement placement;
    private final Goal goal;
    private final SolverProvider backEnd = Plugins.installed().defaultSolver();
    private final Workers workers;
    private final @Nullable ObjDoubleConsumer<Step> listener;
    private final List<Event> cuts = new ArrayList<>();
    private Stage stage;
    private @Nullable Motion motion;
    private int stepsTaken;
    private double time;
    private double distance;

    GentleSmoothing(Surface surface, Goal goal, Workers workers, @Nullable ObjDoubleConsumer<Step> listener) {
        this.goal = goal;
        this.workers = workers;
        this.listener = listener;
        input = PinnedRims.of(surface);
        placement = Placement.of(input, null);
        stage = new Stage(placement.toRun(input), goal, workers);
    }

    /** Takes all steps. */
    Smoothed.Flowed finish() {
        boolean isPoor = goal.outdoes(stage.start) || !(stage.start.sigmaMax() <= TriangleQuality.UNFIT);
        if (isPoor || goal.simplifies()) {
            edit(isPoor, goal.simplifies());
        }
        Peak sigma = motion().state().sigmaMax();
        if (!Double.isFinite(sigma.value())) {
            throw new IllegalArgumentException(
                    "a triangle near " + placement.toUser(sigma.position()) + " has no area");
        }
        tell(Step.Moment.START, 0);
        double[] steps = StepLengths.of(goal, stage.edge());
        for (int k = 0; k < steps.length; k++) {
            if (time > EARLY * goal.time()) {
                stage.measureWidths();
            }
            step(steps[k], 0, (k + 1.0) / steps.length);
            // A tunnel that was too ragged to be closed at the start is round by now.
            boolean cutsAgain = goal.simplifies() && k == steps.length - 3;
            boolean mends = k == steps.length - 1 && motion().state().sigmaMax().value() > TriangleQuality.UNFIT;
            // A leash is tied to the first mesh.
            if (!goal.isBounded() && (cutsAgain || mends)) {
                edit(false, cutsAgain);
            }
        }
        Surface surface = placement.toUser(stage.soundSurface());
        List<String> warnings = stage.guard.knownCrossing().stream()
                .mapToObj(vertex -> "the input crosses itself near " + surface.position(vertex)
                        + "; such places stay as they are, unless you " + Advice.UNITE)
                .toList();
        return new Smoothed.Flowed(surface, List.copyOf(cuts), warnings, stage.thinShare());
    }

    private void step(double tau, int halvings, double share) {
        if (Thread.currentThread().isInterrupted()) {
            throw new IllegalStateException("smoothing was interrupted");
        }
        Motion.Taken taken = motion().step(tau, halvings < MOST_HALVINGS);
        if (taken == null) {
            step(tau / 2, halvings + 1, share);
            step(tau / 2, halvings + 1, share);
        } else {
            stepsTaken++;
            time += tau;
            distance += taken.speed() * tau;
            Step.Moment moment = new Step.Moment(
                    Step.Kind.STEP, stepsTaken, time, tau, 1, taken.iterations(), taken.dissipation(), 0);
            tell(moment, share);
        }
    }

    private Motion motion() {
        if (motion == null) {
            motion = new Motion(stage, backEnd, workers);
        }
        return motion;
    }

    private void edit(boolean divides, boolean cutsHandles) {
        // The stepper holds most of the memory, and a new one starts from wherever the stage is.
        motion = null;
        Consumer<Vector3> onCut = place -> cuts.add(new Event(Event.Kind.PINCH_OFF, time, placement.toUser(place)));
        stage = new Edits(stage, workers).apply(divides, cutsHandles, onCut);
    }

    private void tell(Step.Moment moment, double share) {
        if (listener != null) {
            Trail fresh = Trail.startingAt(placement.toUser(stage.start));
            Trail trail = new Trail(input, fresh.origins(), fresh.bodies(), distance);
            Resting none = new Resting(stage.start, stage.start, 0);
            Plan.View view = new Plan.View(placement, false, FrameTimes.NONE);
            listener.accept(new Step(moment, motion().state(), none, view, trail), share);
        }
    }
}
