package org.surfaceflow.simulation;

import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.Stepper;
import org.surfaceflow.discretization.Trial;

/** Holds the local error, which is of third order in the step, to the accuracy asked for. */
final class AdaptiveSteps implements StepSizes {
    /** The first step moves no vertex further than this share of the mesh width there, at the default accuracy. */
    private static final double FIRST_MOVE = 0.02;

    private static final double GROWTH = 1.5;
    private static final double SAFETY = 0.85;

    private final double endTime;
    private final double accuracy;
    private final Model model;
    private double tau;
    private boolean justRejected;

    AdaptiveSteps(double endTime, double accuracy, Model model) {
        this.endTime = endTime;
        this.accuracy = accuracy;
        this.model = model;
    }

    @Override
    public Span next(Stepper stepper, int stepsTaken, double time) {
        if (tau == 0) {
            double move = FIRST_MOVE * Math.min(1, Math.sqrt(accuracy / 1e-3));
            double natural = model.timeScale(stepper.state().size());
            tau = Math.min(move / stepper.fastestRate().value(), 0.01 * natural);
        }
        double left = endTime - time;
        if (left <= 1.05 * tau) {
            return new Span(left, endTime, tau);
        }
        // Two equal steps to the end, not a full one and a sliver.
        double length = left < 2 * tau ? left / 2 : tau;
        return new Span(length, time + length, tau);
    }

    @Override
    public double excess(Trial.Solved trial) {
        return Math.cbrt(trial.error().value() / accuracy);
    }

    @Override
    public boolean shorten(double rejected, double factor) {
        tau = rejected * Math.max(0.2, SAFETY * factor);
        justRejected = true;
        return true;
    }

    @Override
    public boolean lengthen(Trial.Solved trial, Span span) {
        boolean room =
                span.end() < endTime && tau < model.timeScale(trial.next().size());
        if (room) {
            tau = Math.max(4 * tau, model.timeScale(trial.next().smallestSize()));
        }
        return room;
    }

    @Override
    public void accepted(Trial.Solved trial) {
        double limit = justRejected || trial.iterations() > StepControl.ADAPTIVE_ITERATIONS * 2 / 3 ? 1 : GROWTH;
        tau = trial.request().tau() * Math.min(limit, SAFETY / excess(trial));
        justRejected = false;
    }

    @Override
    public void meshChanged(boolean startAfresh) {
        tau = startAfresh ? 0 : 0.7 * tau;
    }

    @Override
    public void save(Archive archive) {
        archive.put("tau", tau).put("justRejected", justRejected);
    }

    @Override
    public void restore(Archive archive) {
        tau = archive.number("tau");
        justRejected = archive.flag("justRejected");
    }
}
