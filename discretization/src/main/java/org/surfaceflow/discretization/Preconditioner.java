package org.surfaceflow.discretization;

import org.surfaceflow.discretization.elements.Blend;
import org.surfaceflow.discretization.elements.FiniteElements;
import org.surfaceflow.discretization.elements.SurfaceOperators;
import org.surfaceflow.discretization.flows.Dispersion;
import org.surfaceflow.discretization.ordering.MatrixPattern;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.flow.Flow;

/**
 * Approximate inverses of the two halves of a step's Jacobian. With M the lumped mass, K the stiffness of the reference
 * surface and t = θτ, the tangential one is M + t α K. The normal one is a {@link NormalInverse}. A mobility's share s
 * makes α into s α.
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

    /** The weight with which {@link #undoMass} undoes the consistent mass. */
    private static final double SHARPENING = 2;

    /** The share of a short wave that the consistent mass takes away. */
    private static final double SHORT_WAVE_LOSS = 0.55;

    /** About the eigenvalue of a short wave, times the mass of a vertex. */
    private static final double SHORT_WAVE = 4.5;

    private final Workers workers;
    private final Flow flow;
    private final ShiftedFactor tangential;
    private final NormalInverse normal;

    /** The weight with which {@link #undoMass} undoes the blended mass; zero for a flow that has none. */
    private final double unblending;

    private double[] mass = {};
    private double[] shares = {};
    private double[] density = {};
    private double[] smoothed = {};

    /** The mass below which a vertex's own wave relaxes within the step. */
    private double stiffMass;

    private boolean slides;
    private boolean fresh;
    private double freshRate;

    Preconditioner(MatrixPattern pattern, OrderedMesh mesh, Flow flow, double[] referenceStiffness, Workers workers) {
        this.workers = workers;
        this.flow = flow;
        tangential = ShiftedFactor.of(pattern, any -> referenceStiffness, TANGENTIAL_TURNING);
        normal = new NormalInverse(pattern, mesh, flow, workers);
        double strength = Blend.isTooSteep(flow) ? 1 : 1 + SHORT_WAVE_LOSS * flow.order() / 8;
        unblending = (1 / (strength * strength) - 1) / SHORT_WAVE_LOSS;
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
        mass = operators.elements().mass;
        shares = operators.mobilityShares();
        Dispersion dispersion = new Dispersion(flow, size);
        double k = dispersion.waveNumber(1 / t);
        stiffMass = (flow.order() > 2 ? SHORT_WAVE : 1) / (k * k);
        fresh = normal.prepare(operators, t, dispersion, DRIFT, rough);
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
     * Turns the normal residual of the flow that was last read on {@code operators} into its correction. One that always
     * fell short would leave an error of one sign in every step whose iteration stops early. A {@code sharpened}
     * correction makes up for that, but can overshoot.
     */
    void correctNormal(SurfaceOperators operators, double[] residual, boolean sharpened) {
        if (operators.blends()) {
            if (unblending != 0) {
                undoMass(operators.elements(), unblending, residual);
            }
        } else if (sharpened && flow.order() == 2 && operators.usedConsistentMass()) {
            undoMass(operators.elements(), SHARPENING, residual);
        }
        normal.solve(residual, sharpened);
    }

    /**
     * Prepares the residual of a flow whose load has another mass than the lumped one, which the factors assume. The
     * consistent mass weakens the shortest waves to a quarter, and the blended one strengthens them. One step of a
     * series undoes most of either, where the stiffness dominates.
     */
    private void undoMass(FiniteElements elements, double weight, double[] residual) {
        if (density.length == 0) {
            density = new double[mass.length];
            smoothed = new double[mass.length];
        }
        workers.forEach(residual.length, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                density[vertex] = residual[vertex] / mass[vertex];
            }
        });
        // Whatever leaked to a pin would change the volume of a pocket among pins, and no stiffness resists that.
        elements.withoutPins().consistentMassTimes(density, smoothed);
        boolean steep = flow.order() > 2;
        workers.forEach(residual.length, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                double ratio = (shares.length == 0 ? 1 : shares[vertex]) * stiffMass / mass[vertex];
                double stiff = steep ? ratio * ratio : ratio;
                residual[vertex] += weight * stiff / (stiff + 1) * (residual[vertex] - smoothed[vertex]);
            }
        });
    }

    void solveNormal(double[] field) {
        normal.solve(field, false);
    }

    /** Which factors are in use decides the last digits of a step, so it is part of a run's state. */
    void save(Archive archive, OrderedMesh mesh) {
        archive.put("freshRate", freshRate);
        tangential.save(archive.section("tangential"), mesh);
        normal.save(archive, mesh);
    }

    void restore(Archive archive, OrderedMesh mesh) {
        freshRate = archive.number("freshRate");
        FiniteElements scratch = new FiniteElements(mesh, workers);
        tangential.restore(archive.section("tangential"), mesh, scratch);
        normal.restore(archive, mesh, scratch);
    }
}
