package org.surfaceflow.simulation;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.StepRequest;
import org.surfaceflow.discretization.Stepper;
import org.surfaceflow.discretization.SurfaceState;
import org.surfaceflow.discretization.Trial;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.contact.ContactWatch;
import org.surfaceflow.simulation.Obstacle.Cause;

/** Tries steps until one is good: without the multiplier, with less sliding, or shorter, as each rejection calls for. */
final class StepControl {
    static final int ADAPTIVE_ITERATIONS = 50;

    private static final int FIXED_ITERATIONS = 300;
    private static final double FIXED_TOLERANCE = 1e-10;
    private static final double TOLERANCE_PER_ACCURACY = 1e-3;
    private static final int MAX_SHORTENINGS = 20;
    private static final double ADAPTIVE_TURN = 1 - Math.cos(Math.PI / 4);
    private static final double FIXED_TURN = 1;
    /** A step must not ruin a triangle faster than remeshing gets its turn. */
    private static final double STRAINED_SIGMA = 25;

    private static final double DEGENERATE_SIGMA = 1000;
    /** Accurate steps of this many natural times are possible only for a body at rest. */
    private static final double RESTING_STEP = 0.5;

    /** Steps are shortened until a contact is this near, relative to the size. */
    private static final double CONTACT_GAP = 2e-4;

    private static final double ROUND_OFF = 6e-15;
    /** A rise of the energy may mark its floor: at once below this relative dissipation, else after this many rises. */
    private static final double NEGLIGIBLE_DISSIPATION = 1e-3;

    private static final int RISES_AT_FLOOR = 3;

    /** How a step ended. */
    sealed interface Outcome {}

    record Taken(Trial.Solved trial, Surface surface, double time, int iterations) implements Outcome {}

    record AtRest() implements Outcome {}

    record Blocked(Obstacle obstacle) implements Outcome {}

    private final Settings settings;
    private final Model model;
    private final StepSizes sizes;
    private final MultiplierPolicy multiplier;
    private final SlidePolicy slide;
    private double sigmaLimit;

    StepControl(Plan plan, SurfaceState start) {
        settings = plan.settings();
        model = plan.model();
        sizes = settings.hasFixedSteps()
                ? new FixedSteps(plan.endTime(), settings.steps, settings.grading)
                : new AdaptiveSteps(plan.endTime(), settings.accuracy, model);
        multiplier = new MultiplierPolicy(settings);
        slide = new SlidePolicy(settings, model, start);
        sigmaLimit = Math.max(DEGENERATE_SIGMA, 10 * start.sigmaMax().value());
    }

    Outcome advance(Stepper stepper, ContactWatch contacts, int stepsTaken, double time) {
        SurfaceState before = stepper.state();
        int iterations = 0;
        int shortenings = 0;
        int rises = 0;
        slide.plan(before, sizes.next(stepper, stepsTaken, time).natural());
        while (true) {
            StepSizes.Span span = sizes.next(stepper, stepsTaken, time);
            Trial trial = stepper.attempt(request(stepper, span.tau(), stepsTaken));
            iterations += trial.iterations();
            Obstacle obstacle = judge(before, trial, rises > 0);
            if (obstacle == null) {
                Trial.Solved solved = (Trial.Solved) trial;
                Surface surface = solved.next().surface();
                Optional<Vector3> contact = contacts.newContact(surface);
                if (contact.isEmpty()) {
                    contacts.accept(surface);
                    accept(stepper, solved);
                    return new Taken(solved, surface, span.end(), iterations);
                }
                obstacle = new Obstacle(Cause.CONTACT, contact.get());
                if (solved.next().largestSpeed() * span.tau() < CONTACT_GAP * before.size()) {
                    return new Blocked(obstacle);
                }
            }
            Cause cause = obstacle.cause();
            if (cause == Cause.DEGENERATE) {
                return new Blocked(obstacle);
            }
            if ((cause == Cause.NO_MULTIPLIER || cause == Cause.ENERGY_ROSE) && multiplier.release()) {
                continue;
            }
            if (cause == Cause.ENERGY_ROSE && slide.backOff()) {
                continue;
            }
            // A small body at its energy's floor can outweigh what a large one loses in so short a step.
            if (cause == Cause.ENERGY_ROSE
                    && shortenings == 0
                    && before.componentCount() > 1
                    && sizes.lengthen((Trial.Solved) trial, span)) {
                continue;
            }
            if (cause == Cause.ENERGY_ROSE
                    && suggestsFloor((Trial.Solved) trial, ++rises)
                    && Motion.of(stepper, model).isAtRest()) {
                return new AtRest();
            }
            double factor = cause == Cause.ERROR ? 1 / sizes.excess((Trial.Solved) trial) : 0.5;
            if (++shortenings > MAX_SHORTENINGS || !sizes.shorten(span.tau(), factor)) {
                return new Blocked(obstacle);
            }
        }
    }

    private void accept(Stepper stepper, Trial.Solved solved) {
        multiplier.accepted(stepper.state(), solved);
        stepper.accept(solved);
        sizes.accepted(solved);
        slide.accepted();
    }

    /** Prepares for the first step on a new mesh; after a cut or a blocked step, the last length says nothing. */
    void meshChanged(SurfaceState fresh, boolean startAfresh) {
        sigmaLimit = Math.max(DEGENERATE_SIGMA, 10 * fresh.sigmaMax().value());
        sizes.meshChanged(startAfresh);
        multiplier.release();
        if (startAfresh) {
            slide.restart();
        }
    }

    /** Returns whether a rise of the energy without any sliding suggests that no step can lower it. */
    private boolean suggestsFloor(Trial.Solved trial, int rises) {
        return rises == RISES_AT_FLOOR
                || settings.hasFixedSteps()
                || (rises == 1 && relativeDissipation(trial) < NEGLIGIBLE_DISSIPATION);
    }

    /**
     * Returns the share of the energy that the flow would dissipate in its natural time. For an energy that goes to
     * zero that share stays large, so the square of the relative speed, otherwise about the same, caps it.
     */
    double relativeDissipation(Trial.Solved trial) {
        SurfaceState state = trial.next();
        double naturalTime = model.timeScale(state.size());
        double dissipated = Math.abs(trial.dissipation()) * naturalTime;
        double speed = trial.speed() * naturalTime / state.size();
        return dissipated == 0 ? 0 : Math.min(dissipated / Math.abs(state.energy()), speed * speed);
    }

    private StepRequest request(Stepper stepper, double tau, int stepsTaken) {
        boolean fixed = settings.hasFixedSteps();
        double relativeTolerance =
                fixed ? FIXED_TOLERANCE : Math.max(1e-11, TOLERANCE_PER_ACCURACY * settings.accuracy);
        return new StepRequest(
                tau,
                slide.alpha(),
                settings.damping,
                multiplier.isActive(),
                // A new mesh has ripples, which an Euler step damps at once.
                stepper.isAtStart() && (stepsTaken > 0 || settings.firstStep == FirstStep.EULER),
                settings.tolerance == Settings.AUTOMATIC
                        ? relativeTolerance * stepper.state().smallestSize()
                        : settings.tolerance,
                fixed ? FIXED_ITERATIONS : ADAPTIVE_ITERATIONS,
                !fixed,
                fixed ? 0 : model.sizeOfTimeScale(tau / RESTING_STEP));
    }

    private @Nullable Obstacle judge(SurfaceState before, Trial trial, boolean mustFall) {
        if (!(trial instanceof Trial.Solved solved)) {
            Cause cause = multiplier.isActive() ? Cause.NO_MULTIPLIER : Cause.NO_CONVERGENCE;
            return new Obstacle(cause, ((Trial.Unsolved) trial).position());
        }
        if (sizes.excess(solved) > 1) {
            return new Obstacle(Cause.ERROR, solved.error().position());
        }
        if (!multiplier.accepts(solved)) {
            return new Obstacle(Cause.NO_MULTIPLIER, solved.error().position());
        }
        if (solved.turn().value() > (settings.hasFixedSteps() ? FIXED_TURN : ADAPTIVE_TURN)
                || !Double.isFinite(
                        solved.next().energy() + solved.next().sigmaMax().value())) {
            return new Obstacle(Cause.TURN, solved.turn().position());
        }
        double sigma = solved.next().sigmaMax().value();
        if (!settings.hasFixedSteps()
                && sigma > Math.max(sigmaLimit, before.sigmaMax().value())) {
            return new Obstacle(Cause.DEGENERATE, solved.next().sigmaMax().position());
        }
        if (settings.remeshes()
                && sigma > Math.max(STRAINED_SIGMA, 2 * before.sigmaMax().value())) {
            return new Obstacle(Cause.STRAIN, solved.next().sigmaMax().position());
        }
        double rise = solved.next().energy() - before.energy();
        // Any rise hides in round-off if the step is short enough, so one that was shortened for it must show a fall.
        if (multiplier.guardsEnergy() && rise > (mustFall ? -ROUND_OFF : ROUND_OFF) * Math.abs(before.energy())) {
            return new Obstacle(Cause.ENERGY_ROSE, solved.next().sigmaMax().position());
        }
        return null;
    }

    void save(Archive archive) {
        archive.put("sigmaLimit", sigmaLimit);
        sizes.save(archive.section("steps"));
        multiplier.save(archive.section("multiplier"));
        slide.save(archive.section("slide"));
    }

    /** Goes on with the times of fixed steps, and with nothing that another flow has left. */
    void restoreSchedule(Archive archive) {
        if (settings.hasFixedSteps()) {
            sizes.restore(archive.section("steps"));
        }
    }

    void restore(Archive archive) {
        sigmaLimit = archive.number("sigmaLimit");
        sizes.restore(archive.section("steps"));
        multiplier.restore(archive.section("multiplier"));
        slide.restore(archive.section("slide"));
    }
}
