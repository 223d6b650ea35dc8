package org.surfaceflow.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.studies.results.ErrorSeries;
import org.surfaceflow.studies.results.NumberText;
import org.surfaceflow.studies.results.Table;

/** What a {@link ConvergenceStudy} found. A figure is NaN if it needs a run that {@link #failures()} names. */
public final class Convergence {
    private final int steps;
    private final ErrorSeries series;
    private final List<String> failures = new ArrayList<>();

    Convergence(int steps, List<Result> results) {
        this.steps = steps;
        List<Optional<Surface>> ends = new ArrayList<>();
        for (int level = 0; level < results.size(); level++) {
            Result result = results.get(level);
            if (result.status() == Status.FINISHED) {
                ends.add(Optional.of(result.surface()));
            } else {
                ends.add(Optional.empty());
                failures.add("the run of " + (steps << level) + " steps ended early: " + result.message());
            }
        }
        series = ErrorSeries.ofHalvings(1.0 / steps, ends);
    }

    /** Returns, for each run but the finest, the farthest that a vertex ends from its place with twice the steps. */
    public List<Double> errors() {
        return List.copyOf(series.errors());
    }

    /** Returns the order between each error and the next; the last is the finest. It is NaN between two zeros. */
    public List<Double> orders() {
        return IntStream.range(1, series.errors().size())
                .mapToObj(series::order)
                .toList();
    }

    /** Returns the least-squares order of all the errors. */
    public double fittedOrder() {
        return series.fittedOrder();
    }

    /** Returns why runs did not reach the end time; it is empty if all did. */
    public List<String> failures() {
        return List.copyOf(failures);
    }

    /** Returns the figures as a table for people to read, with a dash for what could not be measured. */
    public String text() {
        List<List<String>> rows = IntStream.range(0, series.errors().size())
                .mapToObj(i -> List.of(
                        Integer.toString(steps << i),
                        NumberText.scientific(series.errors().get(i)),
                        NumberText.fixed(series.order(i))))
                .toList();
        return new Table("errors", "", List.of("steps", "error", "order"), rows).text() + "fitted order: "
                + NumberText.fixed(series.fittedOrder()) + "\n";
    }
}
