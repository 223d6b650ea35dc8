package org.surfaceflow.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.threads.Workers;

/**
 * A simulation under way. One thread at a time may use it, except that any thread may {@link #cancel()} it. Separate
 * runs share nothing.
 */
public final class Run implements AutoCloseable {
    private final List<Consumer<? super Step>> observers;
    private final Workers workers;
    private final Evolution evolution;
    private boolean interrupted;
    private double share;
    private volatile boolean cancelled;

    Run(Function<Workers, Evolution> start, int threads, List<Consumer<? super Step>> observers) {
        this.observers = new ArrayList<>(observers);
        workers = new Workers(threads);
        try {
            evolution = start.apply(workers);
        } catch (RuntimeException e) {
            workers.close();
            throw e;
        }
    }

    /**
     * Takes one step, in time or to another mesh, and tells the observers; the first call tells them of the start before
     * that. What an observer throws is passed on, and the run can be continued.
     *
     * @return whether there are more steps to take
     */
    public boolean step() {
        announce();
        interrupted |=
                evolution.isRunning() && (cancelled || Thread.currentThread().isInterrupted());
        if (interrupted || !evolution.isRunning()) {
            return false;
        }
        evolution.advance();
        announce();
        return evolution.isRunning();
    }

    /** Adds an observer, which unlike those of a {@link Simulation} can refer to this run. */
    void observe(Consumer<? super Step> observer) {
        observers.add(observer);
    }

    private void announce() {
        evolution.unannouncedStep().ifPresent(step -> observers.forEach(observer -> observer.accept(step)));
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
        return evolution.result(interrupted);
    }

    /** Returns all that is needed to go on from here. Taking a checkpoint does not change the run. */
    public Checkpoint checkpoint() {
        Archive archive = new Archive();
        evolution.save(archive);
        return new Checkpoint(archive);
    }

    /** Returns the end time in the mesh's own units, unless the run goes until equilibrium. */
    public OptionalDouble endTime() {
        double time = evolution.endTime();
        return Double.isInfinite(time) ? OptionalDouble.empty() : OptionalDouble.of(time);
    }

    /**
     * Returns an estimate of the share of the steps that have been taken, from 0 to 1. It never falls, and is exact for
     * fixed steps. A run until equilibrium has none.
     */
    public OptionalDouble progress() {
        Step last = evolution.last();
        double end = evolution.endTime();
        if (last.tau() > 0) {
            // The steps so far have grown in number as this power of the time, and are taken to go on so.
            double power = Math.min(1, last.time() / (last.tau() * last.number()));
            share = Math.max(share, Math.pow(last.time() / end, power));
        }
        return Double.isInfinite(end) ? OptionalDouble.empty() : OptionalDouble.of(last.time() >= end ? 1 : share);
    }

    /** Lets the run's threads go. */
    @Override
    public void close() {
        workers.close();
    }
}
