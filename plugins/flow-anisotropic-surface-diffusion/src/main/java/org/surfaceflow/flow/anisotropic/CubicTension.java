package org.surfaceflow.flow.anisotropic;

import org.surfaceflow.flow.Anisotropy;
import org.surfaceflow.geometry.Vector3;

/** γ(n) = 1 + β Σ nᵢ⁴. It is convex only for β from −2/9 to 1/3. */
record CubicTension(double beta) implements Anisotropy {
    @Override
    public double tension(Vector3 normal) {
        return 1 + beta * cubes(normal).dot(normal);
    }

    @Override
    public Vector3 cahnHoffman(Vector3 normal) {
        Vector3 cubes = cubes(normal);
        return normal.times(1 - 3 * beta * cubes.dot(normal)).plus(cubes.times(4 * beta));
    }

    boolean isConvex() {
        return beta > -2.0 / 9 && beta < 1.0 / 3;
    }

    /** Returns the largest value, which is on a face or on a corner of the cube. */
    double largest() {
        return 1 + Math.max(beta, beta / 3);
    }

    private static Vector3 cubes(Vector3 n) {
        return new Vector3(n.x() * n.x() * n.x(), n.y() * n.y() * n.y(), n.z() * n.z() * n.z());
    }
}
