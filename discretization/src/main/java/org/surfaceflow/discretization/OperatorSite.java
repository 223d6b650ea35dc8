package org.surfaceflow.discretization;

/**
 * Where a step's mass, stiffness and normals are taken. An error in that surface is one in the curvature, so it passes
 * straight into the waves that relax within the step. On W, where the stiff terms are read, it is far smaller than on
 * the extrapolated surface.
 */
enum OperatorSite {
    /** On the extrapolated surface, as in the paper; in an Euler step, on the present one. */
    ON_EXTRAPOLATION,
    /** On W of each iterate. Stopping at the first would leave an error that makes a neck close a percent late. */
    ON_EVERY_ITERATE;

    /**
     * With the operators left behind, the curvature seems to grow as a bulge does. A flow that {@code bends} has its cube,
     * and an Euler step as long as the bulge's own time would then be singular.
     */
    static OperatorSite of(StepRequest request, Prediction prediction, boolean bends) {
        if (request.euler()) {
            return bends && request.adaptive() ? ON_EVERY_ITERATE : ON_EXTRAPOLATION;
        } else if (prediction.isEmpty()) {
            return ON_EVERY_ITERATE;
        } else if (!request.adaptive() || request.damping() == 0) {
            // Undamped ripples would grow with what an iterate's error feeds back to them.
            return ON_EXTRAPOLATION;
        }
        return ON_EVERY_ITERATE;
    }
}
