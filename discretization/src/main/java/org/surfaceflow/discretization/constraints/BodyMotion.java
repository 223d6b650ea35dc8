package org.surfaceflow.discretization.constraints;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.surfaceflow.discretization.boundary.ContactLine;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Fields;
import org.surfaceflow.geometry.Vector3;

/**
 * Lets the mesh travel with its body. Vertices that only follow their normals drift to the back of a moving drop, and the
 * harmonic map does not mind, since that drift is conformal. So sliding is measured from the translation that best fits
 * each body's normal motion. A body with a pin has none, and one on a wall travels along it.
 */
public final class BodyMotion {
    private final int[] bodies;
    private final BitSet pinned = new BitSet();
    private final BitSet onWall = new BitSet();
    private final ContactLine wall;
    /** For each body, the rows of Σ m w wᵀ, and then Σ m w (w·D). */
    private final double[][] sums;

    public BodyMotion(OrderedMesh mesh) {
        bodies = mesh.components;
        wall = mesh.contactLine;
        Arrays.stream(mesh.pins.vertices).forEach(vertex -> pinned.set(bodies[vertex]));
        Arrays.stream(wall.vertices).forEach(vertex -> onWall.set(bodies[vertex]));
        sums = new double[mesh.componentCount][12];
    }

    /** Takes that translation out of the tangential residual of a displacement. */
    public void removeFrom(double[] residual, double[] displacement, double[] w, double[] mass, double[] normals) {
        Arrays.stream(sums).forEach(sum -> Arrays.fill(sum, 0));
        for (int vertex = 0; vertex < bodies.length; vertex++) {
            double[] sum = sums[bodies[vertex]];
            double outward = Fields.dotAt(displacement, w, vertex);
            for (int k = 0; k < 12; k++) {
                sum[k] += mass[vertex] * w[3 * vertex + k % 3] * (k < 9 ? w[3 * vertex + k / 3] : outward);
            }
        }
        Vector3[] shifts =
                IntStream.range(0, sums.length).mapToObj(this::shiftOf).toArray(Vector3[]::new);
        for (int vertex = 0; vertex < bodies.length; vertex++) {
            Vector3 tangential =
                    across(across(shifts[bodies[vertex]], Vector3.at(w, vertex)), Vector3.at(normals, vertex));
            Vector3.at(residual, vertex).minus(tangential.times(mass[vertex])).storeAt(residual, vertex);
        }
    }

    private Vector3 shiftOf(int body) {
        double[] sum = sums[body];
        if (onWall.get(body)) {
            // A penalty on the motion off the wall.
            double[] normal = {wall.normal.x(), wall.normal.y(), wall.normal.z()};
            double weight = 1e4 * (sum[0] + sum[4] + sum[8]);
            for (int k = 0; k < 9; k++) {
                sum[k] += weight * normal[k / 3] * normal[k % 3];
            }
        }
        return pinned.get(body) ? Vector3.ZERO : solve(sum);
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
