package org.surfaceflow.flow;

import java.util.Arrays;
import org.surfaceflow.geometry.Vector3;

/** E = ∫ γ(n). */
record AnisotropicEnergy(Anisotropy anisotropy) implements Energy {
    @Override
    public double value(Operators surface) {
        int[] corners = surface.corners();
        double[] x = surface.positions();
        double[] shares = surface.newField();
        for (int first = 0; first < corners.length; first += 3) {
            int a = corners[first], b = corners[first + 1], c = corners[first + 2];
            Vector3 doubleArea = Vector3.between(x, a, b).cross(Vector3.between(x, a, c));
            shares[a] += doubleArea.length() * anisotropy.tension(doubleArea.unit()) / 2;
        }
        // A stream's sum is compensated, which keeps the digits of a small change of energy.
        return Arrays.stream(shares).sum();
    }

    /** Moving a corner turns the area vector about the opposite edge, and ξ is the energy's derivative by that vector. */
    @Override
    public double[] gradient(Operators operators) {
        int[] corners = operators.corners();
        double[] x = operators.positions();
        double[] forces = operators.newVectorField();
        for (int first = 0; first < corners.length; first += 3) {
            int a = corners[first], b = corners[first + 1], c = corners[first + 2];
            Vector3 ea = Vector3.between(x, b, c), eb = Vector3.between(x, c, a), ec = Vector3.between(x, a, b);
            Vector3 halfXi = anisotropy.cahnHoffman(ea.cross(eb).unit()).times(0.5);
            halfXi.cross(ea).addAt(forces, a);
            halfXi.cross(eb).addAt(forces, b);
            halfXi.cross(ec).addAt(forces, c);
        }
        return operators.normalDensity(forces);
    }
}
