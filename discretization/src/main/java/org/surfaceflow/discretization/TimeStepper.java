package org.surfaceflow.discretization;

import java.util.BitSet;
import org.surfaceflow.geometry.Surface;

/** Tries the step that it is asked for. Which step to ask for, and whether to accept it, is the caller's decision. */
public interface TimeStepper {
    /** Returns the surface after the last accepted step. */
    SurfaceState state();

    /** Returns a state's surface, perhaps without building it again. */
    default Surface surfaceOf(SurfaceState state) {
        return state.surface();
    }

    /** Returns whether no step has been accepted, so that there is no velocity to extrapolate. */
    boolean isAtStart();

    /** Returns the largest normal speed on the present surface, in local mesh widths per unit time. */
    Peak fastestRate();

    /** Returns whether the flow reads the time, so that a surface which stands still now may move later. */
    boolean dependsOnTime();

    /** Returns whether the flow may move a body as a whole, however round it is. */
    boolean movesBodies();

    /** Tries a step from the present surface. */
    Trial attempt(StepRequest request);

    /** Returns how far a trial moves each body along its normals, at most, relative to its size. */
    double[] motions(Trial.Solved trial);

    /** Holds bodies where they are, for as long as this mesh lasts. Returns whether any was moving, and could be held. */
    boolean hold(BitSet bodies);

    /** Makes the last attempt, which this must be, the present surface. */
    void accept(Trial.Solved trial);
}
