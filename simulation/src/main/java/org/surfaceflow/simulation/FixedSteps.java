package org.surfaceflow.simulation;

import org.surfaceflow.discretization.Stepper;
import org.surfaceflow.discretization.Trial;

/** The times T (m / M)^P. */
record FixedSteps(double endTime, int count, double grading) implements StepSizes {
    @Override
    public Span next(Stepper stepper, int stepsTaken, double time) {
        double end = endTime * Math.pow((stepsTaken + 1.0) / count, grading);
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
}
