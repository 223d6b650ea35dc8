package org.surfaceflow.simulation;

/** How a run takes its first step, which has no earlier velocity to extrapolate. */
public enum FirstStep {
    /** The fully nonlinear Crank-Nicolson step, which keeps second order. */
    CRANK_NICOLSON,
    /** A backward Euler step: more forgiving, but on rough data it lowers the order to about 1.5. */
    EULER
}
