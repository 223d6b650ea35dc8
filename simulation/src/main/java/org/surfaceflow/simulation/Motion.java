package org.surfaceflow.simulation;

import org.surfaceflow.discretization.StepRequest;
import org.surfaceflow.discretization.Stepper;
import org.surfaceflow.discretization.SurfaceState;
import org.surfaceflow.discretization.Trial;

/**
 * How far the flow would still move a surface: the one test for equilibrium.
 *
 * <p>It is read from a trial step that is not kept: a backward Euler step of one relaxation time, without sliding or
 * multiplier. That is long enough to show slow motion, and ripples count by their height and not by their great speed.
 * The energy plays no part, since it can stand still while the surface moves.
 *
 * @param distance the farthest that the step moves the surface, over the size of the body there; NaN if unknown
 * @param dissipation μ·g in that step
 */
record Motion(double distance, double dissipation) {
    static final Motion UNKNOWN = new Motion(Double.NaN, Double.NaN);

    /** A mesh's energy has its floor near the flow's equilibrium, not at it: 0.13% away for a box of 800 vertices. */
    private static final double AT_REST = 0.005;

    private static final int ITERATIONS = 100;

    static Motion of(Stepper stepper, Model model) {
        SurfaceState state = stepper.state();
        Trial trial = stepper.attempt(new StepRequest(
                model.relaxationTime(state.size()),
                0,
                0,
                false,
                true,
                1e-3 * AT_REST * state.smallestSize(),
                ITERATIONS,
                false,
                Double.POSITIVE_INFINITY));
        return trial instanceof Trial.Solved solved
                ? new Motion(stepper.motion(solved).value(), solved.dissipation())
                : UNKNOWN;
    }

    boolean isAtRest() {
        return distance < AT_REST;
    }

    /** Returns whether the flow itself moves the surface against its energy, which no mesh or step can mend. */
    boolean raisesEnergy() {
        return distance >= AT_REST && dissipation < 0;
    }
}
