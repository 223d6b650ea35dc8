package org.surfaceflow.report;

import java.util.function.Supplier;
import org.surfaceflow.simulation.Step;

/** A frame of which only the time and the size are known until it is loaded. */
record LazyFrame(double time, int vertexCount, Supplier<Report.Frame> loader) {
    static LazyFrame of(Step step) {
        return new LazyFrame(step.time(), step.vertexCount(), () -> Report.Frame.of(step));
    }
}
