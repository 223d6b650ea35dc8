package org.surfaceflow.simulation.control;

import org.surfaceflow.discretization.TimeStepper;
import org.surfaceflow.discretization.Trial;
import org.surfaceflow.simulation.checkpoint.Entries;

/**
 * Keeps the steps short enough for motion that is too small to show in an error relative to the size. A wave of any
 * height grows or fades at its rate to within z²/7, if a step covers z of its e-folding times.
 */
final class SmallMotion {
    /** z, over the cube root of the accuracy. */
    private static final double FOLDS = 2.25;

    /** A wave counts for a result until it has faded through so many e-folding times. */
    private static final double LASTING_FOLDS = 2.5;

    /** Waves that fade this much faster than the surface relaxes count only if a result is due while they last. */
    private static final double FASTEST = 30;

    /** Of the size. The iteration does not resolve less. */
    private static final double NOISE = 1e-3;

    /** A step's factors show the rates near 1/τ, so the growth is measured again once τ has changed by this ratio. */
    private static final double STALE_RATIO = 4;

    /** And after so many steps, or fewer while it is what limits them. */
    private static final int STALE_STEPS = 32;

    private static final int STALE_STEPS_IN_GROWTH = 8;

    private final double accuracy;
    private final double folds;
    private final TimeScales times;

    private double travelled;
    private double growthRate;
    private double measuredTau;
    private int age;

    SmallMotion(double accuracy, TimeScales times) {
        this.accuracy = accuracy;
        this.times = times;
        folds = FOLDS * Math.cbrt(accuracy);
    }

    /** Returns the longest step on the way to a time whose surface is asked for. */
    double longestStep(double resultTime) {
        return Math.min(folds / growthRate, longestStepTo(resultTime));
    }

    /** Returns the same for the waves that fade. */
    double longestStepTo(double resultTime) {
        return folds * resultTime / LASTING_FOLDS;
    }

    /**
     * Returns by what factor a step is too long for its own motion. In the tail of a relaxation the error counts
     * against the way that the surface has come, so the steps grow as the rest draws near.
     */
    double excess(Trial.Solved trial) {
        if (trial.request().damping() == 0) {
            // Undamped ripples never fade, and would be taken for motion.
            return 0;
        }
        double allowed = folds * folds * Math.max(trial.motion(), folds * travelled) + NOISE * accuracy;
        double shortest = folds * times.relaxation(trial.next().size()) / FASTEST;
        return Math.min(
                Math.cbrt(trial.error().value() / allowed), trial.request().tau() / shortest);
    }

    /** Counts a step that the stepper has accepted. */
    void accepted(Trial.Solved trial, TimeStepper stepper) {
        travelled += trial.motion();
        double tau = trial.request().tau();
        int staleSteps = growthRate * tau > folds / 2 ? STALE_STEPS_IN_GROWTH : STALE_STEPS;
        if (++age >= staleSteps || tau > STALE_RATIO * measuredTau) {
            double rate = stepper.growthRate(times::relaxation);
            // A rate that a longer search has found stays, while the surface does.
            expectGrowth(trial.motion() < NOISE * accuracy ? Math.max(rate, growthRate) : rate);
            measuredTau = tau;
            age = 0;
        }
    }

    void expectGrowth(double rate) {
        growthRate = rate > 0 ? rate : 0;
    }

    void keep(Entries entries) {
        travelled = entries.keep("travelled", travelled);
        growthRate = entries.keep("growthRate", growthRate);
        measuredTau = entries.keep("measuredTau", measuredTau);
        age = entries.keep("age", age);
    }
}
