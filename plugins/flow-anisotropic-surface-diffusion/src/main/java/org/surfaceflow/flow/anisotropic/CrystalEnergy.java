package org.surfaceflow.flow.anisotropic;

import java.util.Arrays;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.geometry.Vector3;

/**
 * E = ∫ γ(n), with γ(n) = |p| (1 + b Σ p⁴ / |p|⁴) and p the normal scaled by the axes.
 *
 * <p>γ is homogeneous of degree 1, so a triangle's energy is γ of its area vector. Scaling by the axes keeps it convex,
 * and stretches its Wulff shape by them.
 *
 * @param cubic b
 */
record CrystalEnergy(Vector3 axes, double cubic) implements Energy {
    /** Returns the middle of the range of γ + γ″, which is the flow's leading coefficient. */
    double typicalStiffness() {
        double longest = Math.max(axes.x(), Math.max(axes.y(), axes.z()));
        double shortest = Math.min(axes.x(), Math.min(axes.y(), axes.z()));
        double ellipsoidal = (longest * longest / shortest + shortest * shortest / longest) / 2;
        return ellipsoidal * (1 + 0.75 * cubic);
    }

    @Override
    public double value(Operators surface) {
        int[] corners = surface.corners();
        double[] positions = surface.positions();
        double[] shares = surface.newField();
        for (int first = 0; first < corners.length; first += 3) {
            shares[corners[first]] += density(areaVector(positions, corners, first));
        }
        // A stream's sum is compensated, which keeps the digits of a small change of energy.
        return Arrays.stream(shares).sum();
    }

    /** Moving a corner turns the area vector about the opposite edge; ξ = ∇γ is Cahn and Hoffman's vector. */
    @Override
    public double[] gradient(Operators operators) {
        int[] corners = operators.corners();
        double[] positions = operators.positions();
        double[] force = operators.newVectorField();
        for (int first = 0; first < corners.length; first += 3) {
            Vector3 halfXi = cahnHoffman(areaVector(positions, corners, first)).times(0.5);
            for (int k = 0; k < 3; k++) {
                int vertex = corners[first + k];
                Vector3 opposite = Vector3.at(positions, corners[first + (k + 2) % 3])
                        .minus(Vector3.at(positions, corners[first + (k + 1) % 3]));
                Vector3.at(force, vertex).plus(halfXi.cross(opposite)).storeAt(force, vertex);
            }
        }
        return operators.normalDensity(force);
    }

    private double density(Vector3 areaVector) {
        Vector3 p = product(axes, areaVector);
        Vector3 squares = product(p, p).times(1 / p.dot(p));
        return p.length() * (1 + cubic * squares.dot(squares));
    }

    private Vector3 cahnHoffman(Vector3 areaVector) {
        Vector3 p = product(axes, areaVector);
        Vector3 u = p.times(1 / p.length());
        Vector3 cubes = product(u, product(u, u));
        return product(axes, u.times(1 - 3 * cubic * cubes.dot(u)).plus(cubes.times(4 * cubic)));
    }

    private static Vector3 areaVector(double[] positions, int[] corners, int first) {
        Vector3 origin = Vector3.at(positions, corners[first]);
        return Vector3.at(positions, corners[first + 1])
                .minus(origin)
                .cross(Vector3.at(positions, corners[first + 2]).minus(origin))
                .times(0.5);
    }

    private static Vector3 product(Vector3 a, Vector3 b) {
        return new Vector3(a.x() * b.x(), a.y() * b.y(), a.z() * b.z());
    }
}
