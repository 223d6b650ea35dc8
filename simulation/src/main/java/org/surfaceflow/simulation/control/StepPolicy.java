package org.surfaceflow.simulation.control;

import org.surfaceflow.discretization.TimeStepper;
import org.surfaceflow.discretization.Trial;
import org.surfaceflow.simulation.checkpoint.Entries;
import org.surfaceflow.simulation.control.Outcome.Pace;

/** All that differs between fixed and adaptive steps. The defaults are those of steps that cannot adapt. */
public sealed interface StepPolicy permits FixedSteps, AdaptiveSteps {
    /**
     * What every step is held to.
     *
     * @param iterations the most in one attempt
     * @param tolerance of the iteration, over the size of the smallest body
     * @param turn one less the cosine of the angle by which a triangle may turn
     * @param adaptive whether the steps go by their local error, and look for necks, vanishing bodies and collapsing
     *     triangles
     * @param remeshes whether the mesh may change
     * @param refinement how many times as many steps it takes through the same motion as at the usual accuracy
     * @param restDistance the share of its size that a surface may have left to go, and count as at rest
     */
    record Limits(
            int iterations,
            double tolerance,
            double turn,
            boolean adaptive,
            boolean remeshes,
            double refinement,
            double restDistance) {}

    /**
     * A step to try.
     *
     * @param tau its length; not a difference of times, since near a singularity it is below their round-off
     * @param end the time it reaches
     * @param goal the time that a step must not pass, however little happens in it
     * @param natural its length if it did not have to land on the end time
     * @param restingSize bodies below this size are taken to be at rest
     * @param unresolved whether it passes over motion that is too fast to follow
     */
    record Span(double tau, double end, double goal, double natural, double restingSize, boolean unresolved) {
        static Span between(double time, double end) {
            return new Span(end - time, end, end, end - time, 0, false);
        }
    }

    Limits limits();

    Span next(TimeStepper stepper, int stepsTaken, double time);

    /** Returns by what factor a solved step is too long, or at most 1 if it is accurate enough. */
    default double excess(Trial.Solved trial) {
        return 0;
    }

    /** Shortens the attempt after a rejected one; returns false if it cannot. */
    default boolean shorten(Span rejected, double factor) {
        return false;
    }

    default void accepted(Trial.Solved trial, TimeStepper stepper) {}

    /** Takes the rate at which a perturbation of the present surface has been found to grow. */
    default void expectGrowth(double rate) {}

    /** Counts a step towards the pace, and returns that. */
    default Pace paceAfter(Outcome.Taken step) {
        return Pace.NORMAL;
    }

    /** Prepares for a new mesh, with about the last length or with none. */
    default void meshChanged(boolean startAfresh, boolean passedSingularity) {}

    /** Sets the length of the finest edges, below which motion is not followed. */
    default void resolve(double finestEdge) {}

    /** Returns the length of the steps that pass over motion below the resolution. */
    default double floor() {
        return 0;
    }

    /** Saves or restores what it remembers. */
    void keep(Entries entries);
}
