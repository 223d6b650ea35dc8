package org.surfaceflow.simulation.smoothing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.SurfaceState;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.isotropic.TriangleQuality;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.solver.SolverProvider;

/** Smooths a surface and keeps what is there. It takes a few graded steps, and edits the mesh only where it must. */
public final class GentleRun {
    /** Of the time. A thin place has a time scale of its own to fit that, so it hardly changes earlier. */
    private static final double EARLY = 0.1;

    /** After so many halvings, a step is taken wherever it can be trusted. */
    private static final int MOST_HALVINGS = 3;

    /** Hears of the start and of each step. */
    public interface Listener {
        /**
         * Takes the mesh as it was made, its present state, and the share of the steps that have been taken.
         *
         * @param step null at the start
         */
        void reached(Surface mesh, SurfaceState state, Motion.@Nullable Taken step, double share);
    }

    /** A tunnel that was closed, or a handle that was cut. */
    public record Cut(double time, Vector3 place) {}

    /**
     * The result.
     *
     * @param overlap a place where the input crosses itself, if it does
     * @param thinShare of the vertices, those that were smoothed over less than the whole length
     */
    public record Outcome(Surface surface, List<Cut> cuts, Optional<Vector3> overlap, double thinShare) {}

    private final Goal goal;
    private final SolverProvider backEnd;
    private final Workers workers;
    private final Listener listener;
    private final List<Cut> cuts = new ArrayList<>();
    private Stage stage;
    private @Nullable Motion motion;
    private double time;

    /** Takes a surface about the origin, with its rims pinned. */
    public GentleRun(Surface input, Goal goal, SolverProvider backEnd, Workers workers, Listener listener) {
        this.goal = goal;
        this.backEnd = backEnd;
        this.workers = workers;
        this.listener = listener;
        double[] leashes = new double[input.vertexCount()];
        Arrays.fill(leashes, goal.maxDistance());
        stage = new Stage(input, new Gauge(input, workers), input.componentVolumes(), leashes, goal.reach());
    }

    /**
     * Takes all steps.
     *
     * @throws IllegalStateException if the thread is interrupted
     */
    public Outcome finish() {
        boolean isPoor = goal.outdoes(stage.start) || !(stage.start.sigmaMax() <= TriangleQuality.UNFIT);
        if (isPoor || goal.simplifies()) {
            edit(isPoor, goal.simplifies());
        }
        double[] steps = StepLengths.of(goal, Scales.edgeFor(stage.start.area(), stage.start.vertexCount()));
        listener.reached(stage.start, motion().state(), null, 0);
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
        Surface surface = stage.soundSurface();
        return new Outcome(surface, cuts, stage.guard.knownCrossing().map(surface::position), stage.thinShare());
    }

    private void step(double tau, int halvings, double share) {
        if (Thread.currentThread().isInterrupted()) {
            throw new IllegalStateException("smoothing was interrupted");
        }
        Optional<Motion.Taken> taken = motion().step(tau, halvings < MOST_HALVINGS);
        if (taken.isPresent()) {
            time += tau;
            listener.reached(stage.start, motion().state(), taken.get(), share);
        } else {
            step(tau / 2, halvings + 1, share);
            step(tau / 2, halvings + 1, share);
        }
    }

    private Motion motion() {
        if (motion == null) {
            motion = new Motion(stage, goal, backEnd, workers);
        }
        return motion;
    }

    private void edit(boolean divides, boolean cutsHandles) {
        // The stepper holds most of the memory, and a new one starts from wherever the stage is.
        motion = null;
        new Edits(stage, goal, workers).apply(divides, cutsHandles).ifPresent(edited -> {
            edited.cuts().forEach(place -> cuts.add(new Cut(time, place)));
            stage = edited.stage();
        });
    }
}
