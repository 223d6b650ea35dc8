package org.surfaceflow.simulation.control;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.surfaceflow.discretization.StepRequest;
import org.surfaceflow.discretization.StepRequest.Stopping;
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

    /** That distance grows with the square of the edges: it is this over the number of vertices, with the same margin, but at most 4%. */
    private static final double COARSE_MOTION = 4;

    private static final int ITERATIONS = 100;

    static RestTest of(TimeStepper stepper, TimeScales times) {
        if (!(trial(stepper, times) instanceof Trial.Solved solved)) {
            return MOVES;
        }
        boolean rests = !stepper.dependsOnTime()
                && Arrays.stream(stepper.motions(solved)).allMatch(motion -> motion < MOST_MOTION);
        return rests ? AT_REST : solved.dissipation() < 0 ? MOVES_AGAINST_ENERGY : MOVES;
    }

    /** Returns the bodies that are as near to rest as their meshes can come with a falling energy. */
    static BitSet bodiesAtFloor(TimeStepper stepper, TimeScales times) {
        BitSet bodies = new BitSet();
        if (!stepper.dependsOnTime()
                && trial(stepper, times) instanceof Trial.Solved solved
                && solved.dissipation() >= 0) {
            double[] motions = stepper.motions(solved);
            int[] counts = stepper.state().vertexCounts();
            IntStream.range(0, motions.length)
                    .filter(body -> motions[body] < Math.max(MOST_MOTION, COARSE_MOTION / Math.max(100, counts[body])))
                    .forEach(bodies::set);
        }
        return bodies;
    }

    private static Trial trial(TimeStepper stepper, TimeScales times) {
        SurfaceState state = stepper.state();
        double tau = times.relaxation(state.largestSize());
        double tolerance = 1e-3 * MOST_MOTION * state.smallestSize();
        return stepper.attempt(StepRequest.ofFlowAlone(tau, Stopping.strict(tolerance, ITERATIONS)));
    }
}
