package org.surfaceflow.simulation;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.surfaceflow.discretization.Peak;
import org.surfaceflow.discretization.PluginFault;
import org.surfaceflow.discretization.Stepper;
import org.surfaceflow.discretization.SurfaceState;
import org.surfaceflow.discretization.Trial;
import org.surfaceflow.discretization.Workers;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/**
 * A simulation under way. One thread at a time may use it, except that any thread may {@link #cancel()} it. Separate
 * runs share nothing.
 */
public final class Run implements AutoCloseable {
    /** The relative dissipation at which a surface is within about 5 × 10⁻⁴ of its size from equilibrium. */
    private static final double EQUILIBRIUM = 1e-6;
    /** With an end time, the run goes on until nothing that could be measured is left. */
    private static final double STANDSTILL = 1e-12;

    private static final double VANISHED_AREA = 1e-4;

    private final Model model;
    private final Settings settings;
    private final double endTime;
    private final List<Consumer<? super Step>> observers;
    private final Placement placement;
    private final Workers workers;
    private final Stepper stepper;
    private final StepControl control;
    private final CrawlWatch crawlWatch = new CrawlWatch();

    private Step last;
    private Ledger ledger;
    private Ending ending = Ending.NOT_YET;
    private boolean nearlyAtRest;
    private boolean startAnnounced;
    private volatile boolean cancelled;

    Run(
            Surface surface,
            Surface reference,
            Model model,
            Settings settings,
            End end,
            int threads,
            List<Consumer<? super Step>> observers) {
        long started = System.nanoTime();
        this.model = model;
        this.settings = settings;
        this.observers = observers;
        endTime = end.resolve(surface.area(), model.flow().order());
        settings.checkTogether(endTime);
        placement = new Placement(surface.centroid());
        workers = new Workers(threads);
        try {
            stepper = new Stepper(placement.toRun(surface), reference, model.flow(), model.solver(), workers);
        } catch (PluginFault fault) {
            workers.close();
            throw new PluginException(model.blame(fault), fault.getCause());
        }
        SurfaceState state = stepper.state();
        Peak sigma = state.sigmaMax();
        if (!Double.isFinite(sigma.value())) {
            throw new IllegalArgumentException(
                    "a triangle near " + placement.toUser(sigma.position()) + " has no area");
        }
        if (!Double.isFinite(reference.sigmaMax())) {
            throw new IllegalArgumentException("a triangle of the reference surface has no area");
        }
        control = new StepControl(settings, model, endTime, state);
        last = new Step(Step.Kind.START, 0, 0, Step.Solution.NONE, state, placement);
        ledger = new Ledger(state.area(), state.volume(), 0, System.nanoTime() - started, List.of());
    }

    /**
     * Takes one step and tells the observers; the first call tells them of the start before that. What an observer
     * throws is passed on, and the run can be continued.
     *
     * @return whether there are more steps to take
     */
    public boolean step() {
        if (!startAnnounced) {
            startAnnounced = true;
            announce();
        }
        if (ending.status() != Status.RUNNING) {
            return false;
        }
        if (cancelled || Thread.currentThread().isInterrupted()) {
            ending = new Ending(Status.INTERRUPTED, "Interrupted at t = " + Text.number(last.time()) + ".");
            return false;
        }
        Step before = last;
        long started = System.nanoTime();
        try {
            advance();
        } catch (PluginFault fault) {
            Vector3 position = fault.position();
            String where = position == null ? "" : " near " + placement.toUser(position);
            ending = new Ending(
                    Status.FAILED,
                    "Stopped at t = " + Text.number(last.time()) + ": " + model.blame(fault) + where + ".");
        }
        ledger = ledger.plusWork(0, System.nanoTime() - started);
        if (last != before) {
            announce();
        }
        return ending.status() == Status.RUNNING;
    }

    private void advance() {
        StepControl.Outcome outcome = control.advance(stepper, last.number(), last.time());
        if (outcome instanceof StepControl.Taken taken) {
            Trial.Solved trial = taken.trial();
            Step.Solution solution = new Step.Solution(
                    trial.request().tau(),
                    trial.multiplier(),
                    taken.iterations(),
                    trial.dissipation(),
                    trial.volumeOffset());
            last = new Step(Step.Kind.STEP, last.number() + 1, taken.time(), solution, trial.next(), placement);
            ledger = ledger.plusWork(taken.iterations(), 0);
            nearlyAtRest = control.relativeDissipation(trial) < EQUILIBRIUM;
            ending = endingAfter(trial);
        } else if (outcome instanceof StepControl.Blocked blocked && !nearlyAtRest) {
            ending = new Diagnosis(settings, placement).explain(blocked.obstacle(), stepper, last);
        } else {
            ending = atEquilibrium();
        }
    }

    private Ending endingAfter(Trial.Solved trial) {
        if (last.time() >= endTime) {
            return new Ending(Status.FINISHED, "Reached t = " + Text.number(endTime) + ".");
        }
        if (last.area() < VANISHED_AREA * ledger.initialArea()) {
            ledger = ledger.plus(
                    new Event(Event.Kind.VANISHED, last.time(), last.surface().centroid()));
            return new Ending(Status.VANISHED, "The surface vanished at t = " + Text.number(last.time()) + ".");
        }
        if (settings.hasFixedSteps()) {
            return Ending.NOT_YET;
        }
        if (control.relativeDissipation(trial) < (Double.isInfinite(endTime) ? EQUILIBRIUM : STANDSTILL)) {
            return atEquilibrium();
        }
        if (crawlWatch.crawls(last.tau())) {
            Obstacle obstacle =
                    new Obstacle(Obstacle.Cause.CRAWL, stepper.fastestRate().position());
            return new Diagnosis(settings, placement).explain(obstacle, stepper, last);
        }
        return Ending.NOT_YET;
    }

    private Ending atEquilibrium() {
        return new Ending(Status.EQUILIBRIUM, "The surface came to rest at t = " + Text.number(last.time()) + ".");
    }

    private void announce() {
        for (Consumer<? super Step> observer : observers) {
            observer.accept(last);
        }
    }

    /** Takes all remaining steps. */
    public Result finish() {
        boolean more = true;
        while (more) {
            more = step();
        }
        return result();
    }

    /** Ends the run, as {@link Status#INTERRUPTED}, before its next step. Interrupting its thread does the same. */
    public void cancel() {
        cancelled = true;
    }

    /** Returns the state of the run now. */
    public Result result() {
        Map<String, Object> described = settings.describe();
        described.put("end", Double.isInfinite(endTime) ? "equilibrium" : endTime);
        return new Result(ending, model, described, last, ledger);
    }

    /** Returns the end time in the mesh's own units, unless the run goes until equilibrium. */
    public OptionalDouble endTime() {
        return Double.isInfinite(endTime) ? OptionalDouble.empty() : OptionalDouble.of(endTime);
    }

    /** Lets the run's threads go. */
    @Override
    public void close() {
        workers.close();
    }
}
