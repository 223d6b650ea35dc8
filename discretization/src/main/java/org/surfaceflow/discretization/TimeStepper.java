package org.surfaceflow.discretization;

import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import org.surfaceflow.discretization.stability.Outlook;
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

    /**
     * Returns the rate at which the fastest small perturbation of the present surface grows, or one that is not
     * positive. It must follow an accepted step, and finds the rates that matter to steps of about that length.
     *
     * @param relaxation the time in which a body of some size relaxes, by the flow's coefficients
     */
    double growthRate(DoubleUnaryOperator relaxation);

    /**
     * Examines the present surface for rest.
     *
     * @param relaxation only the unit in which the true time is measured
     * @param horizon in such times: slower motion counts only by how far it gets in that
     */
    Outlook outlook(DoubleUnaryOperator relaxation, double horizon);

    /**
     * Tries a step in which the surface moves only along the fastest mode of its outlook, by this multiple of that
     * velocity.
     */
    Trial displace(StepRequest request, Outlook outlook, double multiple);

    /** Holds bodies where they are, for as long as this mesh lasts. Returns whether any was moving, and could be held. */
    boolean hold(BitSet bodies);

    /**
     * Returns the bodies below a size, and below half the largest, that still move and could be held, unless the flow
     * keeps each body's volume and nothing else; then a body at rest stays so by itself.
     */
    BitSet liableToDrift(double size);

    /** Makes the last attempt, which this must be, the present surface. */
    void accept(Trial.Solved trial);
}
