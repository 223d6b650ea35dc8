package org.surfaceflow.simulation;

import java.util.List;
import java.util.Optional;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.Peak;
import org.surfaceflow.discretization.PluginFault;
import org.surfaceflow.discretization.Stepper;
import org.surfaceflow.discretization.SurfaceState;
import org.surfaceflow.discretization.Trial;
import org.surfaceflow.geometry.Surface;

/** The state of a run, and the rules by which it goes on or ends. */
final class Evolution {
    /** The relative dissipation at which a surface is within about 5 × 10⁻⁴ of its size from equilibrium. */
    private static final double EQUILIBRIUM = 1e-6;
    /** With an end time, the run goes on until nothing that could be measured is left. */
    private static final double STANDSTILL = 1e-12;

    private static final double VANISHED_AREA = 1e-4;

    private final Plan plan;
    private final Stepper stepper;
    private final StepControl control;
    private final CrawlWatch crawlWatch = new CrawlWatch();

    private Step last;
    private Ledger ledger;
    private Ending ending = Ending.NOT_YET;
    private boolean nearlyAtRest;
    private boolean hasNews = true;

    /** Starts from a surface in the user's place. */
    Evolution(Plan plan, Surface surface, Surface reference) {
        long started = System.nanoTime();
        this.plan = plan;
        stepper = plan.newStepper(plan.placement().toRun(surface), reference);
        SurfaceState state = stepper.state();
        Peak sigma = state.sigmaMax();
        if (!Double.isFinite(sigma.value())) {
            throw new IllegalArgumentException(
                    "a triangle near " + plan.placement().toUser(sigma.position()) + " has no area");
        }
        if (!Double.isFinite(reference.sigmaMax())) {
            throw new IllegalArgumentException("a triangle of the reference surface has no area");
        }
        control = new StepControl(plan, state);
        last = new Step(Step.Kind.START, 0, 0, Step.Solution.NONE, state, plan.placement());
        ledger = new Ledger(state.area(), state.volume(), 0, System.nanoTime() - started, List.of());
    }

    /** Goes on from a saved state. A run that failed tries again, as does one that is given another end. */
    Evolution(Plan plan, Surface surface, Archive archive) {
        this.plan = plan;
        Archive mesh = archive.section("mesh");
        stepper = plan.newStepper(surface, surface.withPositions(mesh.numbers("reference")));
        stepper.restore(mesh);
        control = new StepControl(plan, stepper.state());
        control.restore(archive.section("control"));
        crawlWatch.restore(archive.section("crawl"));
        last = Step.restore(archive.section("step"), stepper.state(), plan.placement());
        ledger = Ledger.restore(archive.section("ledger"));
        nearlyAtRest = archive.flag("nearlyAtRest");
        hasNews = archive.flag("unannounced");

        Status status = Status.valueOf(archive.text("status"));
        boolean sameEnd = plan.endTime() == archive.number("endTime");
        if (plan.endTime() < last.time()) {
            throw new IllegalArgumentException("the run is at t = " + Text.number(last.time())
                    + " already, beyond the end at " + Text.number(plan.endTime()));
        } else if (status == Status.VANISHED || status == Status.SINGULARITY || (sameEnd && status != Status.FAILED)) {
            ending = new Ending(status, archive.text("message"));
        } else if (plan.endTime() == last.time()) {
            ending = finished();
        }
    }

    void save(Archive archive) {
        plan.save(archive);
        archive.put("status", ending.status().name())
                .put("message", ending.message())
                .put("nearlyAtRest", nearlyAtRest)
                .put("unannounced", hasNews);
        last.save(archive.section("step"));
        ledger.save(archive.section("ledger"));
        control.save(archive.section("control"));
        crawlWatch.save(archive.section("crawl"));
        stepper.save(archive.section("mesh"));
    }

    boolean isRunning() {
        return ending.status() == Status.RUNNING;
    }

    double endTime() {
        return plan.endTime();
    }

    /** Returns the last step, once. */
    Optional<Step> takeNews() {
        Optional<Step> news = hasNews ? Optional.of(last) : Optional.empty();
        hasNews = false;
        return news;
    }

    Result result(boolean interrupted) {
        Ending reported = interrupted
                ? new Ending(Status.INTERRUPTED, "Interrupted at t = " + Text.number(last.time()) + ".")
                : ending;
        return new Result(reported, plan.model(), plan.describe(), last, ledger);
    }

    void advance() {
        long started = System.nanoTime();
        try {
            takeStep();
        } catch (PluginFault fault) {
            ending = new Ending(
                    Status.FAILED, "Stopped at t = " + Text.number(last.time()) + ": " + plan.blame(fault) + ".");
        }
        ledger = ledger.plusWork(0, System.nanoTime() - started);
    }

    private void takeStep() {
        StepControl.Outcome outcome = control.advance(stepper, last.number(), last.time());
        if (outcome instanceof StepControl.Taken taken) {
            Trial.Solved trial = taken.trial();
            Step.Solution solution = Step.Solution.of(trial, taken.iterations());
            last = new Step(Step.Kind.STEP, last.number() + 1, taken.time(), solution, trial.next(), plan.placement());
            hasNews = true;
            ledger = ledger.plusWork(taken.iterations(), 0);
            nearlyAtRest = control.relativeDissipation(trial) < EQUILIBRIUM;
            ending = endingAfter(trial);
        } else if (outcome instanceof StepControl.Blocked blocked && !nearlyAtRest) {
            ending = explain(blocked.obstacle());
        } else {
            ending = atEquilibrium();
        }
    }

    private Ending endingAfter(Trial.Solved trial) {
        if (last.time() >= plan.endTime()) {
            return finished();
        }
        if (last.area() < VANISHED_AREA * ledger.initialArea()) {
            ledger = ledger.plus(
                    new Event(Event.Kind.VANISHED, last.time(), last.surface().centroid()));
            return new Ending(Status.VANISHED, "The surface vanished at t = " + Text.number(last.time()) + ".");
        }
        if (plan.settings().hasFixedSteps()) {
            return Ending.NOT_YET;
        }
        if (control.relativeDissipation(trial) < (Double.isInfinite(plan.endTime()) ? EQUILIBRIUM : STANDSTILL)) {
            return atEquilibrium();
        }
        if (crawlWatch.crawls(last.tau())) {
            return explain(
                    new Obstacle(Obstacle.Cause.CRAWL, stepper.fastestRate().position()));
        }
        return Ending.NOT_YET;
    }

    private Ending explain(Obstacle obstacle) {
        return new Diagnosis(plan.settings(), plan.placement()).explain(obstacle, stepper, last);
    }

    private Ending finished() {
        return new Ending(Status.FINISHED, "Reached t = " + Text.number(plan.endTime()) + ".");
    }

    private Ending atEquilibrium() {
        return new Ending(Status.EQUILIBRIUM, "The surface came to rest at t = " + Text.number(last.time()) + ".");
    }
}
