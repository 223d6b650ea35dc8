package org.surfaceflow.flow.anisotropic;

import org.surfaceflow.flow.Anisotropy;
import org.surfaceflow.geometry.Vector3;

/** The range of the stiffness γ + γ″ over all directions, and its mean, which is also that of γ. */
record Stiffness(double least, double mean, double largest) {
    private static final int DIRECTIONS = 2000;
    private static final double TILT = 1e-7;

    /** The stiffness is the derivative of ξ along the unit sphere, which is sampled on a spiral by the golden angle. */
    static Stiffness of(Anisotropy gamma) {
        double least = Double.POSITIVE_INFINITY, sum = 0, largest = 0;
        for (int k = 0; k < DIRECTIONS; k++) {
            double z = (2 * k + 1.0) / DIRECTIONS - 1, angle = k * Math.PI * (3 - Math.sqrt(5));
            double radius = Math.sqrt(1 - z * z);
            Vector3 normal = new Vector3(radius * StrictMath.cos(angle), radius * StrictMath.sin(angle), z);
            Vector3 u = normal.perpendicular(), v = normal.cross(u), xi = gamma.cahnHoffman(normal);
            Vector3 alongU =
                    gamma.cahnHoffman(normal.plus(u.times(TILT)).unit()).minus(xi);
            Vector3 alongV =
                    gamma.cahnHoffman(normal.plus(v.times(TILT)).unit()).minus(xi);
            double uu = alongU.dot(u) / TILT, vv = alongV.dot(v) / TILT, uv = alongU.dot(v) / TILT;
            double spread = Math.sqrt((uu - vv) * (uu - vv) / 4 + uv * uv);
            least = Math.min(least, (uu + vv) / 2 - spread);
            largest = Math.max(largest, (uu + vv) / 2 + spread);
            sum += xi.dot(normal);
        }
        return new Stiffness(least, sum / DIRECTIONS, largest);
    }

    /** Returns the value for the solver to assume. Mixing makes up for one that is up to three times too small. */
    double typical() {
        return Math.max(mean, largest / 3);
    }
}
