package org.surfaceflow.discretization.elements;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Fields;
import org.surfaceflow.discretization.threads.Workers;

/** Solves (a M + b A) f = g to round-off, by conjugate gradients on a rough inverse. */
final class ExactSolve {
    /** Of the residual's first length. Differences of the flow's speed need about ten digits. */
    private static final double TOLERANCE = 1e-13;

    /** Beyond one for each vertex, which a diagonal as the rough inverse may need. */
    private static final int SPARE_ITERATIONS = 200;

    private final OrderedMesh mesh;
    private final Workers workers;
    private final double[] residual;
    private final double[] eased;
    private final double[] direction;
    private final double[] product;
    private final double[] found;

    ExactSolve(OrderedMesh mesh, Workers workers) {
        this.mesh = mesh;
        this.workers = workers;
        residual = new double[mesh.vertexCount];
        eased = residual.clone();
        direction = residual.clone();
        product = residual.clone();
        found = residual.clone();
    }

    /** Writes f to a field. Without a back end, the rough inverse is the diagonal's. */
    void solve(
            FiniteElements elements,
            boolean withoutPins,
            @Nullable Resolvents resolvents,
            double a,
            double b,
            double[] load,
            double[] field) {
        if (!(a >= 0 && b >= 0 && a + b > 0 && Double.isFinite(a + b))) {
            throw new IllegalArgumentException(
                    "solve needs finite factors that are not negative, and not both zero, but has " + a + " and " + b);
        }
        double[] mass = elements.mass;
        System.arraycopy(load, 0, residual, 0, residual.length);
        if (withoutPins) {
            // Such a vertex has no stiffness, and so an equation of its own.
            mesh.pins.clear(residual);
        }
        // The mean is known at once, and its equation may be far weaker than the others.
        double[] means = removeMeans(residual, mass);
        iterate(elements, withoutPins, resolvents, a, b);
        Arrays.setAll(found, vertex -> mass[vertex] * found[vertex]);
        removeMeans(found, mass);
        for (int vertex = 0; vertex < field.length; vertex++) {
            boolean isLeftOut = withoutPins && mesh.pins.has(vertex);
            field[vertex] = isLeftOut ? load[vertex] / mass[vertex] : means[mesh.components[vertex]];
            field[vertex] = (a > 0 ? field[vertex] / a : 0) + (isLeftOut ? 0 : found[vertex] / mass[vertex]);
        }
    }

    private void iterate(
            FiniteElements elements, boolean withoutPins, @Nullable Resolvents resolvents, double a, double b) {
        double[] mass = elements.mass;
        double goal = 0, last = Double.POSITIVE_INFINITY;
        Arrays.fill(found, 0);
        Arrays.fill(direction, 0);
        for (int iteration = 0; iteration < residual.length + SPARE_ITERATIONS; iteration++) {
            if (resolvents == null) {
                Arrays.setAll(eased, vertex -> residual[vertex] / (a * mass[vertex] + b * elements.diagonal(vertex)));
            } else {
                System.arraycopy(residual, 0, eased, 0, eased.length);
                resolvents.solve(b / a, withoutPins, eased);
            }
            double left = Fields.dot(workers, residual, eased);
            goal = iteration == 0 ? TOLERANCE * TOLERANCE * left : goal;
            if (!(left > goal)) {
                return;
            }
            for (int vertex = 0; vertex < found.length; vertex++) {
                direction[vertex] = eased[vertex] + left / last * direction[vertex];
            }
            elements.stiffnessTimes(direction, product);
            Arrays.setAll(product, vertex -> a * mass[vertex] * direction[vertex] + b * product[vertex]);
            double length = left / Fields.dot(workers, direction, product);
            for (int vertex = 0; vertex < found.length; vertex++) {
                found[vertex] += length * direction[vertex];
                residual[vertex] -= length * product[vertex];
            }
            removeMeans(residual, mass);
            last = left;
        }
        throw new IllegalArgumentException(
                "solve has found no solution; with a = 0, the load must sum to zero on each side of a line of pins");
    }

    /** Makes a load sum to zero on each body, and returns the density that it has taken from each. */
    private double[] removeMeans(double[] load, double[] mass) {
        double[] means = new double[mesh.componentCount], areas = new double[mesh.componentCount];
        for (int vertex = 0; vertex < load.length; vertex++) {
            means[mesh.components[vertex]] += load[vertex];
            areas[mesh.components[vertex]] += mass[vertex];
        }
        Arrays.setAll(means, body -> means[body] / areas[body]);
        for (int vertex = 0; vertex < load.length; vertex++) {
            load[vertex] -= mass[vertex] * means[mesh.components[vertex]];
        }
        return means;
    }
}
