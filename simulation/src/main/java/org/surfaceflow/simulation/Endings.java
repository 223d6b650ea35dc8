package org.surfaceflow.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.surfaceflow.advice.Advice;
import org.surfaceflow.discretization.Peak;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.control.FrameTimes;
import org.surfaceflow.simulation.control.Rejection;
import org.surfaceflow.simulation.control.Rejection.Cause;

/** The words for a run that ends, or warns, after the step {@code last}: the cause, the place, and what may help. */
record Endings(Plan plan, Step last) {
    private static final String MULTIPLIER_ADVICE = "The multiplier is singular near equilibrium: use "
            + Advice.ENERGY_AUTO + ", or drop it sooner " + Advice.RELEASE_RATE;

    Ending of(Status status, String what, String more) {
        return new Ending(status, what + " at t = " + Text.number(last.time()) + more + ".");
    }

    Ending atRest(double growthRate) {
        String saddle =
                ", but that rest is unstable: nothing moves the surface off it, and a perturbation would grow at the rate "
                        + Text.rough(growthRate);
        return of(Status.EQUILIBRIUM, "The surface came to rest", growthRate > 0 ? saddle : "");
    }

    Ending failure(String reason) {
        return of(Status.FAILED, "Stopped", ": " + reason);
    }

    Ending singularity(Event.Kind kind, Vector3 place) {
        String what =
                switch (kind) {
                    case PINCH_OFF -> "A neck or a hole closes";
                    case VANISHED -> "A body vanishes";
                    case CONTACT, MERGE, PUNCTURE -> "The surface is about to pass through itself";
                    case TOUCHDOWN -> "The surface touches down on the wall";
                };
        String advice = kind == Event.Kind.CONTACT || kind == Event.Kind.TOUCHDOWN
                ? "; to go on, " + Advice.MERGE
                : "; going on takes adaptive steps, " + Advice.CUT;
        return of(Status.SINGULARITY, what, near(place) + advice);
    }

    Ending cycling(Vector3 place) {
        return of(
                Status.SINGULARITY,
                "Two sheets meet again",
                near(place) + ", where they were joined and have parted; the flow would repeat that without end");
    }

    Ending unmendable(Vector3 place) {
        return of(
                Status.FAILED,
                "Remeshing failed",
                ": a part of the surface" + near(place) + " is too thin for a sound mesh; " + Advice.SMALLER_EDGES
                        + " may help");
    }

    String wrongEnergy() {
        return flow()
                + " does not lower the energy that it declares: its dissipation, gradient times load, is negative";
    }

    String driven() {
        return flow() + " is driven, so its energy may rise, and the run has no energy law and no multiplier";
    }

    String readsOwnOrigin() {
        return flow() + " takes Operators.positions() for places, but their origin is the run's own; the result is"
                + " wrong unless it reads Operators.place()";
    }

    String lostConstraint(String name) {
        return flow() + " did not keep the " + name + " exactly: it could not be set apart from the other kept"
                + " quantities, as a sphere's area cannot from its volume, or a new mesh could not be given it";
    }

    Ending neverRests(String reason) {
        return failure(flow() + " " + reason + ", so there is no rest to wait for; " + Advice.END_TIME);
    }

    Ending blocked(Rejection rejection, Peak sigma) {
        Cause cause = rejection.cause();
        if (plan.settings().hasFixedSteps()) {
            String step = "Fixed step " + (last.number() + 1) + " of " + plan.settings().steps + " failed";
            return of(
                    Status.FAILED,
                    step,
                    ": " + describe(rejection, "this step raises") + ". " + adviceForFixedSteps(cause));
        }
        return failure(describe(rejection, "no step lowers") + ". " + advice(cause, sigma));
    }

    private String describe(Rejection rejection, String whatStepsDo) {
        String near = near(rejection.position());
        return switch (rejection.cause()) {
            case NO_CONVERGENCE -> "the iteration did not converge" + near;
            case NO_MULTIPLIER -> "the iteration with the energy multiplier did not converge" + near;
            case LARGE_ERROR -> "the local error stayed too large" + near;
            case TRIANGLE_TURNED -> "a triangle folded over" + near;
            case TRIANGLE_STRETCHED -> "a triangle was stretched too fast" + near;
            case TRIANGLE_COLLAPSED -> "a triangle is collapsing" + near;
            case ENERGY_ROSE -> flow() + " still moves the surface, but " + whatStepsDo + " its energy";
            case CONTACT -> "the surface would pass through itself" + near;
            case CRAWL -> "the steps kept shrinking" + near;
        };
    }

    private String advice(Cause cause, Peak sigma) {
        if (cause == Cause.NO_MULTIPLIER || Math.abs(last.multiplier() - 1) > 0.5) {
            return MULTIPLIER_ADVICE;
        }
        boolean limited = plan.settings().chosenVertexLimit() != Heap.NO_LIMIT;
        String finer = Advice.SMALLER_EDGES + " may help" + (limited ? ", if you " + Advice.MORE_VERTICES : "");
        String remedy = plan.settings().remeshes() ? finer : Advice.REMESH.toString();
        String worst = "The worst triangle has sigma = " + Text.number(sigma.value()) + "," + near(sigma.position());
        return cause == Cause.ENERGY_ROSE
                ? worst + ". Either the flow's speed does not fit the energy that it declares, or the mesh of "
                        + last.vertexCount() + " vertices is too coarse to come nearer to rest; then " + remedy
                : worst + "; " + remedy;
    }

    private String adviceForFixedSteps(Cause cause) {
        Settings settings = plan.settings();
        StringBuilder advice = new StringBuilder(Advice.MORE_STEPS.toString());
        if (last.number() < 3 && settings.grading == 1) {
            advice.append(", start with shorter ones " + Advice.GRADING);
        }
        if (settings.damping < 0.25) {
            advice.append(", calm stiff modes " + Advice.DAMPING);
        }
        if (settings.tolerance != Settings.AUTOMATIC && settings.tolerance < 1e-13 * Math.sqrt(last.area())) {
            advice.append(", " + Advice.LOOSER_TOLERANCE + ", which is near round-off");
        }
        advice.append(cause == Cause.ENERGY_ROSE ? ", use a finer mesh" : "").append(", or " + Advice.ADAPTIVE_STEPS);
        return cause == Cause.NO_MULTIPLIER ? advice + ". " + MULTIPLIER_ADVICE : advice.toString();
    }

    private String flow() {
        return "flow '" + plan.model().flowName() + "'";
    }

    private String near(Vector3 place) {
        return " near " + plan.placement().toUser(place);
    }

    /** Returns the warnings about a whole run. They are not saved, since they may change if it is extended. */
    List<String> verdicts() {
        List<String> verdicts = new ArrayList<>();
        if (Arrays.stream(plan.settings().frameTimes.listed()).anyMatch(time -> time > last.time())) {
            verdicts.add("the run ended at t = " + Text.number(last.time())
                    + ", so the frames that were asked for after that are missing");
        }
        if (plan.settings().frameTimes.runOutBefore(last.time())) {
            verdicts.add("the frames stop after the first " + FrameTimes.MOST + ", and the later ones are missing");
        }
        return verdicts;
    }
}
