package org.surfaceflow.flow;

import org.surfaceflow.geometry.Vector3;

/**
 * A surface tension γ that depends on the normal.
 *
 * @see Energy#anisotropic
 */
@FunctionalInterface
public interface Anisotropy {
    /** Returns γ for an outward unit normal. It must be a smooth function of that. */
    double tension(Vector3 normal);

    /**
     * Returns Cahn and Hoffman's vector ξ: γ times the normal, plus the gradient of γ on the unit sphere. The default
     * takes differences, which are good to ten digits; a formula is about three times as fast.
     */
    default Vector3 cahnHoffman(Vector3 normal) {
        Vector3 u = normal.perpendicular(), v = normal.cross(u);
        return normal.times(tension(normal)).plus(u.times(slope(normal, u))).plus(v.times(slope(normal, v)));
    }

    private double slope(Vector3 normal, Vector3 tangent) {
        double angle = 4e-6;
        Vector3 step = tangent.times(angle);
        return (tension(normal.plus(step).unit()) - tension(normal.minus(step).unit())) / (2 * angle);
    }
}
