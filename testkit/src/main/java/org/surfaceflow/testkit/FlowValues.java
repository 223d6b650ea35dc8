package org.surfaceflow.testkit;

import static org.surfaceflow.testkit.Checks.require;

import java.util.Arrays;
import org.surfaceflow.discretization.elements.Probe;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Surface;

/** A flow's energy, gradient and load on one surface, with no stepper in between to correct them. */
final class FlowValues {
    final Operators operators;
    final double energy;
    final double[] gradient;
    final double[] load;
    private final Probe probe;

    FlowValues(Flow flow, Surface surface) {
        probe = new Probe(surface);
        operators = probe.operators();
        double[][] lent = {
            operators.positions(),
            operators.normals(),
            operators.mass(),
            operators.meanCurvature(),
            operators.angleDefect()
        };
        double[][] before = Arrays.stream(lent).map(double[]::clone).toArray(double[][]::new);

        energy = flow.energy().value(operators);
        require(Double.isFinite(energy), "Energy.value returned %s on a smooth surface.", energy);
        gradient = checkedCopy("Energy.gradient", flow.energy().gradient(operators));
        load = new double[gradient.length];
        for (VelocityTerm term : flow.terms()) {
            double[] given = gradient.clone();
            double[] part = checkedCopy("A velocity term", term.load().evaluate(operators, given));
            require(Arrays.equals(given, gradient), "A velocity term wrote to the gradient; write to newField().");
            Arrays.setAll(load, vertex -> load[vertex] + part[vertex]);
        }
        require(Arrays.deepEquals(lent, before), "The flow wrote to an array of the operators; write to newField().");
    }

    private double[] checkedCopy(String source, double[] field) {
        int count = operators.vertexCount();
        require(field.length == count, "%s returned %d values for %d vertices.", source, field.length, count);
        require(Arrays.stream(field).allMatch(Double::isFinite), "%s is not finite on a smooth surface.", source);
        return field.clone();
    }

    double dissipation() {
        double sum = 0;
        for (int vertex = 0; vertex < load.length; vertex++) {
            sum += gradient[vertex] * load[vertex];
        }
        return sum;
    }

    /** Returns the sum of the dissipation's terms without their signs, which its round-off is relative to. */
    double dissipationMagnitude() {
        return Arrays.stream(operators.field(vertex -> Math.abs(gradient[vertex] * load[vertex])))
                .sum();
    }

    /** Returns the outward speed of each vertex, in the surface's own numbering. */
    double[] speeds() {
        double[] mass = operators.mass();
        return probe.toOriginal(operators.field(vertex -> -load[vertex] / mass[vertex]));
    }

    /** Returns the displacement that moves each vertex outward by {@code scale} times its height. */
    double[] outward(double scale, double[] heights) {
        double[] normals = operators.normals();
        double[] displacement = new double[normals.length];
        Arrays.setAll(displacement, k -> scale * heights[k / 3] * normals[k]);
        return displacement;
    }
}
