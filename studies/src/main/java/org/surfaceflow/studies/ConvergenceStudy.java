package org.surfaceflow.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;

/** Measures a flow's order in time on one mesh: each error is the distance between a run and that with twice its steps. */
public final class ConvergenceStudy {
    private static final int MOST_STEPS = 1 << 30;

    private final int steps;
    private final ErrorSeries series;
    private final List<String> failures = new ArrayList<>();

    private ConvergenceStudy(int steps, List<Result> results) {
        this.steps = steps;
        List<Double> sizes = new ArrayList<>();
        List<Double> errors = new ArrayList<>();
        for (int level = 0; level < results.size(); level++) {
            Result result = results.get(level);
            if (!finished(result)) {
                failures.add("the run of " + (steps << level) + " steps ended early: " + result.message());
            }
            if (level > 0) {
                Result coarse = results.get(level - 1);
                sizes.add(1.0 / (steps << (level - 1)));
                errors.add(
                        finished(coarse) && finished(result)
                                ? ErrorSeries.distance(coarse.surface(), result.surface())
                                : Double.NaN);
            }
        }
        series = new ErrorSeries(sizes, errors);
    }

    /**
     * Makes {@code levels} runs side by side, of {@code steps} steps, twice as many, and so on.
     *
     * @throws IllegalArgumentException if the settings or the surface cannot be run
     */
    public static ConvergenceStudy run(
            Simulation simulation, double endTime, int steps, double grading, int levels, int threads) {
        if (levels < 3) {
            throw new IllegalArgumentException("an order needs at least 3 levels, not " + levels);
        }
        if (Math.scalb((double) steps, levels - 1) > MOST_STEPS) {
            throw new IllegalArgumentException(
                    levels + " levels from " + steps + " steps would end with over a billion steps");
        }
        List<Job<Result>> jobs = new ArrayList<>();
        for (int level = 0; level < levels; level++) {
            int count = steps << level;
            Simulation run = simulation.fixedSteps(count, grading).threads(1);
            jobs.add(new Job<>(count + " steps", count, () -> run.runUntil(endTime)));
        }
        Job.runAll(jobs, threads, name -> {});
        return new ConvergenceStudy(steps, Job.results(jobs));
    }

    private static boolean finished(Result result) {
        return result.status() == Status.FINISHED;
    }

    /** Returns why runs did not reach the end time. */
    public List<String> failures() {
        return List.copyOf(failures);
    }

    /** Returns the errors, the orders between them and the fitted order, with a dash for what could not be measured. */
    public String text() {
        List<List<String>> rows = IntStream.range(0, series.errors().size())
                .mapToObj(i -> List.of(
                        Integer.toString(steps << i),
                        Text.scientific(series.errors().get(i)),
                        Text.fixed(series.order(i))))
                .toList();
        return new Table("errors", "", List.of("steps", "error", "order"), rows).text() + "fitted order: "
                + Text.fixed(series.fittedOrder()) + "\n";
    }
}
