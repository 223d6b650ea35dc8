package org.surfaceflow.discretization;

import org.surfaceflow.geometry.Vector3;

/** The outcome of trying a step. */
public sealed interface Trial {
    int iterations();

    /**
     * The last iterate of a step, whether or not it has converged. The arrays have the surface's own numbering.
     *
     * @param iterations how many it took
     * @param dissipation μ·g
     * @param positions where it has put the vertices
     * @param corrections the vector by which the last iteration moved each
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Estimate(int iterations, double dissipation, double[] positions, double[] corrections) {}

    /**
     * The iteration did not converge.
     *
     * @param iterations how many were tried
     * @param position where the last correction was largest
     */
    record Unsolved(int iterations, Vector3 position) implements Trial {}

    /**
     * A step that solves the scheme, for the caller to accept or not.
     *
     * @param request what was asked for
     * @param iterations how many it took; none if the surface was only {@linkplain TimeStepper#displace displaced}
     * @param next the surface after it
     * @param multiplier λ
     * @param dissipation μ·g
     * @param speed the root mean square of the normal velocity
     * @param volumeOffset how far the surface was moved to restore its volume
     * @param error the local error, by the {@link ErrorNorm} and relative to the size of the body where it is;
     *     zero if not asked for
     * @param motion how far the surface has moved along its normals, by the same measure
     * @param turn one less the cosine of the largest angle by which a triangle turned
     */
    record Solved(
            StepRequest request,
            int iterations,
            SurfaceState next,
            double multiplier,
            double dissipation,
            double speed,
            double volumeOffset,
            Peak error,
            double motion,
            Peak turn)
            implements Trial {}
}
