package org.surfaceflow.simulation;

import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.Probe;
import org.surfaceflow.discretization.Stepper;
import org.surfaceflow.discretization.SurfaceState;
import org.surfaceflow.discretization.boundary.Substrate;
import org.surfaceflow.discretization.elements.PluginFault;
import org.surfaceflow.discretization.ordering.Ordering;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.flow.Constraint;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.Wall;
import org.surfaceflow.simulation.boundary.Footing;
import org.surfaceflow.simulation.checkpoint.Entries;
import org.surfaceflow.simulation.checkpoint.Migrations;
import org.surfaceflow.simulation.control.AdaptiveSteps;
import org.surfaceflow.simulation.control.FixedSteps;
import org.surfaceflow.simulation.control.FrameTimes;
import org.surfaceflow.simulation.control.MultiplierPolicy;
import org.surfaceflow.simulation.control.StepControl;
import org.surfaceflow.simulation.control.StepPolicy;
import org.surfaceflow.simulation.control.TimeScales;
import org.surfaceflow.simulation.mesh.MeshSettings;

/**
 * What stays the same throughout a run. The wall is in the user's place, and its energy is scaled by its tension. The
 * end time is infinite for a run until equilibrium.
 */
record Plan(
        Model model,
        Settings settings,
        Placement placement,
        @Nullable Wall wall,
        double wallTension,
        double inputArea,
        double endTime,
        Workers workers) {
    /** Of the time so far: the natural time of a body that has lived out its own. */
    private static final double OUTLIVED = 0.04;

    Plan {
        settings.checkTogether(endTime);
        if (settings.energy == EnergyMode.ENFORCE && !model.flow().species().isEmpty()) {
            throw new IllegalArgumentException("flow '" + model.flowName()
                    + "' has species, so its energy has no law to enforce; it is kept from rising anyway");
        }
    }

    /** A run until equilibrium is taken to last at least as long as a bump on a sphere of its size does. */
    void requireFewFrames() {
        boolean untilRest = Double.isInfinite(endTime);
        double span = untilRest ? times(inputSize()).relaxation(inputSize()) : endTime;
        if (settings.frameTimes.runOutBefore(span)) {
            throw new IllegalArgumentException("a frame every " + Text.number(settings.frameTimes.interval())
                    + (untilRest
                            ? " until equilibrium, which may take beyond t = " + Text.rough(span) + ","
                            : " up to t = " + Text.number(span))
                    + " makes more than " + FrameTimes.MOST + "; choose a longer interval");
        }
    }

    /** What a {@link Step} needs of the plan. Steps are kept, and must not keep the run's threads. */
    record View(Placement placement, boolean hasWall, FrameTimes frameTimes) {}

    View view() {
        return new View(placement, wall != null, settings.frameTimes);
    }

    Stepper newStepper(Surface surface, Surface reference, Ordering ordering, double time) {
        return new Stepper(
                surface,
                reference,
                ordering,
                settings.alpha == Settings.AUTOMATIC && !settings.hasFixedSteps(),
                settings.isPublished(),
                model.flow(),
                model.solver(),
                substrate(),
                placement.centre(),
                time,
                workers);
    }

    private @Nullable Substrate substrate() {
        return wall == null ? null : new Substrate(placement.toRun(wall), wallTension);
    }

    double energyOf(Surface surface, double time) {
        return Probe.energy(model.flow(), surface, substrate(), placement.centre(), settings.isPublished(), time);
    }

    StepControl newControl(SurfaceState start) {
        TimeScales times = times(start.size());
        StepPolicy policy = settings.hasFixedSteps()
                ? new FixedSteps(endTime, settings.frameTimes, settings.steps, settings.grading)
                : new AdaptiveSteps(endTime, settings.frameTimes, settings.accuracy, settings.remeshes(), times);
        boolean falls = !model.flow().isDriven();
        // What species dissipate is not known, so their energy has no law for λ to enforce.
        boolean hasLaw = model.flow().species().isEmpty();
        boolean enforces = settings.energy == EnergyMode.ENFORCE;
        // λ changes the speed, and adaptive steps could trust it only where that makes no difference.
        boolean multiplies = enforces || (hasLaw && settings.energy == EnergyMode.AUTO && settings.hasFixedSteps());
        MultiplierPolicy multiplier =
                new MultiplierPolicy(falls && multiplies, falls && !enforces, settings.releaseRate);
        StepControl.Options options = new StepControl.Options(
                settings.alpha,
                settings.damping,
                settings.firstStep == FirstStep.EULER,
                settings.tolerance,
                enforces || !model.flow().constraints().isEmpty());
        return new StepControl(policy, multiplier, options, times, start);
    }

    TimeScales times(double bodySize) {
        return new TimeScales(model.flow(), bodySize);
    }

    /**
     * Returns the size of the bodies whose own time scale has passed at a time. One that shrinks away then has a
     * hundredth of that time left.
     */
    double outlivedSize(double time) {
        return times(inputSize()).sizeOf(OUTLIVED * time);
    }

    private double inputSize() {
        return Math.sqrt(inputArea / (4 * Math.PI));
    }

    MeshSettings meshSettings() {
        return new MeshSettings(
                settings.remeshes(),
                // A finer mesh changes a value that is no integral, and may not be brought back to the old one.
                settings.choosesMesh() && model.flow().constraints().stream().allMatch(Constraint::addsUp),
                settings.cuts(),
                settings.merges(),
                settings.edgeLength,
                settings.maxVertices,
                settings.accuracy,
                Double.isInfinite(endTime) ? endTime : times(inputSize()).sizeOf(endTime),
                wall == null ? null : placement.toRun(wall));
    }

    String blame(PluginFault fault) {
        Vector3 position = fault.position();
        return model.blame(fault) + (position == null ? "" : " near " + placement.toUser(position));
    }

    Map<String, Object> describe() {
        Map<String, Object> described = settings.describe();
        if (wall != null) {
            described.put("wall", Footing.describe(wall));
            described.put("contactAngle", wall.contactAngle());
        }
        described.put("end", Double.isInfinite(endTime) ? "equilibrium" : endTime);
        return described;
    }

    /** Returns whether a saved run had this flow. */
    boolean hasFlowOf(Archive saved) {
        String keptThen = saved.text("conservation");
        return model.flowName().equals(saved.text("flow"))
                && (keptThen.equals(Migrations.NO_CONSTRAINTS)
                        ? model.flow().constraints().isEmpty()
                                && model.flow().species().isEmpty()
                        : keptThen.equals(kept()));
    }

    private String kept() {
        return model.flow().conservation().name()
                + model.flow().constraints().stream()
                        .map(constraint -> (constraint.isPerBody() ? ", each " : ", total ") + constraint.name())
                        .collect(Collectors.joining())
                + model.flow().species().stream()
                        .map(species -> ", species " + species.name())
                        .collect(Collectors.joining());
    }

    void save(Archive archive) {
        archive.put("flow", model.flowName())
                .put("conservation", kept())
                .put("solver", model.solver().name())
                .put("endTime", endTime)
                .put("inputArea", inputArea);
        model.parameters().forEach(archive.section("parameters")::put);
        Surface input = model.seenInput();
        if (input != null) {
            archive.section("input").putSurface(input);
        }
        settings.keep(Entries.saving(archive.section("settings")));
        archive.put("centre", placement.centre());
        if (wall != null) {
            archive.section("wall")
                    .put("normal", wall.normal())
                    .put("offset", wall.offset())
                    .put("contactAngle", wall.contactAngle())
                    .put("tension", wallTension);
        }
    }

    static @Nullable Wall savedWall(Archive archive) {
        Archive wall = archive.section("wall");
        return wall.has("normal")
                ? new Wall(wall.vector("normal"), wall.number("offset"), wall.number("contactAngle"))
                : null;
    }
}
