package org.surfaceflow.simulation.smoothing;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.StepRequest.Stopping;
import org.surfaceflow.discretization.Stepper;
import org.surfaceflow.discretization.SurfaceState;
import org.surfaceflow.discretization.Trial;
import org.surfaceflow.discretization.ordering.Ordering;
import org.surfaceflow.discretization.threads.Fields;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.solver.SolverProvider;

/** Moves one stage by surface diffusion with its mobility, on the stepper, and as far as its guard allows. */
public final class Motion {
    /** Smoothing is defined by this flow, whatever plugins are installed. */
    public static final Flow DIFFUSION = Flow.of(Energy.area(), VelocityTerm.of(4, 1, Operators::diffusionTimes))
            .conserving(Conservation.COMPONENT_VOLUMES);

    /** In mean edges: the length up to which iterating beats an ordering and factors. */
    private static final double SHORT_LENGTH = 15;

    /** α √τ. The mesh relaxes over about the distance that a step smooths over. */
    private static final double SLIDING = 2;

    /** The iteration ends at a correction below these shares of τ^¼ and of the mean edge. */
    private static final double TOLERANCE = 0.12;

    private static final double EDGE_TOLERANCE = 0.07;
    /** What has not settled by then is held, or the step is halved. */
    private static final int MOST_ITERATIONS = 20;

    /** Of τ^¼. Where the last correction was larger, the step is not to be trusted. */
    private static final double UNSETTLED = 0.5;

    /** A step that is not trusted at more than this share of the vertices was too long. */
    private static final double MOST_UNSETTLED = 0.005;

    /** What a step took and gave; see {@link Trial.Solved}. */
    public record Taken(int iterations, double dissipation, double speed) {}

    private final Stage stage;
    private final Stepper stepper;

    /** In the stepper's numbering. */
    private final double[] mobility;

    public Motion(Stage stage, SolverProvider backEnd, Workers workers) {
        this.stage = stage;
        mobility = new double[stage.start.vertexCount()];
        boolean isShort = stage.goal.length() < SHORT_LENGTH * stage.edge()
                && backEnd.forShortSteps().isPresent();
        // The published operators, because the blended mass costs many iterations where neighbours differ in size.
        stepper = new Stepper(
                stage.start.withPositions(stage.positions()),
                stage.start,
                isShort ? Ordering.BY_NEARNESS : Ordering.NONE,
                false,
                true,
                DIFFUSION.withMobility(operators -> mobility),
                backEnd,
                null,
                Vector3.ZERO,
                0,
                workers);
    }

    public SurfaceState state() {
        return stepper.state();
    }

    /** Takes a step, or returns null if it is too long and may be {@code shortened}. */
    public @Nullable Taken step(double tau, boolean shortened) {
        double[] freedom = stage.freedom();
        int[] places = stepper.ordering().places();
        for (int vertex = 0; vertex < places.length; vertex++) {
            mobility[places[vertex]] = freedom[vertex] * freedom[vertex];
        }
        double span = Math.pow(tau, 0.25);
        double tolerance = Math.min(TOLERANCE * span, EDGE_TOLERANCE * stage.edge());
        Stopping stopping = new Stopping(tolerance, true, Double.POSITIVE_INFINITY, MOST_ITERATIONS);
        Trial.Estimate estimate = stepper.estimate(tau, SLIDING / Math.sqrt(tau), stopping);
        double[] corrections = estimate.corrections();
        double most = UNSETTLED * span;
        BitSet unsettled =
                stage.gauge.where(vertex -> !(Fields.dotAt(corrections, corrections, vertex) <= most * most));
        if (shortened && unsettled.cardinality() > MOST_UNSETTLED * places.length) {
            return null;
        }
        new Spacing(stage, estimate.positions()).improve();
        stage.moveTo(stage.guard.afterStep(stage.positions(), estimate.positions(), unsettled, freedom));
        double speed = stepper.advanceTo(stage.positions(), tau);
        return new Taken(estimate.iterations(), estimate.dissipation(), speed);
    }
}
