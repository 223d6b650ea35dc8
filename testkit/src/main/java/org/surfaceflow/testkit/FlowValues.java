package org.surfaceflow.testkit;

import static org.surfaceflow.testkit.Checks.require;

import java.util.Arrays;
import java.util.List;
import org.surfaceflow.discretization.Probe;
import org.surfaceflow.flow.Constraint;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.Species;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/** A flow's energy, gradient and load on one surface. The load has the constraints' multipliers, and no other correction. */
final class FlowValues {
    final Flow flow;
    final Operators operators;
    final double energy;
    final double[] gradient;
    final double[] load;
    private final double[] constrainedGradient;
    private final Probe probe;

    FlowValues(Flow flow, Surface surface) {
        this(flow, surface, Vector3.ZERO);
    }

    /** Takes the place at which the operators have their own origin. */
    FlowValues(Flow flow, Surface surface, Vector3 origin) {
        this.flow = flow;
        probe = new Probe(flow, surface, origin);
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
        flow.mobility().ifPresent(mobility -> {
            double[] values = checkedCopy("The mobility", mobility.at(operators));
            require(Arrays.stream(values).allMatch(value -> value >= 0), "The mobility is negative.");
        });
        probe.supplyMobility(flow);
        constrainedGradient = flow.constraints().isEmpty() ? gradient : constrained(surface);
        load = loadOf(constrainedGradient);
        flow.species().forEach(this::rates);
        require(Arrays.deepEquals(lent, before), "The flow wrote to an array of the operators; write to newField().");
    }

    private double[] constrained(Surface surface) {
        for (Constraint constraint : flow.constraints()) {
            checkedCopy("The gradient of a constraint", constraint.gradient(operators));
            double[] values = constraint.values(operators);
            int count = constraint.isPerBody() ? surface.connectivity().componentCount() : 1;
            require(
                    values.length == count && Arrays.stream(values).allMatch(Double::isFinite),
                    "The constraint '%s' must give %d finite values, but gives %s.",
                    constraint.name(),
                    count,
                    values.length > 2 * count ? values.length + " values" : Arrays.toString(values));
        }
        return probe.constrainedGradient(flow);
    }

    double[] loadOf(double[] anyGradient) {
        double[] sum = new double[anyGradient.length];
        for (VelocityTerm term : flow.terms()) {
            double[] given = anyGradient.clone();
            double[] part = checkedCopy("A velocity term", term.load().evaluate(operators, given));
            require(Arrays.equals(given, anyGradient), "A velocity term wrote to the gradient; write to newField().");
            Arrays.setAll(sum, vertex -> sum[vertex] + part[vertex]);
        }
        return sum;
    }

    double[] checkedCopy(String source, double[] field) {
        int count = operators.vertexCount();
        require(field.length == count, "%s returned %d values for %d vertices.", source, field.length, count);
        require(Arrays.stream(field).allMatch(Double::isFinite), "%s is not finite on a smooth surface.", source);
        return field.clone();
    }

    double dissipation() {
        double sum = 0;
        for (int vertex = 0; vertex < load.length; vertex++) {
            sum += constrainedGradient[vertex] * load[vertex];
        }
        return sum;
    }

    /** Returns the sum of the dissipation's terms without their signs, which its round-off is relative to. */
    double dissipationMagnitude() {
        return Arrays.stream(operators.field(vertex -> Math.abs(constrainedGradient[vertex] * load[vertex])))
                .sum();
    }

    /** Returns the outward speed of each vertex, in the surface's own numbering. */
    double[] speeds() {
        double[] mass = operators.mass();
        return probe.toOriginal(operators.field(vertex -> -load[vertex] / mass[vertex]));
    }

    /** Returns how fast a species' concentration changes on a surface that stands still, in that numbering. */
    double[] rates(Species species) {
        double[] made = species.reaction()
                .map(rate -> checkedCopy("The reaction of '" + species.name() + "'", rate.apply(operators)))
                .orElseGet(operators::newField);
        double[] spread = operators.stiffnessTimes(operators.concentration(species.name())), mass = operators.mass();
        return probe.toOriginal(
                operators.field(vertex -> made[vertex] - species.diffusivity() * spread[vertex] / mass[vertex]));
    }

    List<ConstraintChecks> constraints() {
        return flow.constraints().stream().map(ConstraintChecks::new).toList();
    }
}
