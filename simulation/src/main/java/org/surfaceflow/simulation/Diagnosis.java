package org.surfaceflow.simulation;

import org.surfaceflow.discretization.Peak;
import org.surfaceflow.discretization.Stepper;
import org.surfaceflow.simulation.Obstacle.Cause;

/** Explains a run that cannot go on: the cause, the place, and what may help. */
record Diagnosis(Settings settings, Placement placement) {
    Ending explain(Obstacle obstacle, Stepper stepper, Step last) {
        String what = obstacle.cause().description + " near " + placement.toUser(obstacle.position());
        String when = " at t = " + Text.number(last.time());
        if (settings.hasFixedSteps()) {
            return new Ending(
                    Status.FAILED,
                    "Fixed step " + (last.number() + 1) + " of " + settings.steps + " failed" + when + ": " + what
                            + ". " + adviceForFixedSteps(obstacle.cause(), last));
        }
        if (obstacle.cause() == Cause.NO_MULTIPLIER || Math.abs(last.multiplier() - 1) > 0.5) {
            return new Ending(Status.FAILED, "Stopped" + when + ": " + what + ". " + multiplierAdvice());
        }
        Peak sigma = stepper.state().sigmaMax();
        return new Ending(
                Status.FAILED,
                "Stopped" + when + ": " + what + ". The worst triangle has sigma = " + Text.number(sigma.value())
                        + ", near " + placement.toUser(sigma.position())
                        + (settings.remeshes() ? "; a smaller --edge-length may help." : "; --remesh auto may help."));
    }

    private String adviceForFixedSteps(Cause cause, Step last) {
        StringBuilder advice = new StringBuilder("Take more --steps");
        if (last.number() < 3 && settings.grading == 1) {
            advice.append(", start with shorter ones (--grading 2)");
        }
        if (settings.damping < 0.25) {
            advice.append(", damp stiff modes (--damping 0.25)");
        }
        if (settings.tolerance != Settings.AUTOMATIC && settings.tolerance < 1e-13 * Math.sqrt(last.area())) {
            advice.append(", loosen the --tolerance, which is near round-off");
        }
        advice.append(", or leave out --steps to let the steps adapt.");
        return cause == Cause.NO_MULTIPLIER ? advice + " " + multiplierAdvice() : advice.toString();
    }

    private static String multiplierAdvice() {
        return "The multiplier is singular near equilibrium: use --energy auto, or drop it sooner with --release-rate.";
    }
}
