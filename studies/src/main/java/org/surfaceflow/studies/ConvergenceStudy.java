package org.surfaceflow.studies;

import java.util.ArrayList;
import java.util.List;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.studies.tracing.Job;

/**
 * Measures a flow's order in time on one mesh, by running it again and again with half the step.
 *
 * <pre>{@code
 * Convergence found = ConvergenceStudy.of(simulation, 20).levels(5).runUntil(0.4);
 * }</pre>
 *
 * <p>It is immutable: each method returns a changed copy.
 */
public final class ConvergenceStudy {
    private static final int MOST_STEPS = 1 << 30;

    private final Simulation simulation;
    private final int steps;
    private final double grading;
    private final int levels;
    private final int threads;

    private ConvergenceStudy(Simulation simulation, int steps, double grading, int levels, int threads) {
        this.simulation = simulation;
        this.steps = steps;
        this.grading = grading;
        this.levels = levels;
        this.threads = threads;
    }

    /**
     * Returns the study whose coarsest run has this many steps. The simulation's own choices of steps and threads are
     * replaced, and its observers see all the runs, on several threads at once.
     */
    public static ConvergenceStudy of(Simulation simulation, int steps) {
        return new ConvergenceStudy(
                simulation, steps, 1, 4, Runtime.getRuntime().availableProcessors());
    }

    /** Steps through the times T (m / M)<sup>exponent</sup>. The default is 1, for equal steps. */
    public ConvergenceStudy grading(double exponent) {
        return new ConvergenceStudy(simulation, steps, exponent, levels, threads);
    }

    /** Sets the number of runs, at least 3. The default is 4. */
    public ConvergenceStudy levels(int count) {
        if (count < 3) {
            throw new IllegalArgumentException("an order needs at least 3 levels, not " + count);
        }
        return new ConvergenceStudy(simulation, steps, grading, count, threads);
    }

    /** Limits the runs that are made at once. The default is one for each core. */
    public ConvergenceStudy threads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("the number of threads must be positive, not " + count);
        }
        return new ConvergenceStudy(simulation, steps, grading, levels, count);
    }

    /**
     * Makes the runs, to a time in the mesh's own units.
     *
     * @throws IllegalArgumentException if the settings or the surface cannot be run
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public Convergence runUntil(double time) {
        if (Math.scalb((double) steps, levels - 1) > MOST_STEPS) {
            throw new IllegalArgumentException(
                    levels + " levels from " + steps + " steps would end with over a billion steps");
        }
        List<Job<Result>> jobs = new ArrayList<>();
        for (int level = 0; level < levels; level++) {
            int count = steps << level;
            Simulation run = simulation.fixedSteps(count, grading).threads(1);
            jobs.add(new Job<>(count + " steps", count, () -> run.runUntil(time)));
        }
        Job.runAll(jobs, threads, name -> {});
        return new Convergence(steps, Job.results(jobs));
    }
}
