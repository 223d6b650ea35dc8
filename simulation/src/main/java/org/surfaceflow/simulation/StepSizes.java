package org.surfaceflow.simulation;

import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.Stepper;
import org.surfaceflow.discretization.Trial;

/** Chooses the length of each step. */
sealed interface StepSizes permits FixedSteps, AdaptiveSteps {
    /** Returns the time that the next attempt is to reach, and how long a step that is. */
    Span next(Stepper stepper, int stepsTaken, double time);

    /** Returns by what factor a solved step is too long, or at most 1 if it is accurate enough. */
    double excess(Trial.Solved trial);

    /** Shortens the next attempt after a rejected one of length {@code tau}; returns false if it cannot. */
    boolean shorten(double tau, double factor);

    /** Lengthens the next attempt, if the end time leaves room; returns whether it did. */
    default boolean lengthen(Trial.Solved trial, Span span) {
        return false;
    }

    void accepted(Trial.Solved trial);

    /** Prepares for a new mesh, with about the last length or with none. */
    default void meshChanged(boolean startAfresh) {}

    void save(Archive archive);

    void restore(Archive archive);

    /**
     * A step to try.
     *
     * @param tau its length; not a difference of times, since near a singularity it is below their round-off
     * @param end the time it reaches
     * @param natural its length if it did not have to land on the end time
     */
    record Span(double tau, double end, double natural) {}
}
