package org.surfaceflow.discretization;

import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.VelocityTerm;

/**
 * Approximate inverses of the two halves of a step's Jacobian. With M the lumped mass, A and K the stiffness of the
 * surface and of its reference, t = θτ, and c₂ and c₄ the flow's leading coefficients, these are
 *
 * <pre>
 * tangential   M + t α K
 * normal       M + t c₂ A + t c₄ A M⁻¹ A  ≈  (M + p A) M⁻¹ (M + q A),   p q = t c₄
 * </pre>
 */
final class Preconditioner {
    private static final double WEIGHT_DRIFT = 1.4;

    private final Workers workers;
    private final double[] referenceStiffness;
    private final double secondOrder;
    private final double fourthOrder;
    private final ShiftedFactor tangential;
    private final ShiftedFactor normal;
    private final ShiftedFactor secondNormal;

    private double[] mass = {};
    private boolean slides;
    private boolean distinctRoots;
    private boolean fresh;
    private double freshRate;

    Preconditioner(MatrixPattern pattern, Flow flow, double[] referenceStiffness, Workers workers) {
        this.workers = workers;
        this.referenceStiffness = referenceStiffness;
        secondOrder = coefficient(flow, 2);
        fourthOrder = coefficient(flow, 4);
        tangential = new ShiftedFactor(pattern);
        normal = new ShiftedFactor(pattern);
        secondNormal = new ShiftedFactor(pattern);
    }

    private static double coefficient(Flow flow, int order) {
        double sum = 0;
        for (VelocityTerm term : flow.terms()) {
            sum += term.order() == order ? term.coefficient() : 0;
        }
        return sum;
    }

    /** Makes the factors fit a step with θτ = {@code t}. */
    void prepare(FiniteElements elements, double t, double alpha) {
        mass = elements.mass;
        slides = alpha > 0;
        if (slides) {
            tangential.prepare(mass, t * alpha, referenceStiffness, WEIGHT_DRIFT);
        }
        double product = t * fourthOrder;
        double halfSum = t * secondOrder / 2;
        distinctRoots = product > 0 && halfSum * halfSum > 4 * product;
        if (product == 0) {
            fresh = normal.prepare(mass, 2 * halfSum, elements.stiffness, WEIGHT_DRIFT);
        } else if (distinctRoots) {
            double larger = halfSum + Math.sqrt(halfSum * halfSum - product);
            fresh = normal.prepare(mass, larger, elements.stiffness, WEIGHT_DRIFT);
            secondNormal.prepare(mass, product / larger, elements.stiffness, WEIGHT_DRIFT);
        } else {
            double root = Math.sqrt(product);
            fresh = normal.prepare(mass, root, elements.stiffness, Math.sqrt(WEIGHT_DRIFT));
        }
    }

    /** Learns from a step's iterations per digit, and discards the factors once that has grown. */
    void review(double iterationsPerDigit) {
        if (fresh) {
            freshRate = iterationsPerDigit;
        } else if (iterationsPerDigit > 1.4 * freshRate) {
            discard();
        }
    }

    void discard() {
        tangential.discard();
        normal.discard();
        secondNormal.discard();
    }

    void solveTangential(double[] vectors) {
        if (slides) {
            tangential.solve(vectors, 3);
            return;
        }
        for (int i = 0; i < vectors.length; i++) {
            vectors[i] /= mass[i / 3];
        }
    }

    void solveNormal(double[] field) {
        normal.solve(field, 1);
        if (fourthOrder > 0) {
            workers.forEach(field.length, (from, to) -> {
                for (int vertex = from; vertex < to; vertex++) {
                    field[vertex] *= mass[vertex];
                }
            });
            (distinctRoots ? secondNormal : normal).solve(field, 1);
        }
    }
}
