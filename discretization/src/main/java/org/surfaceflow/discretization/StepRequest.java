package org.surfaceflow.discretization;

/**
 * The choices for one step.
 *
 * @param tau the step's length in time
 * @param alpha the strength of the tangential motion
 * @param damping γ; it has no effect in a first step
 * @param withMultiplier whether λ enforces the energy law; otherwise λ = 1
 * @param euler whether to take a backward Euler step, which needs no history, in place of a Crank-Nicolson one
 * @param tolerance the iteration ends when no coordinate moves further than this
 * @param lenient whether corrections in a few places count less against the tolerance, as errors do
 * @param hopeless a correction so large, once the first few are past, ends the iteration as failed
 * @param maxIterations when to give up
 * @param estimateError whether to find the local error
 * @param restingSize bodies smaller than this are not extrapolated; in steps far longer than its own time scale, a body
 *     at rest would otherwise drift faster and faster
 */
public record StepRequest(
        double tau,
        double alpha,
        double damping,
        boolean withMultiplier,
        boolean euler,
        double tolerance,
        boolean lenient,
        double hopeless,
        int maxIterations,
        boolean estimateError,
        double restingSize) {}
