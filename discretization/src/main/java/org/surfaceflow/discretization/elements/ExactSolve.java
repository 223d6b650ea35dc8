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

    ExactSolve(OrderedMesh mesh, Workers workers) {
        this.mesh = mesh;
        this.workers = workers;
        residual = new double[mesh.vertexCount];
        eased = residual.clone();
        direction = residual.clone();
        product = residual.clone();
    }

    /** Adds f to a field of zeros. Without a back end, the rough inverse is the diagonal's. */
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
            // Such a vertex has no stiffness, and so its own equation.
            for (int pin : mesh.pins.vertices) {
                field[pin] = a > 0 ? residual[pin] / (a * mass[pin]) : 0;
                residual[pin] = 0;
            }
        }
        double goal = 0, last = Double.POSITIVE_INFINITY;
        Arrays.fill(direction, 0);
        for (int iteration = 0; iteration < residual.length + SPARE_ITERATIONS; iteration++) {
            if (a == 0) {
                removeSums(residual, mass);
            }
            if (resolvents == null) {
                Arrays.setAll(
                        eased,
                        vertex -> residual[vertex]
                                / (a * mass[vertex] + b * elements.diagonal(vertex) + Double.MIN_NORMAL));
            } else {
                System.arraycopy(residual, 0, eased, 0, eased.length);
                resolvents.solve(b / a, withoutPins, eased);
            }
            double left = Fields.dot(workers, residual, eased);
            goal = iteration == 0 ? TOLERANCE * TOLERANCE * left : goal;
            if (left <= goal || Double.isNaN(left)) {
                finish(field, mass, a, left);
                return;
            }
            for (int vertex = 0; vertex < field.length; vertex++) {
                direction[vertex] = eased[vertex] + left / last * direction[vertex];
            }
            elements.stiffnessTimes(direction, product);
            Arrays.setAll(product, vertex -> a * mass[vertex] * direction[vertex] + b * product[vertex]);
            double length = left / Fields.dot(workers, direction, product);
            for (int vertex = 0; vertex < field.length; vertex++) {
                field[vertex] += length * direction[vertex];
                residual[vertex] -= length * product[vertex];
            }
            last = left;
        }
        throw new IllegalArgumentException(
                "solve has found no solution; with a = 0, the load must sum to zero on each side of a line of pins");
    }

    private void finish(double[] field, double[] mass, double a, double left) {
        if (Double.isNaN(left)) {
            Arrays.fill(field, left);
        } else if (a == 0) {
            Arrays.setAll(field, vertex -> mass[vertex] * field[vertex]);
            removeSums(field, mass);
            Arrays.setAll(field, vertex -> field[vertex] / mass[vertex]);
        }
    }

    private void removeSums(double[] load, double[] mass) {
        double[] sums = new double[mesh.componentCount], areas = new double[mesh.componentCount];
        for (int vertex = 0; vertex < load.length; vertex++) {
            sums[mesh.components[vertex]] += load[vertex];
            areas[mesh.components[vertex]] += mass[vertex];
        }
        for (int vertex = 0; vertex < load.length; vertex++) {
            load[vertex] -= mass[vertex] * sums[mesh.components[vertex]] / areas[mesh.components[vertex]];
        }
    }
}
