package org.surfaceflow.simulation.control;

import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.Peak;
import org.surfaceflow.discretization.StepRequest;
import org.surfaceflow.discretization.StepRequest.Stopping;
import org.surfaceflow.discretization.SurfaceState;
import org.surfaceflow.discretization.TimeStepper;
import org.surfaceflow.discretization.Trial;
import org.surfaceflow.discretization.stability.Outlook;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.isotropic.TriangleQuality;
import org.surfaceflow.simulation.checkpoint.Entries;
import org.surfaceflow.simulation.control.Outcome.Pace;
import org.surfaceflow.simulation.control.Rejection.Cause;
import org.surfaceflow.simulation.control.StepPolicy.Limits;
import org.surfaceflow.simulation.control.StepPolicy.Span;

/** Tries steps until one is good, by the table in {@link Remedy}; if none is, chooses a {@link Recovery}. */
public final class StepControl {
    /** Below this activity the flow has stalled. That is a reason to test for rest, and no proof of it. */
    static final double STALLED = 1e-6;

    /** A step that still fails at a millionth of its length does not fail for its length. */
    private static final int MAX_SHORTENINGS = 20;
    /** A contact is found to within this share of the size. */
    private static final double CONTACT_GAP = 2e-4;
    /** The relative round-off of an energy. */
    private static final double ROUND_OFF = 6e-15;
    /** Two shorter steps must raise the energy too: fine ripples pass the test for rest, and are yet to be smoothed. */
    private static final int RISES_AT_FLOOR = 3;

    /** Of the damping. These steps extrapolate no operator, and at γ = 1/16 stiff ripples fade fastest. */
    private static final double ADAPTIVE_DAMPING = 0.25;

    /** A rise that is only the step's error has gone after so many halvings. */
    private static final int RISES_TO_HOLD = 4;

    /** An iteration may stop at this many times the full tolerance, which is a tenth of the step's error. */
    private static final double LOOSEST = 100;

    /** The step's whole error, in full tolerances. */
    private static final double HOPELESS = 10 * LOOSEST;

    /** Of the finest edge, the full and the loose tolerance of a step that does not follow the motion. */
    private static final double UNRESOLVED_FULL = 1e-3;

    private static final double UNRESOLVED_LOOSE = 3e-2;
    /** Blocked steps may ask for this many new meshes in a row, and for one more after so many good steps. */
    private static final int REMESHES = 4;

    private static final int STEPS_PER_REMESH = 20;

    /**
     * The user's choices that hold for fixed and adaptive steps alike; a negative α or tolerance is automatic.
     *
     * @param solvesFully whether more than the step's error rests on the iteration, so that it may not stop early
     */
    public record Options(double alpha, double damping, boolean eulerStart, double tolerance, boolean solvesFully) {}

    private final StepPolicy policy;
    private final Limits limits;
    private final MultiplierPolicy multiplier;
    private final SlidePolicy slide;
    private final Options options;
    private final TimeScales times;
    private final RestWatch restWatch = new RestWatch();
    private double finestEdge;
    private double blockingSigma;
    private boolean stalled;
    /** The good steps that it takes until all {@link #REMESHES} are allowed again. */
    private int stepsOwed;

    public StepControl(
            StepPolicy policy, MultiplierPolicy multiplier, Options options, TimeScales times, SurfaceState start) {
        this.policy = policy;
        this.multiplier = multiplier;
        this.options = options;
        this.times = times;
        times.fitTo(start.size());
        limits = policy.limits();
        slide = new SlidePolicy(options, limits.adaptive(), times, start);
        blockingSigma = TriangleQuality.toBlock(start.sigmaMax().value());
    }

    /** Sets the length of the finest edges, below which motion is not followed. */
    public void resolve(double finestEdge) {
        this.finestEdge = finestEdge;
        policy.resolve(finestEdge);
    }

    /** Takes a step, or says why there is none. */
    public Outcome advance(TimeStepper stepper, Singularities singularities, int stepsTaken, double time) {
        return new Attempts(stepper, singularities, stepsTaken).untilOneIsGood(time);
    }

    /** Returns what the pace calls for after a step, if anything. Only a crawl comes before a change that is due. */
    public Optional<Outcome> review(
            TimeStepper stepper, Singularities singularities, Outcome.Taken step, boolean meshChangeIsDue) {
        Pace pace = policy.paceAfter(step);
        if (pace != Pace.STILL) {
            restWatch.moving();
        }
        if (limits.remeshes()) {
            restWatch.holdSmallBodies(stepper, times, step.time());
        }
        if (meshChangeIsDue && pace != Pace.CRAWLING) {
            return Optional.empty();
        }
        return switch (pace) {
            case NORMAL -> Optional.empty();
            case STILL -> restWatch.still(stepper, times, step.time(), policy);
            case DRIFTING, SLOW -> Optional.of(pace);
            case CRAWLING -> {
                Rejection crawl =
                        new Rejection(Cause.CRAWL, stepper.fastestRate().position());
                yield Optional.of(new Attempts(stepper, singularities, step.number()).blocked(crawl));
            }
        };
    }

    public boolean isAtRest(TimeStepper stepper) {
        return new RestTest(stepper, times, RestTest.BLOCKED_HORIZON).rests(RestTest.AT_FLOOR);
    }

    /** Returns whether the last step hardly moved the surface. */
    public boolean hasStalled() {
        return stalled;
    }

    /** Prepares for the first step on a new mesh; after a cut or a blocked step, the last length says nothing. */
    public void meshChanged(SurfaceState fresh, boolean startAfresh, boolean passedSingularity) {
        blockingSigma = TriangleQuality.toBlock(fresh.sigmaMax().value());
        stalled = false;
        restWatch.meshChanged();
        times.fitTo(fresh.size());
        policy.meshChanged(startAfresh, passedSingularity);
        if (startAfresh) {
            slide.restart();
        }
    }

    public void save(Archive run) {
        keep(Entries.saving(run));
    }

    /** Another flow keeps only the times of fixed steps. */
    public void restore(Archive run, boolean sameFlow) {
        if (sameFlow) {
            keep(Entries.restoring(run));
        } else if (!limits.adaptive()) {
            policy.keep(Entries.restoring(run));
        }
    }

    private void keep(Entries entries) {
        blockingSigma = entries.keep("control.sigmaLimit", blockingSigma);
        stalled = entries.keep("nearlyAtRest", stalled);
        stepsOwed = entries.keep("strain", stepsOwed);
        policy.keep(entries);
        multiplier.keep(entries.section("control.multiplier"));
        slide.keep(entries.section("control.slide"));
        restWatch.keep(entries.section("control.rest"));
    }

    /** The attempts at one step. */
    private final class Attempts {
        private final TimeStepper stepper;
        private final Singularities singularities;
        private final SurfaceState before;
        private final int stepsTaken;
        private int iterations;
        private int shortenings;
        private int rises;
        private boolean atFloor;
        private boolean solvesFully = options.solvesFully();
        private @Nullable RestTest rest;

        Attempts(TimeStepper stepper, Singularities singularities, int stepsTaken) {
            this.stepper = stepper;
            this.singularities = singularities;
            this.stepsTaken = stepsTaken;
            before = stepper.state();
        }

        Outcome untilOneIsGood(double time) {
            // With the step's own length, a finer accuracy would slide more, and so solve another problem.
            slide.plan(
                    before,
                    limits.refinement() * policy.next(stepper, stepsTaken, time).natural());
            while (true) {
                Span span = policy.next(stepper, stepsTaken, time);
                Trial trial = stepper.attempt(request(span));
                iterations += trial.iterations();
                Rejection rejection = judge(trial, span);
                if (rejection == null) {
                    Trial.Solved solved = (Trial.Solved) trial;
                    Surface surface = stepper.surfaceOf(solved.next());
                    Optional<Vector3> contact = singularities.contactOn(surface);
                    if (contact.isEmpty()) {
                        return take(solved, surface, span);
                    }
                    rejection = new Rejection(Cause.CONTACT, contact.get());
                }
                Cause cause = rejection.cause();
                if (cause == Cause.ENERGY_ROSE
                        && slide.alpha() == 0
                        && suggestsFloor(rises + 1)
                        && rest().isOnSaddle()) {
                    if (limits.remeshes() && stepper.hold(rest().bodiesAtFloor())) {
                        continue;
                    }
                    return leaveSaddle(rest().outlook(), time, span.goal());
                }
                if (Remedy.after(cause).stream().noneMatch(remedy -> apply(remedy, cause, trial, span)) || atFloor) {
                    return blocked(rejection);
                }
            }
        }

        /** Takes the first escape of a growing mode that lowers the energy. With none, the saddle is the end. */
        private Outcome leaveSaddle(Outlook outlook, double time, double goal) {
            Outlook stuck = null;
            for (Outlook mode : outlook.growingModes()) {
                if (stuck != null) {
                    restWatch.keepOnSaddle(stuck, stepper);
                }
                for (RestWatch.Escape escape : restWatch.escapes(mode, before.size(), time, goal)) {
                    Span span = Span.between(time, escape.end());
                    if (stepper.displace(request(span), mode, escape.multiple()) instanceof Trial.Solved solved
                            && solved.next().energy() - before.energy() <= ROUND_OFF * Math.abs(before.energy())) {
                        Outcome taken = take(solved, stepper.surfaceOf(solved.next()), span);
                        policy.expectGrowth(mode.growthRate());
                        return taken;
                    }
                }
                stuck = mode;
            }
            return restWatch.atRest(outlook.growthRate());
        }

        private StepRequest request(Span span) {
            return new StepRequest(
                    span.tau(),
                    slide.alpha(),
                    (limits.adaptive() ? ADAPTIVE_DAMPING : 1) * options.damping(),
                    multiplier.isActive(),
                    // Without a history to extrapolate, only an Euler step damps the ripples of a new mesh.
                    span.unresolved() || (stepper.isAtStart() && (stepsTaken > 0 || options.eulerStart())),
                    stopping(span),
                    limits.adaptive(),
                    span.restingSize());
        }

        private Stopping stopping(Span span) {
            if (options.tolerance() >= 0) {
                return Stopping.strict(options.tolerance(), limits.iterations());
            }
            double full = limits.tolerance() * before.smallestSize();
            double unresolvedEdge = span.unresolved() ? finestEdge : 0;
            if (!limits.adaptive() || solvesFully) {
                // The offset that restores the volume shows in the energy law, so λ takes one more digit.
                full /= limits.adaptive() && multiplier.isActive() ? 10 : 1;
                return Stopping.strict(Math.max(full, UNRESOLVED_FULL * unresolvedEdge), limits.iterations());
            }
            double motion = stepper.isAtStart() ? Double.POSITIVE_INFINITY : before.largestSpeed() * span.tau();
            double loosest = LOOSEST * limits.tolerance() * before.yardstick(before.smallestSize());
            double loose =
                    Math.max(Math.min(loosest, Stopping.SHARE_OF_MOTION * motion), UNRESOLVED_LOOSE * unresolvedEdge);
            return new Stopping(Math.max(full, loose), true, hopeless(span), limits.iterations());
        }

        /** An iteration that still moves by the step's whole error would, if it ended at all, end in a rejection. */
        private double hopeless(Span span) {
            boolean judgedByError = !span.unresolved() && !stepper.isAtStart();
            return judgedByError ? HOPELESS * limits.tolerance() * before.largestSize() : Double.POSITIVE_INFINITY;
        }

        private @Nullable Rejection judge(Trial trial, Span span) {
            if (!(trial instanceof Trial.Solved solved)) {
                Cause cause = multiplier.isActive() ? Cause.NO_MULTIPLIER : Cause.NO_CONVERGENCE;
                return new Rejection(cause, ((Trial.Unsolved) trial).position());
            }
            Peak sigma = solved.next().sigmaMax();
            double sigmaBefore = before.sigmaMax().value();
            double rise = solved.next().energy() - before.energy();
            // Any rise hides in round-off if the step is short enough, so one shortened for it must show a fall.
            double allowedRise = (rises > 0 ? -ROUND_OFF : ROUND_OFF) * Math.abs(before.energy());
            if (!span.unresolved() && policy.excess(solved) > 1) {
                return new Rejection(Cause.LARGE_ERROR, solved.error().position());
            } else if (!multiplier.accepts(solved)) {
                return new Rejection(Cause.NO_MULTIPLIER, solved.error().position());
            } else if ((!span.unresolved() && solved.turn().value() > limits.turn())
                    || !Double.isFinite(rise + sigma.value())) {
                return new Rejection(Cause.TRIANGLE_TURNED, solved.turn().position());
            } else if (limits.adaptive()
                    && !span.unresolved()
                    && sigma.value() > Math.max(blockingSigma, sigmaBefore)) {
                return new Rejection(Cause.TRIANGLE_COLLAPSED, sigma.position());
            } else if (limits.remeshes()
                    && !span.unresolved()
                    && sigma.value() > TriangleQuality.toShorten(sigmaBefore)) {
                return new Rejection(Cause.TRIANGLE_STRETCHED, sigma.position());
            } else if (multiplier.guardsEnergy() && rise > allowedRise) {
                return new Rejection(Cause.ENERGY_ROSE, sigma.position());
            }
            return null;
        }

        private Outcome take(Trial.Solved solved, Surface surface, Span span) {
            multiplier.accepted(before, solved);
            stepper.accept(solved);
            times.fitTo(solved.next().size());
            policy.accepted(solved, stepper);
            slide.accepted();
            stalled = times.activity(solved) < STALLED;
            stepsOwed = Math.max(0, stepsOwed - 1);
            boolean hindered = span.unresolved()
                    && (span.natural() < policy.floor() / 2 || solved.turn().value() > 1);
            return new Outcome.Taken(solved, surface, stepsTaken + 1, span.end(), iterations, hindered);
        }

        /** Returns whether the remedy applies. */
        private boolean apply(Remedy remedy, Cause cause, Trial trial, Span span) {
            return switch (remedy) {
                case DROP_MULTIPLIER -> multiplier.drop();
                case SOLVE_FULLY -> {
                    boolean wasLoose = trial instanceof Trial.Solved solved
                            && solved.request().stopping().lenient();
                    solvesFully |= wasLoose;
                    yield wasLoose;
                }
                case SLIDE_LESS -> slide.backOff();
                case REST -> {
                    atFloor = suggestsFloor(++rises) && rest().rests(RestTest.AT_FLOOR);
                    yield atFloor;
                }
                case HOLD -> limits.remeshes() && rises == RISES_TO_HOLD && holdBodiesAtFloor();
                // An error that comes as a surprise falls more slowly with the step than one of third order.
                case SHORTEN ->
                    shorten(span, cause == Cause.LARGE_ERROR ? Math.pow(policy.excess((Trial.Solved) trial), -2) : 0.5);
                case APPROACH ->
                    ((Trial.Solved) trial).next().largestSpeed() * span.tau() >= CONTACT_GAP * before.size()
                            && shorten(span, 0.5);
            };
        }

        private boolean suggestsFloor(int count) {
            return !limits.adaptive() || count == RISES_AT_FLOOR;
        }

        private boolean holdBodiesAtFloor() {
            BitSet bodies = rest().bodiesAtFloor();
            atFloor = bodies.cardinality() == before.componentCount();
            return atFloor || stepper.hold(bodies);
        }

        private boolean shorten(Span span, double factor) {
            return ++shortenings <= MAX_SHORTENINGS && policy.shorten(span, factor);
        }

        Outcome blocked(Rejection rejection) {
            // Bodies that are about to touch are not at rest, however slowly they move.
            if (atFloor || (stalled && rejection.cause() != Cause.CONTACT && rest().rests(RestTest.AT_FLOOR))) {
                return restWatch.atRest(0);
            }
            Recovery recovery = Recovery.after(rejection.cause()).stream()
                    .filter(candidate -> applies(candidate, rejection.position()))
                    .findFirst()
                    .orElse(Recovery.FAIL);
            int meshesTried = (stepsOwed + STEPS_PER_REMESH - 1) / STEPS_PER_REMESH;
            stepsOwed += recovery == Recovery.REMESH ? STEPS_PER_REMESH : 0;
            return new Outcome.Blocked(rejection, recovery, meshesTried);
        }

        private boolean applies(Recovery recovery, Vector3 place) {
            return switch (recovery) {
                case BLAME_FLOW -> multiplier.hasEnergyLaw() && rest().movesAgainstEnergy();
                case CUT_NECK -> limits.adaptive() && singularities.hasNeckNear(place);
                case REMESH -> limits.remeshes() && stepsOwed < REMESHES * STEPS_PER_REMESH;
                // A tube that blocks the very first step is the input's, and has not closed.
                case STOP_AT_NECK ->
                    limits.adaptive() && !limits.remeshes() && stepsTaken > 0 && singularities.isTubeAt(place);
                case STOP_AT_CONTACT, FAIL -> true;
            };
        }

        /** The surface is the same for all attempts, so one test serves them all. */
        private RestTest rest() {
            if (rest == null) {
                rest = new RestTest(stepper, times, RestTest.BLOCKED_HORIZON);
            }
            return rest;
        }
    }
}
