package org.surfaceflow.discretization;

import java.util.Arrays;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Fields;
import org.surfaceflow.geometry.Vector3;

/**
 * Lets the mesh travel with its body. Vertices that only follow their normals drift to the back of a moving drop, and the
 * harmonic map does not mind, since that drift is conformal. So sliding is measured from the translation that best fits
 * each body's normal motion.
 */
final class BodyMotion {
    private final int[] bodies;
    /** For each body, the rows of Σ m w wᵀ, and then Σ m w (w·D). */
    private final double[][] sums;

    BodyMotion(OrderedMesh mesh) {
        bodies = mesh.components;
        sums = new double[mesh.componentCount][12];
    }

    /** Takes that translation out of the tangential residual of a displacement. */
    void removeFrom(double[] residual, double[] displacement, double[] w, double[] mass, double[] normals) {
        Arrays.stream(sums).forEach(sum -> Arrays.fill(sum, 0));
        for (int vertex = 0; vertex < bodies.length; vertex++) {
            double[] sum = sums[bodies[vertex]];
            double outward = Fields.dotAt(displacement, w, vertex);
            for (int k = 0; k < 12; k++) {
                sum[k] += mass[vertex] * w[3 * vertex + k % 3] * (k < 9 ? w[3 * vertex + k / 3] : outward);
            }
        }
        Vector3[] shifts = Arrays.stream(sums).map(BodyMotion::solve).toArray(Vector3[]::new);
        for (int vertex = 0; vertex < bodies.length; vertex++) {
            Vector3 tangential =
                    across(across(shifts[bodies[vertex]], Vector3.at(w, vertex)), Vector3.at(normals, vertex));
            Vector3.at(residual, vertex).minus(tangential.times(mass[vertex])).storeAt(residual, vertex);
        }
    }

    private static Vector3 across(Vector3 vector, Vector3 direction) {
        return vector.minus(direction.times(vector.dot(direction) / direction.dot(direction)));
    }

    /** Cramer's rule. The normals of a closed body span all directions. */
    private static Vector3 solve(double[] sum) {
        double trace = sum[0] + sum[4] + sum[8];
        Vector3 a = Vector3.at(sum, 0).times(1 / trace);
        Vector3 b = Vector3.at(sum, 1).times(1 / trace);
        Vector3 c = Vector3.at(sum, 2).times(1 / trace);
        Vector3 side = Vector3.at(sum, 3).times(1 / trace);
        return new Vector3(side.dot(b.cross(c)), side.dot(c.cross(a)), side.dot(a.cross(b)))
                .times(1 / a.dot(b.cross(c)));
    }
}
