package org.surfaceflow.simulation.control;

import org.surfaceflow.discretization.StepRequest;
import org.surfaceflow.discretization.SurfaceState;
import org.surfaceflow.discretization.TimeStepper;
import org.surfaceflow.discretization.Trial;

/**
 * How far the flow would still move a surface: the one test for equilibrium.
 *
 * <p>It is read from a trial step that is not kept: a backward Euler step of one relaxation time, without sliding or
 * multiplier. That is long enough to show slow motion, and ripples count by their height and not by their great speed.
 * The energy plays no part, since it can stand still while the surface moves.
 */
enum RestTest {
    AT_REST,
    /** It moves, or the trial step could not be solved. */
    MOVES,
    MOVES_AGAINST_ENERGY;

    /** A mesh's energy has its floor near the flow's equilibrium, not at it: 0.13% away for a box of 800 vertices. */
    private static final double MOST_MOTION = 0.005;

    private static final int ITERATIONS = 100;

    static RestTest of(TimeStepper stepper, TimeScales times) {
        SurfaceState state = stepper.state();
        double tau = times.relaxation(state.size());
        double tolerance = 1e-3 * MOST_MOTION * state.smallestSize();
        Trial trial = stepper.attempt(
                new StepRequest(tau, 0, 0, false, true, tolerance, ITERATIONS, false, Double.POSITIVE_INFINITY));
        if (!(trial instanceof Trial.Solved solved)) {
            return MOVES;
        }
        return stepper.motion(solved) < MOST_MOTION ? AT_REST : solved.dissipation() < 0 ? MOVES_AGAINST_ENERGY : MOVES;
    }
}
