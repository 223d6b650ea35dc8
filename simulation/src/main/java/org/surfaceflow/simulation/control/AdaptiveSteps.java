package org.surfaceflow.simulation.control;

import org.surfaceflow.discretization.SurfaceState;
import org.surfaceflow.discretization.TimeStepper;
import org.surfaceflow.discretization.Trial;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.simulation.checkpoint.Entries;
import org.surfaceflow.simulation.control.Outcome.Pace;

/** Holds the local error, which is of third order in the step, to the accuracy asked for. */
public final class AdaptiveSteps implements StepPolicy {
    /** The accuracy for which the first step and the crawl watch are set. */
    private static final double USUAL_ACCURACY = 1e-3;
    /** A step that needs more is cheaper in two halves. Beyond two thirds of them, steps stop growing. */
    private static final int ITERATIONS = 50;
    /** With no error to go by, the first step moves no vertex further than this share of the mesh width there. */
    private static final double FIRST_MOVE = 0.1;
    /** The scheme extrapolates the last step, so the next must not be much longer. */
    private static final double GROWTH = 1.5;
    /** Steps aim this far below the accuracy, so that few are rejected. */
    private static final double SAFETY = 0.85;
    /** Accurate steps of this many natural times are possible only for a body at rest. */
    private static final double RESTING_STEP = 0.5;
    /** Of the accuracy. With an end time, the run goes on until the surface has no more than this to go. */
    private static final double STANDSTILL = 1e-2;

    /** In times so far. To an end that is nearer, the remaining steps cost less than a test for rest. */
    private static final double FAR_END = 10;

    /** Of the time that a neck has left when it is due to be cut, at this radius in finest edges. */
    private static final double FLOOR = 0.2;

    private static final double CUT_RADIUS = Scales.NECK_EDGES / (2 * Math.PI);

    /** Of the size. A body that travels has no error to show, and must not pass a field or another body in one step. */
    private static final double LONGEST_MOVE = 0.25;

    /** Nor does the error show a forcing that is yet to come. */
    private static final int FEWEST_FORCED_STEPS = 50;

    private final double endTime;
    private final FrameTimes frameTimes;
    private final double accuracy;
    private final TimeScales times;
    private final Limits limits;
    private final SmallMotion smallMotion;
    private final CrawlWatch crawlWatch;
    private final DriftWatch driftWatch = new DriftWatch();
    private double floor;
    private double tau;
    private boolean justRejected;

    /** Whether the step being tried was cut short for a frame. */
    private boolean cutShort;

    /** After such a step, the most that the next may be, however long {@link #tau} has stayed. */
    private double regrowth = Double.POSITIVE_INFINITY;

    public AdaptiveSteps(double endTime, FrameTimes frameTimes, double accuracy, boolean remeshes, TimeScales times) {
        this.endTime = endTime;
        this.frameTimes = frameTimes;
        this.accuracy = accuracy;
        this.times = times;
        smallMotion = new SmallMotion(accuracy, times);
        // The iteration's error must not show in the step's, nor be sought below round-off.
        double tolerance = Math.max(1e-11, 1e-3 * accuracy);
        double refinement = Math.max(1, Math.cbrt(USUAL_ACCURACY / accuracy));
        double rest = Double.isInfinite(endTime) ? USUAL_ACCURACY : STANDSTILL * Math.min(accuracy, USUAL_ACCURACY);
        // A triangle that turns by more than 45 degrees in a step is about to fold over.
        limits = new Limits(ITERATIONS, tolerance, 1 - Math.cos(Math.PI / 4), true, remeshes, refinement, rest);
        crawlWatch = new CrawlWatch(refinement);
    }

    @Override
    public Limits limits() {
        return limits;
    }

    @Override
    public Span next(TimeStepper stepper, int stepsTaken, double time) {
        if (tau == 0) {
            double move = FIRST_MOVE * Math.min(1, Math.sqrt(accuracy / USUAL_ACCURACY));
            // A surface that does not move would otherwise get an infinite step.
            double longest = 0.01 * times.natural(stepper.state().size());
            tau = Math.min(Math.max(floor, move / stepper.fastestRate().value()), longest);
        }
        double bound = stepper.dependsOnTime() ? endTime / FEWEST_FORCED_STEPS : Double.POSITIVE_INFINITY;
        if (stepper.movesBodies()) {
            SurfaceState state = stepper.state();
            bound = Math.min(bound, Math.max(floor, LONGEST_MOVE * state.size() / state.largestSpeed()));
        }
        double goal = Math.min(endTime, frameTimes.after(time));
        bound = Math.min(bound, Math.max(floor, smallMotion.longestStep(goal)));
        tau = Math.min(tau, bound);
        // One slightly longer step to the end or a frame, or two equal ones; not a full one and a sliver.
        double left = goal - time;
        double room = Math.min(tau, regrowth);
        boolean last = left <= 1.05 * room;
        double length = last ? left : Math.min(left / 2, room);
        cutShort = length < tau && (goal < endTime || room < tau);
        double restingSize = stepper.movesBodies() ? 0 : times.sizeOf(length / RESTING_STEP);
        return new Span(length, last ? goal : time + length, goal, tau, restingSize, tau < GROWTH * floor);
    }

    @Override
    public double excess(Trial.Solved trial) {
        return Math.max(Math.cbrt(trial.error().value() / accuracy), smallMotion.excess(trial));
    }

    @Override
    public void expectGrowth(double rate) {
        smallMotion.expectGrowth(rate);
    }

    @Override
    public boolean shorten(Span rejected, double factor) {
        // An error far over the accuracy is not of third order, so the factor is not trusted below a fifth.
        tau = Math.max(rejected.unresolved() ? 0 : floor, rejected.tau() * Math.max(0.2, SAFETY * factor));
        justRejected = true;
        return true;
    }

    @Override
    public void accepted(Trial.Solved trial, TimeStepper stepper) {
        double limit = justRejected || trial.iterations() > ITERATIONS * 2 / 3 ? 1 : GROWTH;
        double last = trial.request().tau();
        double next = Math.max(
                Math.min(floor, (justRejected ? 1 : 2) * last), last * Math.min(limit, SAFETY / excess(trial)));
        // A step that was short only for a frame's sake says nothing against the length before it.
        tau = cutShort && SAFETY / excess(trial) >= GROWTH ? Math.max(tau, next) : next;
        regrowth = cutShort ? 2 * last : Double.POSITIVE_INFINITY;
        justRejected = false;
        smallMotion.accepted(trial, stepper);
    }

    @Override
    public Pace paceAfter(Outcome.Taken step) {
        Trial.Solved trial = step.trial();
        double natural = times.natural(trial.next().size());
        Pace pace = cutShort
                ? Pace.NORMAL
                : crawlWatch.paceAfter(trial.request().tau(), endTime - step.time(), natural, limits.remeshes());
        if (Double.isInfinite(endTime)
                && driftWatch.drifts(
                        trial.speed(), trial.request().tau(), trial.next().size())) {
            return Pace.DRIFTING;
        }
        boolean farToGo = Double.isInfinite(endTime)
                || (step.time() > times.relaxation(trial.next().size()) && endTime > FAR_END * step.time());
        return pace == Pace.NORMAL && farToGo && times.activity(trial) < StepControl.STALLED ? Pace.STILL : pace;
    }

    @Override
    public void meshChanged(boolean startAfresh, boolean passedSingularity) {
        tau = startAfresh ? 0 : Math.max(floor, tau);
        if (passedSingularity) {
            crawlWatch.passedSingularity();
            // What was growing may have gone, and a surface that stands still would keep its rate for ever.
            smallMotion.expectGrowth(0);
        }
    }

    @Override
    public void resolve(double finestEdge) {
        // The longest step must still be one that follows the motion.
        double longest = smallMotion.longestStepTo(endTime);
        floor = Math.min(longest / (1.05 * GROWTH), FLOOR * times.pinchOff(CUT_RADIUS * finestEdge));
    }

    @Override
    public double floor() {
        return floor;
    }

    @Override
    public void keep(Entries entries) {
        tau = entries.keep("control.steps.tau", tau);
        justRejected = entries.keep("control.steps.justRejected", justRejected);
        regrowth = entries.keep("control.steps.regrowth", regrowth);
        crawlWatch.keep(entries.section("crawl"));
        driftWatch.keep(entries.section("drift"));
        smallMotion.keep(entries.section("control.small"));
    }
}
