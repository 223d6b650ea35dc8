package org.surfaceflow.flow;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;

/**
 * E = ½ ∫ (H − c)², with the spontaneous curvature c. For c = 0 it is 8π on a sphere and 4π² on the Clifford torus.
 *
 * <p>Its gradient is μ = −ΔH − (H − c)(H (H + c)/2 − 2K). The Gaussian curvature K comes from the angle defect: the
 * equivalent form with the gradient of vertex normals does not converge.
 */
record BendingEnergy(double preferred) implements Energy {
    @Override
    public double value(Operators surface) {
        double[] curvature = surface.meanCurvature();
        double[] density = surface.field(vertex -> (curvature[vertex] - preferred) * (curvature[vertex] - preferred));
        return surface.mean(density) * surface.area() / 2;
    }

    @Override
    public double[] gradient(Operators operators) {
        int[] pins = IntStream.range(0, operators.vertexCount())
                .filter(operators::isPinned)
                .toArray();
        BitSet kinks = pins.length == 0 ? new BitSet() : PinnedBending.joinedPins(operators);
        double[] curvature = operators.meanCurvature();
        double[] excess = operators.field(vertex -> kinks.get(vertex) ? 0 : curvature[vertex] - preferred);
        double[] bending = operators.stiffnessTimes(excess);
        double[] ofPins = kinks.isEmpty() ? operators.newField() : PinnedBending.gradient(operators, kinks, preferred);
        double[] defect = operators.angleDefect();
        double[] mass = operators.mass();
        double[] gradient = operators.field(vertex -> {
            double h = curvature[vertex];
            double gauss = defect[vertex] / mass[vertex];
            return ofPins[vertex]
                    + bending[vertex] / mass[vertex]
                    - excess[vertex] * (h * (h + preferred) / 2 - 2 * gauss);
        });
        double[] tensions = spuriousTensions(operators, gradient);
        int[] bodies = operators.components();
        // A body that pins hold cannot dilate, and its tension is real.
        Arrays.stream(pins).forEach(pin -> tensions[bodies[pin]] = 0);
        return operators.field(vertex -> gradient[vertex] - tensions[bodies[vertex]] * curvature[vertex]);
    }

    /**
     * Under a dilation about any point the energy changes by −c ∫(H − c), and the area by 2 A. What the mesh's μ adds to
     * the first is of order h², and acts as a tension that nothing opposes: a coarse sphere would shrink to a point.
     */
    private double[] spuriousTensions(Operators operators, double[] gradient) {
        int[] bodies = operators.components();
        double[] mass = operators.mass();
        double[] curvature = operators.meanCurvature();
        double[] positions = operators.positions();
        double[] normals = operators.normals();
        double[] areas = operators.bodySums(mass);
        double[] centres = new double[3 * areas.length];
        for (int i = 0; i < positions.length; i++) {
            centres[3 * bodies[i / 3] + i % 3] += mass[i / 3] * positions[i] / areas[bodies[i / 3]];
        }
        double[] tensions = new double[areas.length];
        for (int vertex = 0; vertex < bodies.length; vertex++) {
            int body = bodies[vertex];
            double outward = Vector3.at(positions, vertex)
                    .minus(Vector3.at(centres, body))
                    .dot(Vector3.at(normals, vertex));
            double excess = gradient[vertex] * outward + preferred * (curvature[vertex] - preferred);
            tensions[body] += mass[vertex] * excess / (2 * areas[body]);
        }
        return tensions;
    }
}
