package org.surfaceflow.simulation.control;

import org.surfaceflow.discretization.TimeStepper;
import org.surfaceflow.simulation.checkpoint.Entries;

/** The times T (m / M)^P. A run that is resumed with another end keeps its T, and follows the law up to that end. */
public final class FixedSteps implements StepPolicy {
    /** A step has no second chance, so it may iterate long and turn by 90°; and convergence studies need its digits. */
    private static final Limits LIMITS = new Limits(300, 1e-10, 1, false, false, 1, RestTest.AT_FLOOR);

    /** A remainder below this share of a step is round-off. */
    private static final double SLIVER = 1e-6;

    private final double endTime;
    private final FrameTimes frameTimes;
    private final int count;
    private final double grading;
    private double gridTime;

    public FixedSteps(double endTime, FrameTimes frameTimes, int count, double grading) {
        this.endTime = endTime;
        this.frameTimes = frameTimes;
        this.count = count;
        this.grading = grading;
        gridTime = endTime;
    }

    @Override
    public Limits limits() {
        return LIMITS;
    }

    @Override
    public Span next(TimeStepper stepper, int stepsTaken, double time) {
        // With frames between them, there are more steps than times of the law.
        double passed = frameTimes.isEmpty() ? stepsTaken : Math.floor(index(time) + SLIVER);
        double next = gridTime * Math.pow((passed + 1) / count, grading);
        double frame = frameTimes.after(time);
        next = index(frame) < passed + 1 + SLIVER ? frame : next;
        return Span.between(time, endTime - next < SLIVER * (next - time) ? endTime : next);
    }

    private double index(double time) {
        return count * Math.pow(time / gridTime, 1 / grading);
    }

    @Override
    public void keep(Entries entries) {
        gridTime = entries.keep("control.steps.gridTime", gridTime);
    }
}
