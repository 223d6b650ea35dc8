package org.surfaceflow.simulation;

import org.surfaceflow.discretization.Peak;
import org.surfaceflow.discretization.Stepper;
import org.surfaceflow.simulation.Obstacle.Cause;

/** Explains a run that cannot go on: the cause, the place, and what may help. */
record Diagnosis(Plan plan) {
    private static final String MULTIPLIER_ADVICE =
            "The multiplier is singular near equilibrium: use the energy mode 'auto', or drop it sooner with a release rate.";

    Ending explain(Obstacle obstacle, Stepper stepper, Step last) {
        Settings settings = plan.settings();
        Cause cause = obstacle.cause();
        String what = cause == Cause.ENERGY_ROSE
                ? "flow '" + plan.model().flowName() + "' still moves the surface, but "
                        + (settings.hasFixedSteps() ? "this step raises" : "no step lowers") + " its energy"
                : cause.description + " near " + plan.placement().toUser(obstacle.position());
        String when = " at t = " + Text.number(last.time());
        if (settings.hasFixedSteps()) {
            return new Ending(
                    Status.FAILED,
                    "Fixed step " + (last.number() + 1) + " of " + settings.steps + " failed" + when + ": " + what
                            + ". " + adviceForFixedSteps(cause, last));
        }
        return new Ending(Status.FAILED, "Stopped" + when + ": " + what + ". " + advice(cause, stepper, last));
    }

    static String wrongEnergy(Model model) {
        return "flow '" + model.flowName() + "' does not lower the energy that it declares: its dissipation, gradient"
                + " times load, is negative";
    }

    private String advice(Cause cause, Stepper stepper, Step last) {
        if (cause == Cause.NO_MULTIPLIER || Math.abs(last.multiplier() - 1) > 0.5) {
            return MULTIPLIER_ADVICE;
        }
        String remedy = plan.settings().remeshes() ? "a smaller edge length may help." : "remeshing may help.";
        Peak sigma = stepper.state().sigmaMax();
        String worst = "The worst triangle has sigma = " + Text.number(sigma.value()) + ", near "
                + plan.placement().toUser(sigma.position());
        return cause == Cause.ENERGY_ROSE
                ? worst + ". Either the flow's speed does not fit the energy that it declares, or the mesh of "
                        + last.vertexCount() + " vertices is too coarse to come nearer to rest; then " + remedy
                : worst + "; " + remedy;
    }

    private String adviceForFixedSteps(Cause cause, Step last) {
        Settings settings = plan.settings();
        StringBuilder advice = new StringBuilder("Take more steps");
        if (last.number() < 3 && settings.grading == 1) {
            advice.append(", start with shorter ones by a grading of 2");
        }
        if (settings.damping < 0.25) {
            advice.append(", calm stiff modes by a damping of 0.25");
        }
        if (settings.tolerance != Settings.AUTOMATIC && settings.tolerance < 1e-13 * Math.sqrt(last.area())) {
            advice.append(", loosen the tolerance, which is near round-off");
        }
        advice.append(cause == Cause.ENERGY_ROSE ? ", use a finer mesh" : "").append(", or let the steps adapt.");
        return cause == Cause.NO_MULTIPLIER ? advice + " " + MULTIPLIER_ADVICE : advice.toString();
    }
}
