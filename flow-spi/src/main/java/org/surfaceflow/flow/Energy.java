package org.surfaceflow.flow;

/**
 * The quantity that a flow lowers. It may depend on {@linkplain Operators#place place}, but not on how the vertices are
 * numbered. Its zero is arbitrary.
 */
public interface Energy {
    /** Returns the surface area, whose gradient is the mean curvature. */
    static Energy area() {
        return AreaEnergy.INSTANCE;
    }

    /** Returns ½∫(H − c)², with the spontaneous curvature c. Its gradient is of fourth order. */
    static Energy bending(double spontaneousCurvature) {
        return new BendingEnergy(spontaneousCurvature);
    }

    /**
     * Returns ∫γ(n). Where γ is not convex, a flow is well-posed only with a small multiple of {@link #bending} added,
     * which rounds the corners.
     */
    static Energy anisotropic(Anisotropy gamma) {
        return new AnisotropicEnergy(gamma);
    }

    /** Returns the sum of this energy and another. */
    default Energy plus(Energy other) {
        return new EnergySum(this, other);
    }

    /** Returns a multiple of this energy. */
    default Energy times(double factor) {
        return new ScaledEnergy(factor, this);
    }

    /** Returns what this energy needs at rims and pins. One whose density has a curvature in it needs more than the default. */
    default RimNeed rimNeed() {
        return RimNeed.TENSION;
    }

    /** Returns the energy of a surface. */
    double value(Operators surface);

    /**
     * Returns by how much the energy changes when the vertices move by {@code displacement}, given as x, y, z triples.
     *
     * <p>The default subtracts two values, which loses digits and stalls the iteration near a relative tolerance of
     * 10<sup>−11</sup>. Sum the changes triangle by triangle to go below that.
     */
    default double change(Operators surface, double[] displacement) {
        return value(surface.displacedBy(displacement)) - value(surface);
    }

    /**
     * Returns μ, the first variation per unit area: moving each vertex outward by a smooth, small φ<sub>i</sub> changes
     * the energy by Σ m<sub>i</sub> μ<sub>i</sub> φ<sub>i</sub>, up to the error of the mesh.
     */
    double[] gradient(Operators operators);
}
