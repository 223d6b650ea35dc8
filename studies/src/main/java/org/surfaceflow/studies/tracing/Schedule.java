package org.surfaceflow.studies.tracing;

import java.util.List;
import org.surfaceflow.simulation.Simulation;

/** The times T (m / steps)^grading of a run, its iteration's tolerance, and the times whose surfaces are kept. */
public record Schedule(double endTime, int steps, double grading, double tolerance, List<Double> pictureTimes) {
    public Simulation applyTo(Simulation simulation) {
        return simulation.fixedSteps(steps, grading).tolerance(tolerance);
    }
}
