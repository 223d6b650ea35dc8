package org.surfaceflow.simulation;

import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.Stepper;
import org.surfaceflow.discretization.Trial;

/** The times T (m / M)^P. A run that is resumed with another end keeps its T, and follows the law up to that end. */
final class FixedSteps implements StepSizes {
    private final double endTime;
    private final int count;
    private final double grading;
    private double gridTime;

    FixedSteps(double endTime, int count, double grading) {
        this.endTime = endTime;
        this.count = count;
        this.grading = grading;
        gridTime = endTime;
    }

    @Override
    public Span next(Stepper stepper, int stepsTaken, double time) {
        double next = gridTime * Math.pow((stepsTaken + 1.0) / count, grading);
        double end = endTime - next < 1e-6 * (next - time) ? endTime : next;
        return new Span(end - time, end, end - time);
    }

    @Override
    public double excess(Trial.Solved trial) {
        return 0;
    }

    @Override
    public boolean shorten(double tau, double factor) {
        return false;
    }

    @Override
    public void accepted(Trial.Solved trial) {}

    @Override
    public void save(Archive archive) {
        archive.put("gridTime", gridTime);
    }

    @Override
    public void restore(Archive archive) {
        gridTime = archive.number("gridTime");
    }
}
