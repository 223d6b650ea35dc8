package org.surfaceflow.testkit;

import static org.surfaceflow.testkit.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.geometry.Vector3;

/** Compares a gradient with finite differences of its value, under smooth outward motions. */
final class Variations {
    private static final double STEP = 1e-5;
    private static final double MESH_ERROR = 0.02;
    private static final List<ToDoubleFunction<Vector3>> SMOOTH_HEIGHTS =
            List.of(p -> 1, p -> p.x() * p.x(), p -> p.z() * p.z() + p.y(), p -> Math.sin(2 * p.x() + p.y() - p.z()));

    private Variations() {}

    /** Fails with a complaint, and the two rates, unless they agree to the error of the mesh. */
    static void requireGradient(
            Operators operators, ToDoubleFunction<Operators> value, double[] gradient, String complaint) {
        requireGradient(operators, place -> 1, value, gradient, complaint);
    }

    /** Does the same for motions that are multiplied by a weight. */
    static void requireGradient(
            Operators operators,
            ToDoubleFunction<Vector3> weight,
            ToDoubleFunction<Operators> value,
            double[] gradient,
            String complaint) {
        double[] mass = operators.mass();
        for (ToDoubleFunction<Vector3> height : SMOOTH_HEIGHTS) {
            double[] heights = operators.field(vertex ->
                    weight.applyAsDouble(operators.place(vertex)) * height.applyAsDouble(operators.place(vertex)));
            double ahead = value.applyAsDouble(moved(operators, STEP, heights));
            double behind = value.applyAsDouble(moved(operators, -STEP, heights));
            double measured = (ahead - behind) / (2 * STEP);
            double[] shares = operators.field(vertex -> mass[vertex] * gradient[vertex] * heights[vertex]);
            double promised = Arrays.stream(shares).sum();
            require(
                    Math.abs(measured - promised)
                            <= MESH_ERROR * Arrays.stream(shares).map(Math::abs).sum(),
                    "%s: under a smooth outward motion the value changes at the rate %.5g, but the gradient gives %.5g."
                            + " It must be per unit area.",
                    complaint,
                    measured,
                    promised);
        }
    }

    private static Operators moved(Operators operators, double scale, double[] heights) {
        double[] normals = operators.normals();
        double[] displacement = new double[normals.length];
        Arrays.setAll(displacement, k -> scale * heights[k / 3] * normals[k]);
        return operators.displacedBy(displacement);
    }
}
