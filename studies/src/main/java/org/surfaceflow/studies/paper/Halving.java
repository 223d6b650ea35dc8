package org.surfaceflow.studies.paper;

import java.util.List;
import java.util.Optional;
import org.surfaceflow.studies.results.ErrorSeries;
import org.surfaceflow.studies.tracing.Job;
import org.surfaceflow.studies.tracing.Trace;

/** Runs to one end time, each with twice the steps of the one before. */
record Halving(double endTime, int coarsestSteps, List<Job<Trace>> jobs) {
    /** Returns how far each run ends from the next. */
    ErrorSeries errors() {
        return ErrorSeries.ofHalvings(
                endTime / coarsestSteps,
                Job.results(jobs).stream()
                        .map(trace -> Optional.of(trace.lastSurface()).filter(end -> trace.finished()))
                        .toList());
    }
}
