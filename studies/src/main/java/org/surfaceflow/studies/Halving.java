package org.surfaceflow.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Runs to one end time, each with twice the steps of the one before. */
record Halving(double endTime, int coarsestSteps, List<Job<Trace>> jobs) {
    /** Returns how far each run ends from the next. */
    ErrorSeries errors() {
        List<Trace> traces = Job.results(jobs);
        List<Double> errors = new ArrayList<>();
        for (int level = 0; level + 1 < traces.size(); level++) {
            Trace coarse = traces.get(level);
            Trace fine = traces.get(level + 1);
            errors.add(
                    coarse.finished() && fine.finished()
                            ? ErrorSeries.distance(coarse.lastSurface(), fine.lastSurface())
                            : Double.NaN);
        }
        List<Double> taus = IntStream.range(0, errors.size())
                .mapToObj(level -> endTime / (coarsestSteps << level))
                .toList();
        return new ErrorSeries(taus, errors);
    }
}
