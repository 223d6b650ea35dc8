package org.surfaceflow.discretization;

import java.util.Arrays;
import java.util.function.Consumer;
import org.surfaceflow.discretization.elements.FiniteElements;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Fields;
import org.surfaceflow.discretization.threads.Workers;

/**
 * The normal solve of a bending flow with pins. A bending energy counts the curvature at a pin too, unless that is on a rim,
 * and so clamps the surface there. The factors leave that out, and alone they would overshoot beside every pin. So they
 * precondition conjugate gradients for their own matrix plus the pins' part of A M⁻¹ A.
 */
final class ClampedSolve {
    /** Of the solution's energy: what is left to the step's own iteration. */
    private static final double ROUGHLY = 1e-2;

    /** A long line of pins on a fine mesh needs about ten. Stopping early only falls short. */
    private static final int MOST_ITERATIONS = 30;

    private final OrderedMesh mesh;
    private final int[] clamps;
    private final Workers workers;
    private final double[] residual;
    private final double[] eased;
    private final double[] direction;

    /** The factors' matrix times the direction, which follows from the residuals without a product. */
    private final double[] pressed;

    private final double[] product;

    private double[] stiffness = {};
    private double[] mass = {};
    private double weight;

    ClampedSolve(OrderedMesh mesh, int[] clamps, Workers workers) {
        this.clamps = clamps;
        this.mesh = mesh;
        this.workers = workers;
        residual = new double[mesh.vertexCount];
        eased = residual.clone();
        direction = residual.clone();
        pressed = residual.clone();
        product = residual.clone();
    }

    /** Takes the elements of a step, and the weight of its term of fourth order. */
    void use(FiniteElements elements, double fourthOrder) {
        stiffness = elements.stiffness;
        mass = elements.mass;
        weight = fourthOrder;
    }

    /** Solves in place. */
    void solve(double[] field, Consumer<double[]> factors) {
        mesh.pins.clear(field);
        System.arraycopy(field, 0, residual, 0, field.length);
        Arrays.fill(field, 0);
        Arrays.fill(direction, 0);
        Arrays.fill(pressed, 0);
        double energy = 0, last = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            System.arraycopy(residual, 0, eased, 0, field.length);
            factors.accept(eased);
            double left = Fields.dot(workers, residual, eased);
            if (left <= ROUGHLY * energy) {
                return;
            }
            for (int vertex = 0; vertex < field.length; vertex++) {
                direction[vertex] = eased[vertex] + left / last * direction[vertex];
                pressed[vertex] = residual[vertex] + left / last * pressed[vertex];
                product[vertex] = pressed[vertex];
            }
            addClamps();
            double length = left / Fields.dot(workers, direction, product);
            for (int vertex = 0; vertex < field.length; vertex++) {
                field[vertex] += length * direction[vertex];
                residual[vertex] -= length * product[vertex];
            }
            energy += length * left;
            last = left;
        }
    }

    private void addClamps() {
        for (int pin : clamps) {
            double bend = 0;
            for (int k = mesh.ringStarts[pin]; k < mesh.ringStarts[pin + 1]; k++) {
                bend += stiffness[k] * direction[mesh.rings[k]];
            }
            for (int k = mesh.ringStarts[pin]; k < mesh.ringStarts[pin + 1]; k++) {
                product[mesh.rings[k]] += weight * stiffness[k] * bend / mass[pin];
            }
        }
        mesh.pins.clear(product);
    }
}
