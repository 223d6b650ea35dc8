package org.surfaceflow.discretization;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.StepRequest.Stopping;
import org.surfaceflow.discretization.constraints.BodyMotion;
import org.surfaceflow.discretization.constraints.Multipliers;
import org.surfaceflow.discretization.elements.Frame;
import org.surfaceflow.discretization.elements.PluginFault;
import org.surfaceflow.discretization.elements.SurfaceOperators;
import org.surfaceflow.discretization.flows.FlowEvaluator;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Fields;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.solver.SolverException;

/**
 * Solves one step for its displacement D and multiplier λ: the equation of {@link MotionKernels} at each vertex, and
 * the energy law (E(X + D) − E(X))/τ + μ·g = 0.
 *
 * <p>No Jacobian is formed. Each iteration corrects the tangential motion, then the normal motion, then λ, each on the
 * result of the one before, and Anderson mixing makes up for what the preconditioner leaves out. The {@link Multipliers}
 * of constraints are found with the normal correction.
 *
 * <p>{@link OperatorSite} says where the operators lie.
 */
final class StepIteration {
    /** The change of λ over which the energy law's slope is measured; the law is nearly linear in λ. */
    private static final double PROBE = 1e-2;
    /** In a first step the operators move with the iterate, so the slope is measured in this many iterations. */
    private static final int FIRST_STEP_PROBES = 5;
    /** By this iteration the ripples of the guess have gone. */
    private static final int LATE_PROBE = 4;
    /** Mixing can stall for a few iterations before it takes hold, so only from this one on does a large correction tell. */
    private static final int TELLING = 6;

    /** Without damping, W is the middle of a chord, which is off the path by this share of D − D⁰. */
    private static final double CHORD_LAG = 0.125;
    /** The share of a ripple's error that counts even though the ripple relaxes within the step. */
    private static final double RIPPLE_WEIGHT = 0.2;

    /** Of the tolerance. A surface that moves by less has only round-off to iterate on. */
    private static final double LEAST_SHARE = 1e-3;

    /** Of a species' change in a step. Its corrections can fall short tenfold. */
    private static final double SHARE_OF_SPECIES = 2e-3;

    /** In sizes of the body. No step that could be accepted moves a vertex so far. */
    private static final double DIVERGED = 10;

    /** The condition that the loose tolerance allows for, and the slowest rate of convergence that is believed. */
    private static final double USUAL_CONDITION = 4;

    private static final double SLOWEST = 0.8;

    /** How an iteration ended, with λ and μ·g; if it failed, also the vertex where the last correction was largest. */
    record Outcome(boolean converged, int iterations, double multiplier, double dissipation, int worstVertex) {}

    final SpeciesIteration species;

    private final int size;
    private final Workers workers;
    private final Frame frame;
    private final FlowEvaluator flow;
    private final Multipliers constraints;
    private final @Nullable BodyMotion bodyMotion;
    private final Preconditioner preconditioner;
    private final MotionKernels kernels;
    private final SurfaceOperators operators;
    private final AndersonMixer mixer;

    /** D, followed by λ − 1 in units of {@link #multiplierLength}, and by the change of the species. */
    private final double[] unknowns;

    private final double[] update;
    private final double[] operatorPositions;
    private final double[] slide;
    private final double[] lift;
    /** The lift that answers a unit change of λ. */
    private final double[] multiplierLift;

    private double multiplierLength = 1;
    private double[] lastLoad = {};

    StepIteration(
            OrderedMesh mesh,
            FlowEvaluator flow,
            Multipliers constraints,
            Concentrations concentrations,
            Preconditioner preconditioner,
            double[] referenceStiffness,
            Frame frame,
            Workers workers) {
        this.flow = flow;
        this.constraints = constraints;
        bodyMotion = flow.movesBodies() ? new BodyMotion(mesh) : null;
        this.preconditioner = preconditioner;
        this.workers = workers;
        this.frame = frame;
        size = mesh.vertexCount;
        kernels = new MotionKernels(mesh, referenceStiffness);
        operators = new SurfaceOperators(mesh, workers, frame);
        species = new SpeciesIteration(concentrations, flow, operators, 3 * size + 1);
        unknowns = new double[3 * size + 1 + concentrations.count() * size];
        update = new double[unknowns.length];
        mixer = new AndersonMixer(unknowns.length, workers);
        operatorPositions = new double[3 * size];
        slide = new double[3 * size];
        lift = new double[size];
        multiplierLift = new double[size];
    }

    /** Returns D, once {@link #solve} has converged. */
    double[] displacement() {
        return kernels.corrected;
    }

    /** Returns what the last iteration added to D. */
    double[] lastCorrection() {
        return update;
    }

    /** Returns the lumped mass of the last attempt. */
    double[] mass() {
        return operators.mass();
    }

    /** Returns how freely each vertex moved in the last attempt; nothing unless the flow has a mobility. */
    double[] mobilityShares() {
        return operators.mobilityShares();
    }

    /** Returns g, as the last iteration read it. */
    double[] load() {
        return lastLoad;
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
     * counted at second order instead: there the surface is off by as much as its operators are, even in steady motion.
     */
    double[] localError(StepRequest request, Prediction prediction) {
        double lagShare =
                siteOf(request, prediction) == OperatorSite.ON_EXTRAPOLATION ? 1 : CHORD_LAG + request.damping();
        double[] mass = operators.mass();
        double[] normals = kernels.midpointNormals;
        double[] parts = slide;
        workers.forEach(size, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                double moved = Fields.dotAt(kernels.corrected, normals, vertex);
                double missed = moved - Fields.dotAt(prediction.guess, normals, vertex);
                double lag = lagShare * (moved - Fields.dotAt(prediction.linear, normals, vertex));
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
     * Returns the error of a step that has no history: its distance from an explicit Euler step with the load at its
     * start. The explicit step overshoots on ripples, which one solve filters down to their height. A second stands
     * for their fading in this step and the next.
     */
    double[] firstError(StepRequest request, double[] startLoad) {
        double[] mass = operators.mass();
        workers.forEach(size, (from, to) -> kernels.normalResidual(request.tau(), startLoad, lift, from, to));
        preconditioner.solveNormal(lift);
        Arrays.setAll(lift, vertex -> mass[vertex] * lift[vertex] / 2);
        preconditioner.solveNormal(lift);
        return lift;
    }

    /**
     * Iterates from the guess in {@code prediction}.
     *
     * @param time that at the start of the step
     * @param bodySize the length that the tolerance is small against
     */
    Outcome solve(StepRequest request, SurfaceOperators start, double time, Prediction prediction, double bodySize) {
        operators.setTime(time + (request.euler() ? 1 : 0.5) * request.tau());
        boolean extrapolatesMultiplier = request.withMultiplier() && !prediction.isEmpty();
        // Without damping the guess has ripples, which one iteration mostly removes.
        boolean hasRipples = extrapolatesMultiplier && request.damping() == 0;
        boolean predicts = !prediction.isEmpty() && siteOf(request, prediction) != OperatorSite.ON_EXTRAPOLATION;
        Pass pass = new Pass(request, start, prediction, hasRipples || predicts ? 2 : 1);
        int wasted = 0;
        boolean converged;
        try {
            converged = pass.iterate(bodySize);
            // A nearly singular multiplier needs a late slope, and no corrections that overshoot.
            if (!converged && extrapolatesMultiplier && !request.stopping().lenient()) {
                wasted = pass.iterations;
                pass = new Pass(request, start, prediction, LATE_PROBE);
                converged = pass.iterate(bodySize);
            }
        } catch (SolverException e) {
            converged = false;
        } catch (PluginFault fault) {
            // A flow is not to blame for what it makes of an iterate that has diverged.
            if (Arrays.stream(kernels.corrected).allMatch(way -> Math.abs(way) < DIVERGED * bodySize)) {
                throw fault;
            }
            converged = false;
        }
        return outcomeOf(pass, converged, wasted);
    }

    /**
     * Solves the linear form of an Euler step, from no guess. There w is the present normal, so the volume is kept only
     * to first order, and the mesh slides just once. What is left to iterate converges however rough the mesh is.
     */
    Outcome solveLinear(StepRequest request, SurfaceOperators start, double time, Prediction none, double bodySize) {
        operators.setTime(time + request.tau());
        Pass pass = new Pass(request, start, none, 1);
        return outcomeOf(pass, pass.iterateLinear(bodySize), 0);
    }

    private OperatorSite siteOf(StepRequest request, Prediction prediction) {
        return OperatorSite.of(request, prediction, flow.bends(frame));
    }

    private Outcome outcomeOf(Pass pass, boolean converged, int wasted) {
        kernels.holdImmobile();
        if (!converged) {
            preconditioner.discard();
        }
        int worst = converged || pass.iterations == 0 ? 0 : worstVertex();
        return new Outcome(converged, wasted + pass.iterations, pass.multiplier, pass.dissipation, worst);
    }

    /** The iterations from the guess to convergence or failure. */
    private final class Pass {
        private final StepRequest request;
        private final Stopping stopping;
        private final SurfaceOperators start;
        private final Prediction prediction;
        /** Sharpened corrections can overshoot, which a pass with a late probe must not. */
        private final boolean sharpened;

        private final OperatorSite placement;
        /** It has nothing to extrapolate, so its operators move far within the pass. */
        private final boolean firstStep;
        // λ's slope is measured in these iterations. Before the first, λ is not corrected and the pass cannot end.
        private final int firstProbe;
        private final int lastProbe;

        private boolean linear;
        private int iterations;
        private double multiplier;
        private double dissipation;
        private double slope;
        private double lastCorrection;
        private double olderCorrection;

        Pass(StepRequest request, SurfaceOperators start, Prediction prediction, int firstProbe) {
            this.request = request;
            stopping = request.stopping();
            this.start = start;
            this.prediction = prediction;
            sharpened = firstProbe < LATE_PROBE;
            this.firstProbe = firstProbe;
            placement = siteOf(request, prediction);
            firstStep = prediction.isEmpty() && !request.euler();
            lastProbe = firstStep && request.withMultiplier() ? FIRST_STEP_PROBES : firstProbe;
            multiplier = request.withMultiplier() ? prediction.multiplier : 1;
        }

        boolean iterate(double bodySize) {
            begin(bodySize);
            return converge(bodySize);
        }

        /** The slide comes after a first normal motion, whose distortion it takes up. */
        boolean iterateLinear(double bodySize) {
            linear = true;
            begin(bodySize);
            startWithoutSlide();
            correctNormally();
            System.arraycopy(kernels.corrected, 0, unknowns, 0, 3 * size);
            correctTangentially();
            System.arraycopy(kernels.corrected, 0, unknowns, 0, 3 * size);
            return converge(bodySize);
        }

        private void startWithoutSlide() {
            workers.forEach(size, (from, to) -> kernels.withoutSlide(unknowns, from, to));
        }

        private boolean converge(double bodySize) {
            double tolerance = stopping.tolerance();
            double first = 0;
            double smallest = Double.POSITIVE_INFINITY;
            while (iterations < stopping.maxIterations()) {
                iterations++;
                if (linear) {
                    startWithoutSlide();
                } else {
                    correctTangentially();
                }
                double ofSpecies = correctSpecies();
                correctNormally();
                double multiplierChange = correctMultiplier();

                double moved = Math.max(
                        ofSpecies,
                        workers.max(size, (from, to) -> kernels.totalCorrection(unknowns, update, from, to)));
                first = iterations == 1 ? moved : first;
                smallest = iterations == firstProbe ? moved : Math.min(smallest, moved);
                double weighed = Math.max(ofSpecies, weighed(moved));
                if (iterations == 1 && request.adaptive() && prediction.isEmpty()) {
                    // Without a guess, the first correction is the step's whole motion, however small that is.
                    tolerance =
                            Math.min(tolerance, Math.max(Stopping.SHARE_OF_MOTION * weighed, LEAST_SHARE * tolerance));
                }
                if (weighed * shortfall(weighed) <= tolerance
                        && iterations >= firstProbe
                        && resolvesSpecies(ofSpecies)) {
                    finish(multiplierChange, first / moved);
                    return true;
                }
                // Mixing lets corrections grow for a while, but not this far.
                if (!(moved < DIVERGED * bodySize && moved <= 1e4 * smallest)
                        || (iterations >= TELLING && weighed > stopping.hopeless())) {
                    return false;
                }
                mix(multiplierChange, moved);
            }
            return false;
        }

        /**
         * Returns by what factor a correction understates the error that is left. Mixing that converges at the rate ρ meets
         * a condition of ((1 + ρ)/(1 − ρ))², as on a crystal whose edges are far softer than its facets. What a loose
         * tolerance left of the soft modes would be taken for the next step's error.
         */
        private double shortfall(double correction) {
            double rate = Math.min(SLOWEST, Math.sqrt(correction / olderCorrection));
            olderCorrection = lastCorrection;
            lastCorrection = correction;
            double root = (1 + rate) / (1 - rate), condition = root * root;
            boolean tells = stopping.lenient() && !request.euler() && iterations >= TELLING;
            return tells && condition > USUAL_CONDITION ? condition / USUAL_CONDITION : 1;
        }

        /** A loose tolerance must not depend on the axes, so it goes by the corrections' lengths. */
        private double weighed(double largestCorrection) {
            if (!stopping.lenient()) {
                return largestCorrection;
            }
            double largest = 0;
            double sum = 0;
            for (int vertex = 0; vertex < size; vertex++) {
                double squared = Fields.dotAt(update, update, vertex);
                largest = squared > largest ? squared : largest;
                sum += squared;
            }
            return ErrorNorm.of(Math.sqrt(largest), Math.sqrt(sum / size));
        }

        private void begin(double bodySize) {
            double gamma = prediction.isEmpty() || request.euler() ? 0 : request.damping();
            double theta = request.euler() ? 1 : 0.5 + gamma;
            kernels.begin(
                    workers,
                    start.ownPositions(),
                    prediction.linear,
                    theta,
                    gamma,
                    request.tau() * request.alpha(),
                    !linear);
            if (placement == OperatorSite.ON_EVERY_ITERATE) {
                kernels.stiffPositionsOf(workers, prediction.guess, operatorPositions);
            } else {
                Fields.addScaled(
                        workers, start.ownPositions(), request.euler() ? 0 : 0.5, prediction.linear, operatorPositions);
            }
            species.begin(request, theta, gamma, bodySize, unknowns);
            placeOperators();
            preconditioner.prepare(operators, theta * request.tau(), request, bodySize);
            constraints.clear();
            System.arraycopy(prediction.guess, 0, unknowns, 0, 3 * size);
            unknowns[3 * size] = 0;
            update[3 * size] = 0;
        }

        private void correctTangentially() {
            // Mixing is in single precision, and no correction would bring a rim back to an oblique wall.
            operators.mesh().contactLine.keepInWall(unknowns);
            workers.forEach(size, (from, to) -> kernels.tangentialResidual(unknowns, slide, from, to));
            kernels.rimResidual(unknowns, slide);
            if (bodyMotion != null) {
                bodyMotion.removeFrom(
                        slide, unknowns, kernels.averagedNormals, operators.mass(), operators.elements().normals);
            }
            kernels.restrict(slide);
            preconditioner.solveTangential(slide);
            kernels.restrict(slide);
            workers.forEach(size, (from, to) -> kernels.applySlide(unknowns, slide, from, to));
        }

        /** A pattern that grows from far below the tolerance must still have its rate. */
        private boolean resolvesSpecies(double correction) {
            return !request.adaptive()
                    || correction <= LEAST_SHARE * stopping.tolerance()
                    || correction <= SHARE_OF_SPECIES * species.largestChange();
        }

        private double correctSpecies() {
            if (unknowns.length == 3 * size + 1) {
                return 0;
            }
            readAtIterate();
            return species.correct(start.ownPositions(), kernels.corrected, unknowns, update);
        }

        /** Sliding changes the discrete curvature, so the flow is read only after it. */
        private void correctNormally() {
            double[] load = readFlow();
            double tauLambda = request.tau() * multiplier;
            workers.forEach(size, (from, to) -> kernels.normalResidual(tauLambda, load, lift, from, to));
            preconditioner.correctNormal(operators, lift, sharpened);
            if (!constraints.isEmpty()) {
                meetConstraints(tauLambda);
            }
            applyLift(1, lift);
        }

        private void meetConstraints(double tauLambda) {
            if (iterations == 1) {
                constraints.linearise(operators, load -> {
                    Arrays.setAll(load, vertex -> tauLambda * load[vertex]);
                    preconditioner.correctNormal(operators, load, sharpened);
                });
            }
            constraints.correct(lift, end());
        }

        /** Returns the operators at the end of the step, with the corrections so far. */
        private SurfaceOperators end() {
            start.reclaim();
            return start.displacedBy(kernels.corrected);
        }

        /** One Newton step for λ. Before the motion is corrected, the energy law would read mostly amplified noise. */
        private double correctMultiplier() {
            if (!request.withMultiplier() || iterations < firstProbe) {
                return 0;
            }
            double[] load = readFlow();
            double defect = energyDefect();
            double applied = isProbing() ? measureSlope(load, defect) : 0;
            applyLift(-defect / slope - applied, multiplierLift);
            return -defect / slope;
        }

        /** Returns the change of λ that it has applied to the displacement. */
        private double measureSlope(double[] load, double defect) {
            Arrays.setAll(multiplierLift, vertex -> request.tau() * load[vertex]);
            preconditioner.correctNormal(operators, multiplierLift, sharpened);
            multiplierLength = Math.sqrt(Fields.dot(workers, multiplierLift, multiplierLift));
            applyLift(PROBE, multiplierLift);
            readFlow();
            slope = (energyDefect() - defect) / PROBE;
            return PROBE;
        }

        private boolean isProbing() {
            return iterations >= firstProbe && iterations <= lastProbe;
        }

        private void mix(double multiplierChange, double moved) {
            // A new slope changes the map whose fixed point is sought, and so does leaving the extrapolated surface.
            if (iterations == 1 || isProbing()) {
                mixer.restart(Math.sqrt(moved > 0 ? moved : stopping.tolerance()) * Math.sqrt(stopping.tolerance()));
            }
            if (request.withMultiplier()) {
                unknowns[3 * size] = (multiplier - 1) * multiplierLength;
                update[3 * size] = multiplierChange * multiplierLength;
            }
            mixer.advance(unknowns, update);
            if (request.withMultiplier()) {
                multiplier = 1 + unknowns[3 * size] / multiplierLength;
            }
            if (placement == OperatorSite.ON_EVERY_ITERATE) {
                kernels.stiffPositionsOf(workers, unknowns, operatorPositions);
                placeOperators();
            }
        }

        private void finish(double multiplierChange, double reduction) {
            multiplier += multiplierChange;
            if (!constraints.isEmpty()) {
                // The dissipation was read before the multipliers' last change, which may have been their first.
                readFlow();
            }
            // Fewer than two digits do not show the rate.
            if (reduction > 100 && !firstStep) {
                preconditioner.review((iterations - 1) / Math.log10(reduction));
            }
        }

        private void placeOperators() {
            operators.placeOn(operatorPositions);
            species.show(unknowns);
            flow.supplyMobility(operators);
            kernels.use(operators.elements(), operators.mobilityShares());
        }

        private void readAtIterate() {
            operators.readAt(kernels.stiffPositions, request.euler() ? null : kernels.midpointNormals);
        }

        private double[] readFlow() {
            readAtIterate();
            FlowEvaluator.Terms terms = constraints.terms(operators);
            dissipation = terms.dissipation();
            lastLoad = terms.load();
            return lastLoad;
        }

        private double energyDefect() {
            double work = constraints.isEmpty() ? 0 : constraints.work(end());
            return (flow.energyChange(start, kernels.corrected) + work) / request.tau() + dissipation;
        }
    }

    private void applyLift(double factor, double[] field) {
        workers.forEach(size, (from, to) -> kernels.applyLift(factor, field, from, to));
    }

    private int worstVertex() {
        int worst = 0;
        for (int i = 0; i < 3 * size; i++) {
            worst = Math.abs(update[i]) > Math.abs(update[worst]) ? i : worst;
        }
        return worst / 3;
    }
}
