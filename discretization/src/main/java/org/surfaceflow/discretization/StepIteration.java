package org.surfaceflow.discretization;

import org.surfaceflow.solver.SolverException;

/**
 * Solves one step for its displacement D and multiplier λ: the equation of {@link MotionKernels} at each vertex, and
 * the energy law (E(X + D) − E(X))/τ + μ·g = 0.
 *
 * <p>No Jacobian is formed. Each iteration corrects the tangential motion, then the normal motion, then λ, each on the
 * result of the one before, and Anderson mixing makes up for what the preconditioner leaves out.
 */
final class StepIteration {
    /** The change of λ over which the energy law's slope is measured; the law is nearly linear in λ. */
    private static final double PROBE = 1e-2;
    /** In a first step the operators move with the iterate, so the slope is measured again this often. */
    private static final int FIRST_STEP_PROBES = 5;
    /** Ripples in the guess can cancel the slope, about −μ·g; below this share of that it is not trusted. */
    private static final double FLAT_SLOPE = 0.1;
    /** By this iteration the ripples of the guess have gone. */
    private static final int LATE_PROBE = 4;

    private static final double MANY_DIGITS = 1e-8;
    private static final double RIPPLE_WEIGHT = 0.2;

    /**
     * How an iteration ended.
     *
     * @param converged whether it met its tolerance
     * @param iterations how many it took
     * @param multiplier λ
     * @param dissipation μ·g
     * @param worstVertex where the last correction was largest
     */
    record Outcome(boolean converged, int iterations, double multiplier, double dissipation, int worstVertex) {}

    private final int size;
    private final Workers workers;
    private final FlowEvaluator flow;
    private final Preconditioner preconditioner;
    private final MotionKernels kernels;
    private final SurfaceOperators operators;
    private final AndersonMixer mixer;

    /** D, followed by λ − 1 in units of {@link #multiplierLength}. */
    private final double[] unknowns;

    private final double[] update;
    private final double[] extrapolated;
    private final double[] slide;
    private final double[] lift;
    /** The lift that answers a unit change of λ. */
    private final double[] multiplierLift;

    private double multiplierLength = 1;
    private double multiplier;
    private double slope;
    private boolean flatSlope;
    private boolean cautious;
    private boolean manyDigits;
    private double dissipation;
    private int iterations;

    StepIteration(
            OrderedMesh mesh,
            FlowEvaluator flow,
            Preconditioner preconditioner,
            double[] referenceStiffness,
            Workers workers) {
        this.flow = flow;
        this.preconditioner = preconditioner;
        this.workers = workers;
        size = mesh.vertexCount;
        kernels = new MotionKernels(mesh, referenceStiffness);
        operators = new SurfaceOperators(mesh, workers);
        mixer = new AndersonMixer(3 * size + 1, workers);
        unknowns = new double[3 * size + 1];
        update = new double[3 * size + 1];
        extrapolated = new double[3 * size];
        slide = new double[3 * size];
        lift = new double[size];
        multiplierLift = new double[size];
    }

    /** Returns D, once {@link #solve} has converged. */
    double[] displacement() {
        return kernels.corrected;
    }

    /** Writes the normal velocity, and returns its root mean square. */
    double normalVelocity(double tau, double[] velocity) {
        double[] mass = operators.mass();
        double squares = workers.sum(size, (from, to) -> {
            double sum = 0;
            for (int vertex = from; vertex < to; vertex++) {
                velocity[vertex] = Fields.dotAt(kernels.corrected, kernels.averagedNormals, vertex) / tau;
                sum += mass[vertex] * velocity[vertex] * velocity[vertex];
            }
            return sum;
        });
        return Math.sqrt(squares / Fields.sum(workers, mass));
    }

    /**
     * Returns the normal distance between D and its extrapolation; the tangential part leaves the shape alone. Ripples
     * that relax within the step do not shrink with it and do not last, so most of their share is filtered out by one
     * solve with the step's own matrix (Hairer and Wanner, Solving ODEs II, section IV.8). What that filter removes is
     * counted at second order instead: there the surface trails the true one by about D − D⁰, even in steady motion.
     */
    double[] localError(Prediction prediction) {
        double[] mass = operators.mass();
        double[] normals = kernels.midpointNormals;
        double[] parts = slide;
        workers.forEach(size, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                double moved = Fields.dotAt(kernels.corrected, normals, vertex);
                double missed = moved - Fields.dotAt(prediction.guess, normals, vertex);
                double lag = moved - Fields.dotAt(prediction.linear, normals, vertex);
                parts[3 * vertex] = missed;
                parts[3 * vertex + 1] = lag;
                lift[vertex] = mass[vertex] * (missed - lag);
            }
        });
        preconditioner.solveNormal(lift);
        for (int vertex = 0; vertex < size; vertex++) {
            double filtered = Math.abs(lift[vertex] + parts[3 * vertex + 1]);
            lift[vertex] = Math.max(filtered, RIPPLE_WEIGHT * Math.abs(parts[3 * vertex]));
        }
        return lift;
    }

    /**
     * Iterates from the guess in {@code prediction}.
     *
     * @param bodySize the length that the tolerance is small against
     */
    Outcome solve(StepRequest request, SurfaceOperators start, Prediction prediction, double bodySize) {
        iterations = 0;
        flatSlope = false;
        cautious = false;
        manyDigits = request.tolerance() < MANY_DIGITS * bodySize;
        double runaway = 10 * bodySize;
        // Without damping the guess has ripples, which one iteration mostly removes.
        int firstProbe = request.withMultiplier() && request.damping() == 0 && !prediction.isEmpty() ? 2 : 1;
        int wasted = 0;
        boolean converged;
        try {
            converged = iterate(request, start, prediction, runaway, firstProbe);
            // A nearly singular multiplier needs the cautious way: a late slope, and no overshooting corrections.
            if (!converged && (flatSlope || manyDigits) && request.withMultiplier() && !prediction.isEmpty()) {
                cautious = true;
                wasted = iterations;
                iterations = 0;
                converged = iterate(request, start, prediction, runaway, LATE_PROBE);
            }
        } catch (SolverException e) {
            converged = false;
        }
        if (!converged) {
            preconditioner.discard();
        }
        return new Outcome(converged, wasted + iterations, multiplier, dissipation, converged ? 0 : worstVertex());
    }

    private boolean iterate(
            StepRequest request, SurfaceOperators start, Prediction prediction, double runaway, int firstProbe) {
        boolean implicitOperators = prediction.isEmpty() && !request.euler();
        double gamma = prediction.isEmpty() || request.euler() ? 0 : request.damping();
        double theta = request.euler() ? 1 : 0.5 + gamma;
        double tau = request.tau();
        kernels.begin(workers, start.positions(), prediction.linear, theta, gamma, tau * request.alpha());
        extrapolate(start, request.euler() ? 0 : 0.5, prediction.linear);
        preconditioner.prepare(operators.elements(), theta * tau, request.alpha());
        System.arraycopy(prediction.guess, 0, unknowns, 0, 3 * size);
        multiplier = request.withMultiplier() ? prediction.multiplier : 1;
        unknowns[3 * size] = 0;
        update[3 * size] = 0;

        double firstCorrection = 0;
        double smallest = Double.POSITIVE_INFINITY;
        while (iterations++ < request.maxIterations()) {
            if (implicitOperators && iterations > 1) {
                extrapolate(start, 0.5, unknowns);
            }
            correctMotion(request);
            double change = 0;
            if (request.withMultiplier() && iterations >= firstProbe) {
                boolean probe = iterations == firstProbe || (implicitOperators && iterations <= FIRST_STEP_PROBES);
                change = correctMultiplier(request, start, probe);
            }
            double correction = workers.max(size, (from, to) -> kernels.totalCorrection(unknowns, update, from, to));
            if (correction <= request.tolerance() && iterations >= firstProbe) {
                multiplier += change;
                if (firstCorrection > 100 * correction && !implicitOperators) {
                    preconditioner.review((iterations - 1) / Math.log10(firstCorrection / correction));
                }
                return true;
            }
            smallest = iterations == firstProbe ? correction : Math.min(smallest, correction);
            if (!(correction < runaway && correction < 1e4 * smallest)) {
                return false;
            }
            firstCorrection = iterations == 1 ? correction : firstCorrection;
            if (iterations == 1
                    || iterations == firstProbe
                    || (implicitOperators && request.withMultiplier() && iterations <= FIRST_STEP_PROBES)) {
                mixer.restart(Math.sqrt(correction) * Math.sqrt(request.tolerance()));
            }
            mix(request, change);
        }
        iterations--;
        return false;
    }

    private void extrapolate(SurfaceOperators start, double fraction, double[] displacement) {
        Fields.addScaled(workers, start.positions(), fraction, displacement, extrapolated);
        operators.placeOn(extrapolated);
        kernels.use(operators.elements());
    }

    private void correctMotion(StepRequest request) {
        workers.forEach(size, (from, to) -> kernels.tangentialResidual(unknowns, slide, from, to));
        preconditioner.solveTangential(slide);
        workers.forEach(size, (from, to) -> kernels.applySlide(unknowns, slide, from, to));

        // Sliding changes the discrete curvature, so the flow is read only now.
        double[] load = readFlow(request);
        double tauLambda = request.tau() * multiplier;
        workers.forEach(size, (from, to) -> kernels.normalResidual(tauLambda, load, lift, from, to));
        solveNormal(lift);
        applyLift(1, lift);
    }

    /** One Newton step for λ. Before the motion is corrected, the energy law would read mostly amplified noise. */
    private double correctMultiplier(StepRequest request, SurfaceOperators start, boolean probe) {
        double[] load = readFlow(request);
        double defect = energyDefect(request, start);
        if (!probe) {
            applyLift(-defect / slope, multiplierLift);
            return -defect / slope;
        }
        for (int vertex = 0; vertex < size; vertex++) {
            multiplierLift[vertex] = request.tau() * load[vertex];
        }
        solveNormal(multiplierLift);
        multiplierLength = Math.sqrt(Fields.dot(workers, multiplierLift, multiplierLift));
        applyLift(PROBE, multiplierLift);
        readFlow(request);
        slope = (energyDefect(request, start) - defect) / PROBE;
        flatSlope = Math.abs(slope) < FLAT_SLOPE * Math.abs(dissipation);
        applyLift(-defect / slope - PROBE, multiplierLift);
        return -defect / slope;
    }

    private double[] readFlow(StepRequest request) {
        operators.readAt(kernels.stiffPositions, request.euler() ? null : kernels.midpointNormals);
        FlowEvaluator.Terms terms = flow.terms(operators);
        dissipation = terms.dissipation();
        return terms.load();
    }

    private double energyDefect(StepRequest request, SurfaceOperators start) {
        return flow.energyChange(start, kernels.corrected) / request.tau() + dissipation;
    }

    private void solveNormal(double[] residual) {
        if (operators.usedConsistentMass() && !cautious) {
            preconditioner.undoConsistentMass(operators.elements(), residual);
        }
        if (manyDigits && !cautious) {
            preconditioner.solveNormalClosely(residual);
        } else {
            preconditioner.solveNormal(residual);
        }
    }

    private void applyLift(double factor, double[] field) {
        workers.forEach(size, (from, to) -> kernels.applyLift(factor, field, from, to));
    }

    private void mix(StepRequest request, double multiplierChange) {
        if (request.withMultiplier()) {
            unknowns[3 * size] = (multiplier - 1) * multiplierLength;
            update[3 * size] = multiplierChange * multiplierLength;
        }
        mixer.advance(unknowns, update);
        if (request.withMultiplier()) {
            multiplier = 1 + unknowns[3 * size] / multiplierLength;
        }
    }

    private int worstVertex() {
        int worst = 0;
        for (int i = 0; i < 3 * size && iterations > 0; i++) {
            worst = Math.abs(update[i]) > Math.abs(update[worst]) ? i : worst;
        }
        return worst / 3;
    }
}
