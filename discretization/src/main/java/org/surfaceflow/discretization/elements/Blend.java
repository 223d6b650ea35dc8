package org.surfaceflow.discretization.elements;

import org.surfaceflow.flow.Flow;

/**
 * Takes a term as Cᵀ term(f C μ), which removes its leading errors in space.
 *
 * <p>The lumped mass M makes short waves too slow, and the consistent one too fast by as much. I + ½ M⁻¹(M − M_c) turns
 * the first into their mean, and a term needs one such factor for every two derivatives. C is half of that, and stands
 * on either side, so that the load still dissipates. It keeps a constant, so a load that sums to zero still does.
 *
 * <p>A vertex sweeps less volume than its mass suggests, which raises the area's gradient above H. The mean f of that
 * ratio takes it back.
 *
 * @param order that of the term
 * @param tradesVolume whether the bodies' gradients are weighed against each other, and so must have the same f
 */
public record Blend(int order, boolean tradesVolume) {
    /**
     * Returns whether a flow has more than five derivatives in its shortest waves. C does not commute with the Laplacian,
     * which would double the iterations of such a flow on a fine mesh, so it has no blend.
     */
    public static boolean isTooSteep(Flow flow) {
        return flow.decayRate(2e12, 1) > 40 * flow.decayRate(1e12, 1);
    }

    /** Writes f C μ. */
    void ofGradient(SurfaceOperators operators, double[] gradient, double[] result) {
        FiniteElements elements = operators.elements();
        int[] bodies = operators.components();
        operators.conducting().blend(order / 8.0, gradient, result);
        for (int vertex = 0; vertex < result.length; vertex++) {
            result[vertex] *= tradesVolume ? elements.meanFlatness : elements.bodyFlatness[bodies[vertex]];
        }
    }

    /** Replaces g by Cᵀ g, which is M C M⁻¹ g. */
    void ofLoad(SurfaceOperators operators, double[] load, double[] scratch) {
        double[] mass = operators.elements().mass;
        for (int vertex = 0; vertex < load.length; vertex++) {
            scratch[vertex] = load[vertex] / mass[vertex];
        }
        operators.conducting().blend(order / 8.0, scratch, load);
        for (int vertex = 0; vertex < load.length; vertex++) {
            load[vertex] *= mass[vertex];
        }
    }
}
