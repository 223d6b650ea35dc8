package org.surfaceflow.discretization;

import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.elements.FiniteElements;
import org.surfaceflow.discretization.elements.SurfaceOperators;
import org.surfaceflow.discretization.ordering.MatrixPattern;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.flow.Flow;

/**
 * Approximate inverses of the two halves of a step's Jacobian. With M the lumped mass, A and K the stiffness of the
 * surface and of its reference, t = θτ, and c₂ and c₄ the flow's leading coefficients, these are
 *
 * <pre>
 * tangential   M + t α K
 * normal       M + t c₂ A + t c₄ A M⁻¹ A  ≈  (M + p A) M⁻¹ (M + q A),   p q = t c₄
 * </pre>
 *
 * With pins the two factors differ, since the load conducts nothing to a pin, while the curvature feels that it stays.
 * So they do with a mobility, whose share s makes them M + p ∇·(s ∇) and M + q s A; it also makes α into s α.
 */
final class Preconditioner {
    /**
     * Factors serve until their weight, or the iterations per digit, have moved by this ratio. The normal one also filters
     * the step's error, so more would make the steps uneven.
     */
    private static final double DRIFT = 1.4;

    /** A step that stops after a few iterations spends less on them than on a fresh tangential factor. */
    private static final double LENIENT_TANGENTIAL_DRIFT = 2;

    /**
     * A tangential field must turn with the surface, which K resists. Left out, that makes the correction overshoot on
     * every sharp feature. In full, it would hold back the one direction along a tube in which nothing turns.
     */
    private static final double TANGENTIAL_TURNING = 0.7;
    /** The weights of the terms that {@link #undoMass} and {@link #refine} add. */
    private static final double SHARPENING = 2;

    private static final double REFINEMENT = 3.2;

    /** The same for a blended mass, which strengthens the shortest waves by 1.4 in second order and 1.9 in fourth. */
    private static final double BLEND_OF_SECOND = 0.4;

    private static final double BLEND_OF_FOURTH = 0.7;

    /** About the square of A on short waves. */
    private static final double SHORT_WAVES = 20;

    private final Workers workers;
    private final Flow flow;
    private final boolean pinned;

    /** Whether pins or a mobility make the two factors differ. */
    private final boolean hindered;

    private final @Nullable ClampedSolve clamped;
    private @Nullable FiniteElements elements;
    private final ShiftedFactor tangential;
    private final ShiftedFactor normal;
    private final ShiftedFactor secondNormal;

    private double[] mass = {};
    private double[] shares = {};
    private double[] first = {};
    private double[] second = {};
    private double fourthOrder;
    private double refinement;
    private double secondOrderWeight;
    private double fourthOrderWeight;
    private boolean slides;
    private boolean distinctRoots;
    private boolean fresh;
    private double freshRate;

    /** Takes the solve for a flow that pins clamp, if it is one. */
    Preconditioner(
            MatrixPattern pattern,
            boolean pinned,
            @Nullable ClampedSolve clamped,
            Flow flow,
            double[] referenceStiffness,
            Workers workers) {
        this.workers = workers;
        this.flow = flow;
        this.pinned = pinned;
        this.clamped = clamped;
        hindered = (pinned && clamped == null) || flow.mobility().isPresent();
        tangential = ShiftedFactor.of(pattern, any -> referenceStiffness, TANGENTIAL_TURNING);
        // H is read along normals that turn from vertex to vertex, so a crumpled patch is far stiffer than A says.
        // With a mobility the factor for H is not the load's factor too, and can allow for that.
        normal = ShiftedFactor.of(
                pattern, own -> own.stiffness, flow.mobility().isPresent() && !pattern.hasContactLine() ? 1 : 0);
        secondNormal = ShiftedFactor.conducting(pattern);
    }

    /** Makes the factors fit a step with θτ = {@code t}, on bodies of a size. */
    void prepare(SurfaceOperators operators, double t, StepRequest request, double size) {
        boolean lenient = request.stopping().lenient();
        slides = request.alpha() > 0;
        if (slides) {
            tangential.prepare(operators, t * request.alpha(), lenient ? LENIENT_TANGENTIAL_DRIFT : DRIFT, lenient);
        }
        prepareNormal(operators, t, size, lenient);
    }

    /** Only a few {@code rough} solves can be cheaper without a factor. */
    void prepareNormal(SurfaceOperators operators, double t, double size, boolean rough) {
        double secondOrder = flow.coefficient(2, size);
        fourthOrder = flow.coefficient(4, size);
        elements = operators.elements();
        mass = elements.mass;
        shares = operators.mobilityShares();
        double product = t * fourthOrder;
        double halfSum = t * secondOrder / 2;
        secondOrderWeight = t * secondOrder;
        fourthOrderWeight = product;
        distinctRoots = product > 0 && halfSum * halfSum > 4 * product;
        refinement = product > 0 && !pinned ? REFINEMENT * Math.max(0, 1 - halfSum / Math.sqrt(product)) : 0;
        if (product == 0) {
            fresh = normal.prepare(operators, 2 * halfSum, DRIFT, rough);
        } else if (distinctRoots) {
            double larger = halfSum + Math.sqrt(halfSum * halfSum - product);
            fresh = normal.prepare(operators, larger, DRIFT, rough);
            secondNormal.prepare(operators, product / larger, DRIFT, rough);
        } else {
            double root = Math.sqrt(product);
            fresh = normal.prepare(operators, root, Math.sqrt(DRIFT), rough);
            if (hindered) {
                secondNormal.prepare(operators, root, Math.sqrt(DRIFT), rough);
            }
        }
    }

    /** Learns from a step's iterations per digit, and discards the factors once that has grown. */
    void review(double iterationsPerDigit) {
        if (fresh) {
            freshRate = iterationsPerDigit;
        } else if (iterationsPerDigit > DRIFT * freshRate) {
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

    /**
     * Turns the normal residual of the flow that was last read on {@code operators} into its correction. The factors
     * alone always fall short, so an iteration that stops early would leave an error of one sign in every step. A
     * {@code sharpened} correction makes up for that, but can overshoot.
     */
    void correctNormal(SurfaceOperators operators, double[] residual, boolean sharpened) {
        if (operators.blends()) {
            undoMass(operators.elements(), fourthOrder > 0 ? -BLEND_OF_FOURTH : -BLEND_OF_SECOND, residual);
        } else if (sharpened && fourthOrder == 0 && operators.usedConsistentMass()) {
            undoMass(operators.elements(), SHARPENING, residual);
        }
        solveNormal(residual);
        if (sharpened && refinement > 0) {
            refine(residual);
        }
    }

    /**
     * Prepares the residual of a flow whose load has another mass than the lumped one, which the factors assume. The
     * consistent mass weakens the shortest waves to a quarter, and the blended one strengthens them. One step of a
     * series undoes most of either, where the stiffness dominates.
     */
    private void undoMass(FiniteElements elements, double weight, double[] residual) {
        makeRoom();
        double[] density = first;
        double[] smoothed = second;
        workers.forEach(residual.length, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                density[vertex] = residual[vertex] / mass[vertex];
            }
        });
        // Whatever leaked to a pin would change the volume of a pocket among pins, and no stiffness resists that.
        elements.withoutPins().consistentMassTimes(density, smoothed);
        workers.forEach(residual.length, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                double s = shares.length == 0 ? 1 : shares[vertex];
                double stiff = s * (secondOrderWeight + s * SHORT_WAVES * fourthOrderWeight / mass[vertex]);
                double share = stiff / (stiff + mass[vertex]);
                residual[vertex] += weight * share * (residual[vertex] - smoothed[vertex]);
            }
        });
    }

    void solveNormal(double[] field) {
        if (clamped != null && elements != null) {
            clamped.solve(field, elements, fourthOrderWeight, this::applyFactors);
        } else {
            applyFactors(field);
        }
    }

    private void applyFactors(double[] field) {
        (hindered && fourthOrder > 0 ? secondNormal : normal).solve(field, 1);
        if (fourthOrder > 0) {
            solveAgain(distinctRoots && !hindered ? secondNormal : normal, field, field);
        }
    }

    /**
     * With u = (M + p A)⁻¹ M, the true inverse is that of the product over 1 − 2u(1 − u). This applies a linear fit of
     * that factor, good to a tenth.
     */
    private void refine(double[] field) {
        makeRoom();
        solveAgain(normal, field, first);
        solveAgain(normal, first, second);
        workers.forEach(field.length, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                field[vertex] += refinement * (first[vertex] - second[vertex]);
            }
        });
    }

    private void solveAgain(ShiftedFactor factor, double[] field, double[] result) {
        workers.forEach(field.length, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                result[vertex] = mass[vertex] * field[vertex];
            }
        });
        factor.solve(result, 1);
    }

    private void makeRoom() {
        if (first.length == 0) {
            first = new double[mass.length];
            second = new double[mass.length];
        }
    }

    /** Which factors are in use decides the last digits of a step, so it is part of a run's state. */
    void save(Archive archive, OrderedMesh mesh) {
        archive.put("freshRate", freshRate);
        tangential.save(archive.section("tangential"), mesh);
        normal.save(archive.section("normal"), mesh);
        secondNormal.save(archive.section("secondNormal"), mesh);
    }

    void restore(Archive archive, OrderedMesh mesh) {
        freshRate = archive.number("freshRate");
        FiniteElements scratch = new FiniteElements(mesh, workers);
        tangential.restore(archive.section("tangential"), mesh, scratch);
        normal.restore(archive.section("normal"), mesh, scratch);
        secondNormal.restore(archive.section("secondNormal"), mesh, scratch);
    }
}
