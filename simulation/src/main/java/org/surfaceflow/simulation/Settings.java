package org.surfaceflow.simulation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.surfaceflow.advice.Advice;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.simulation.checkpoint.Entries;
import org.surfaceflow.simulation.control.FrameTimes;

/** The numerical choices of a run. Only {@link Simulation} changes them, and only in a copy that nobody has seen. */
final class Settings {
    /** Stands for "choose it for me" in {@link #alpha} and {@link #tolerance}. */
    static final double AUTOMATIC = -1;

    /** The iteration must be finer still, and would then be near round-off. */
    static final double FINEST_ACCURACY = 1e-10;

    private static final int MOST_VERTICES = 10_000_000;

    double mobility = 1;
    double accuracy = 1e-3;
    /** Zero for adaptive steps. */
    int steps;

    double grading = 1;
    double alpha = AUTOMATIC;
    double damping = 0.25;
    EnergyMode energy = EnergyMode.AUTO;
    double releaseRate;
    FirstStep firstStep = FirstStep.CRANK_NICOLSON;
    double tolerance = AUTOMATIC;
    RemeshMode remesh = RemeshMode.AUTO;
    SingularityMode atSingularity = SingularityMode.CUT;
    ContactMode atContact = ContactMode.STOP;
    BoundaryMode boundary = BoundaryMode.CLOSED;

    /** In degrees; zero if none was given. */
    double contactAngle;

    /** The wall's unit normal and its offset; empty to find it from the input. */
    double[] plane = {};

    FrameTimes frameTimes = FrameTimes.NONE;

    /** Zero to follow the input. */
    double edgeLength;

    int maxVertices = MOST_VERTICES;

    /** Whether a run without an edge length may choose a finer mesh than its input's. */
    boolean refines = true;

    Settings copy() {
        Archive archive = new Archive();
        keep(Entries.saving(archive));
        return new Settings().keep(Entries.restoring(archive));
    }

    /** Saves or restores these settings, and returns them. */
    Settings keep(Entries entries) {
        mobility = entries.keep("mobility", mobility);
        accuracy = entries.keep("accuracy", accuracy);
        steps = entries.keep("steps", steps);
        grading = entries.keep("grading", grading);
        alpha = entries.keep("alpha", alpha);
        damping = entries.keep("damping", damping);
        energy = entries.keep("energy", energy);
        releaseRate = entries.keep("releaseRate", releaseRate);
        firstStep = entries.keep("firstStep", firstStep);
        tolerance = entries.keep("tolerance", tolerance);
        remesh = entries.keep("remesh", remesh);
        atSingularity = entries.keep("atSingularity", atSingularity);
        atContact = entries.keep("atContact", atContact);
        boundary = entries.keep("boundary", boundary);
        contactAngle = entries.keep("contactAngle", contactAngle);
        plane = entries.keep("plane", plane);
        frameTimes = new FrameTimes(
                entries.keep("frameTimes", frameTimes.listed()), entries.keep("frameInterval", frameTimes.interval()));
        edgeLength = entries.keep("edgeLength", edgeLength);
        refines = entries.keep("refines", refines);
        maxVertices = entries.keep("maxVertices", maxVertices);
        return this;
    }

    /** Halves the edges and the steps. A step's error is of third order in its length. */
    void refine() {
        edgeLength /= 2;
        accuracy = Math.max(FINEST_ACCURACY, accuracy / 8);
        steps = (int) Math.min(Integer.MAX_VALUE, 2L * steps);
        maxVertices = (int) Math.max(maxVertices, Math.min(MOST_VERTICES, 4L * maxVertices));
    }

    boolean remeshes() {
        return remesh == RemeshMode.AUTO && !hasFixedSteps();
    }

    /** The paper's scheme is left on its mesh: without damping, it is less stable on a finer one. */
    boolean choosesMesh() {
        return remeshes() && refines && edgeLength == 0 && !isPublished();
    }

    /** Returns the limit on vertices if the user has set one. */
    double chosenVertexLimit() {
        return maxVertices == MOST_VERTICES ? Heap.NO_LIMIT : maxVertices;
    }

    boolean cuts() {
        return remeshes() && atSingularity == SingularityMode.CUT;
    }

    boolean merges() {
        return atContact == ContactMode.MERGE;
    }

    /** Returns whether these are the paper's settings, which keep its operators in space. Ours need the damping. */
    boolean isPublished() {
        return damping == 0 || (hasFixedSteps() && energy == EnergyMode.ENFORCE);
    }

    boolean hasFixedSteps() {
        return steps > 0;
    }

    void checkTogether(double endTime) {
        if (hasFixedSteps() && Double.isInfinite(endTime)) {
            throw new IllegalArgumentException("fixed steps need an end time; they cannot run until equilibrium");
        }
        if (!remeshes() && (edgeLength > 0 || maxVertices != MOST_VERTICES)) {
            throw new IllegalArgumentException("an edge length or a vertex limit needs remeshing, and adaptive steps");
        }
        if (merges() && !remeshes()) {
            throw new IllegalArgumentException("merging at contacts needs remeshing, and adaptive steps");
        }
        if (boundary != BoundaryMode.WALL && (contactAngle > 0 || plane.length > 0)) {
            throw new IllegalArgumentException("a contact angle or a plane needs the boundary 'wall'");
        }
        if (releaseRate > 0 && energy != EnergyMode.ENFORCE) {
            throw new IllegalArgumentException("a release rate needs " + Advice.ENERGY_ENFORCE);
        }
    }

    Map<String, Object> describe() {
        Map<String, Object> entries = new LinkedHashMap<>();
        if (hasFixedSteps()) {
            entries.put("steps", steps);
            entries.put("grading", grading);
        } else {
            entries.put("accuracy", accuracy);
        }
        entries.put("alpha", alpha == AUTOMATIC ? "auto" : alpha);
        entries.put("damping", damping);
        entries.put("energy", Text.label(energy));
        if (releaseRate > 0) {
            entries.put("releaseRate", releaseRate);
        }
        entries.put("start", Text.label(firstStep));
        entries.put("tolerance", tolerance == AUTOMATIC ? "auto" : tolerance);
        entries.put("remesh", Text.label(remeshes() ? RemeshMode.AUTO : RemeshMode.OFF));
        entries.put("atSingularity", Text.label(cuts() ? SingularityMode.CUT : SingularityMode.STOP));
        // The fingerprints of stored batches were taken without these entries.
        if (mobility != 1) {
            entries.put("mobility", mobility);
        }
        if (merges()) {
            entries.put("atContact", Text.label(atContact));
        }
        if (boundary != BoundaryMode.CLOSED) {
            entries.put("boundary", Text.label(boundary));
        }
        if (frameTimes.listed().length > 0) {
            entries.put(
                    "frameTimes",
                    Arrays.stream(frameTimes.listed())
                            .mapToObj(Double::toString)
                            .collect(Collectors.joining(",")));
        }
        if (frameTimes.interval() > 0) {
            entries.put("frameEvery", frameTimes.interval());
        }

        if (remeshes()) {
            entries.put("edgeLength", edgeLength > 0 ? edgeLength : refines ? "auto" : "input");
            entries.put("maxVertices", maxVertices);
        }
        return entries;
    }

    static double positive(String what, double value) {
        return require(what, value, value > 0, "positive and finite");
    }

    static double notNegative(String what, double value) {
        return require(what, value, value >= 0, "finite and not negative");
    }

    static double require(String what, double value, boolean holds, String expected) {
        if (!holds || !Double.isFinite(value)) {
            throw new IllegalArgumentException(what + " must be " + expected + ", but is " + Text.number(value));
        }
        return value;
    }
}
