package org.surfaceflow.discretization;

/**
 * The choices for one step.
 *
 * @param tau the step's length in time
 * @param alpha the strength of the tangential motion
 * @param damping γ; it has no effect in a first step
 * @param withMultiplier whether λ enforces the energy law; otherwise λ = 1
 * @param euler whether to take a backward Euler step, which needs no history, in place of a Crank-Nicolson one
 * @param stopping when the iteration ends
 * @param adaptive whether its length goes by its local error, which is then found
 * @param restingSize bodies smaller than this are not extrapolated; in steps far longer than its own time scale, a body
 *     at rest would otherwise drift faster and faster
 */
public record StepRequest(
        double tau,
        double alpha,
        double damping,
        boolean withMultiplier,
        boolean euler,
        Stopping stopping,
        boolean adaptive,
        double restingSize) {
    /**
     * When an iteration ends.
     *
     * @param tolerance it has converged when no coordinate moves further than this
     * @param lenient whether corrections in a few places count less against the tolerance, as errors do
     * @param hopeless a correction so large, once the first few are past, ends it as failed
     * @param maxIterations when to give up in any case
     */
    public record Stopping(double tolerance, boolean lenient, double hopeless, int maxIterations) {
        /** An iteration stops early only at this share of the step's motion, or small motion would be lost. */
        public static final double SHARE_OF_MOTION = 0.02;

        /** Returns the rule that holds every coordinate to the tolerance, and gives up only at the limit. */
        public static Stopping strict(double tolerance, int maxIterations) {
            return new Stopping(tolerance, false, Double.POSITIVE_INFINITY, maxIterations);
        }
    }
}
