package org.surfaceflow.studies;

import java.util.List;
import org.surfaceflow.simulation.Simulation;

/** The times T (m / steps)^grading of a run, its iteration's tolerance, and the times whose surfaces are kept. */
record Schedule(double endTime, int steps, double grading, double tolerance, List<Double> pictureTimes) {
    Simulation applyTo(Simulation simulation) {
        return simulation.fixedSteps(steps, grading).tolerance(tolerance);
    }

    String describe() {
        return Text.format(
                "%d steps to T = %s with grading %s; tolerance %.0e",
                steps, Text.plain(endTime), Text.plain(grading), tolerance);
    }
}
