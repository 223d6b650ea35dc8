package org.surfaceflow.discretization;

/** Tries the step that it is asked for. Which step to ask for, and whether to accept it, is the caller's decision. */
public interface TimeStepper {
    /** Returns the surface after the last accepted step. */
    SurfaceState state();

    /** Returns whether no step has been accepted, so that there is no velocity to extrapolate. */
    boolean isAtStart();

    /** Returns the largest normal speed on the present surface, in local mesh widths per unit time. */
    Peak fastestRate();

    /** Tries a step from the present surface. */
    Trial attempt(StepRequest request);

    /** Returns the farthest that a step moves the surface along its normal, relative to the size of the body there. */
    double motion(Trial.Solved trial);

    /** Makes the last attempt, which this must be, the present surface. */
    void accept(Trial.Solved trial);
}
