package org.surfaceflow.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.elements.PluginFault;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Parameter;
import org.surfaceflow.geometry.Shape;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.fields.Transfer;
import org.surfaceflow.remeshing.input.Subdivision;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.simulation.boundary.Footing;
import org.surfaceflow.simulation.boundary.PinnedRims;
import org.surfaceflow.simulation.checkpoint.Entries;
import org.surfaceflow.simulation.control.FrameTimes;
import org.surfaceflow.solver.SolverProvider;

/**
 * What to run, and how. Only the flow must be chosen; the other defaults need no tuning and suit any units.
 *
 * <pre>{@code
 * Result result = Simulation.of(surface).flow("surface-diffusion").runUntil(0.5);
 * }</pre>
 *
 * <p>It is immutable: each method returns a changed copy, and any number of runs may start from one, on any threads.
 * A value out of range gets an {@link IllegalArgumentException}. A run that cannot go on throws nothing; its {@link
 * Result} says why, and holds the last good surface.
 */
public final class Simulation {
    private Surface surface;
    private Surface reference;
    private Settings settings = new Settings();
    private @Nullable Archive saved;
    private Supplier<Plugins> plugins = Plugins::installed;
    private @Nullable Function<Supplier<Plugins>, FlowProvider> flow;
    private Function<Supplier<Plugins>, SolverProvider> solver =
            known -> known.get().defaultSolver();
    private final Map<String, String> parameters = new LinkedHashMap<>();
    private final List<Consumer<? super Step>> observers = new ArrayList<>();
    private int threads = Runtime.getRuntime().availableProcessors();

    private Simulation(Surface surface) {
        this.surface = surface;
        reference = surface;
    }

    /** Returns a simulation of a surface that is its own reference. */
    public static Simulation of(Surface surface) {
        return new Simulation(surface);
    }

    /** Returns a simulation of a built-in shape, with its natural reference surface. */
    public static Simulation of(Shape shape) {
        return of(shape.surface()).reference(shape.reference());
    }

    /**
     * Returns the simulation that goes on from a checkpoint, to {@link Checkpoint#end()} or to any later end. It has the
     * checkpoint's settings and reference surface, which cannot be changed, and finds the same plugins by name. Threads,
     * observers and where the plugins come from may be chosen anew. So may the flow: another one takes over at the
     * checkpoint's time, and keeps the volumes that the surface has then. So does the same flow with another {@linkplain
     * #parameter parameter}.
     */
    public static Simulation resume(Checkpoint checkpoint) {
        Archive archive = checkpoint.archive();
        Simulation simulation = new Simulation(archive.section("mesh").surface())
                .flow(archive.text("flow"))
                .solver(archive.text("solver"));
        simulation.settings.keep(Entries.restoring(archive.section("settings")));
        simulation.parameters.putAll(checkpoint.parameters());
        simulation.saved = archive;
        return simulation;
    }

    /** Returns a copy with other settings. */
    private Simulation altered(Consumer<Settings> change) {
        return unsaved().with(copy -> change.accept(copy.settings));
    }

    private Simulation unsaved() {
        if (saved != null) {
            throw new IllegalStateException("a resumed run keeps its settings; start a new one from its surface");
        }
        return this;
    }

    private Simulation with(Consumer<Simulation> change) {
        Simulation copy = new Simulation(surface);
        copy.reference = reference;
        copy.settings = settings.copy();
        copy.plugins = plugins;
        copy.flow = flow;
        copy.solver = solver;
        copy.parameters.putAll(parameters);
        copy.observers.addAll(observers);
        copy.threads = threads;
        copy.saved = saved;
        change.accept(copy);
        return copy;
    }

    /** Looks names up among these plugins, in place of {@link Plugins#installed()}. */
    public Simulation plugins(Plugins known) {
        return with(copy -> copy.plugins = () -> known);
    }

    /** Chooses the flow by name. */
    public Simulation flow(String name) {
        return with(copy -> copy.flow = known -> known.get().flow(name));
    }

    /** Chooses the flow by instance; it need not be installed. */
    public Simulation flow(FlowProvider provider) {
        return with(copy -> copy.flow = known -> provider);
    }

    /** Sets a parameter of the flow. It is checked when the run starts. */
    public Simulation parameter(String name, String value) {
        return with(copy -> copy.parameters.put(name, value));
    }

    /** Sets a numeric parameter of the flow. */
    public Simulation parameter(String name, double value) {
        return parameter(name, Double.toString(value));
    }

    /**
     * Multiplies the flow's speed, so that times are in the user's units. For surface diffusion this is Mullins's B, in
     * length⁴ per time. The default is 1.
     */
    public Simulation mobility(double mobility) {
        return altered(chosen -> chosen.mobility = Settings.positive("the mobility", mobility));
    }

    /** Chooses the back end by name. The default is {@link Plugins#defaultSolver()}. */
    public Simulation solver(String name) {
        return with(copy -> copy.solver = known -> known.get().solver(name));
    }

    /** Chooses the back end by instance; it need not be installed. */
    public Simulation solver(SolverProvider provider) {
        return with(copy -> copy.solver = known -> provider);
    }

    /** Sets the surface whose triangle shapes the tangential motion aims at. It must have the same triangles. */
    public Simulation reference(Surface referenceSurface) {
        if (!referenceSurface.connectivity().equals(surface.connectivity())) {
            throw new IllegalArgumentException("the reference must list the same triangles as the surface; it has "
                    + referenceSurface.vertexCount() + " vertices and " + referenceSurface.triangleCount()
                    + " triangles, the surface " + surface.vertexCount() + " and " + surface.triangleCount());
        }
        return unsaved().with(copy -> copy.reference = referenceSurface);
    }

    /** Returns the same simulation of another surface, which is its own reference. */
    public Simulation startingFrom(Surface other) {
        return unsaved().with(copy -> {
            copy.surface = other;
            copy.reference = other;
        });
    }

    /**
     * Returns the same simulation with half the edge length, and an eighth of the error in each step or twice the fixed
     * steps, for a study of the error in space. Each triangle is cut into four, on a smooth surface through the
     * vertices that keeps creases and corners. Of the fields, only those from which a species could start are kept.
     *
     * @throws IllegalArgumentException if a run on that mesh cannot fit into the heap
     */
    public Simulation refined() {
        Heap.FOR_A_RUN.requireRoom(surface, Scales.edgeOf(surface) / 2, Heap.NO_LIMIT);
        Remeshed divided = Subdivision.where(surface, vertex -> true);
        Surface finer = divided.surface();
        List<SurfaceField> numbers = surface.fields().stream()
                .filter(field ->
                        field.place() == SurfaceField.Place.VERTEX && field.components() == 1 && !field.isCoded())
                .toList();
        Transfer transfer = new Transfer(surface, finer, divided.ancestors());
        return altered(Settings::refine)
                .startingFrom(finer.withFields(numbers.stream()
                        .map(field -> SurfaceField.of(field.name(), field.place(), transfer.of(field.values())))
                        .toList()))
                .reference(reference.equals(surface) ? finer : Subdivision.of(reference));
    }

    /**
     * Takes adaptive steps with this local error, relative to the surface's size, on a mesh that is fine enough for it.
     * This is the default, with 10⁻³.
     */
    public Simulation accuracy(double accuracy) {
        return altered(chosen -> {
            chosen.accuracy = Settings.require(
                    "the accuracy",
                    accuracy,
                    accuracy >= Settings.FINEST_ACCURACY && accuracy <= 0.5,
                    "from 1e-10 to 0.5");
            chosen.steps = 0;
        });
    }

    /** Takes this many equal steps, with a constant α. */
    public Simulation fixedSteps(int count) {
        return fixedSteps(count, 1);
    }

    /** Steps through the times T (m / count)<sup>grading</sup>, with a constant α. Corners want a grading of 2. */
    public Simulation fixedSteps(int count, double grading) {
        return altered(chosen -> {
            chosen.steps = (int) Settings.positive("the number of steps", count);
            chosen.grading = Settings.require("the grading", grading, grading > 0 && grading <= 10, "in (0, 10]");
        });
    }

    /** Sets the strength α of the tangential motion, in length² per time. By default it follows the mesh's need. */
    public Simulation alpha(double alpha) {
        return altered(chosen -> chosen.alpha = Settings.notNegative("alpha", alpha));
    }

    /** Sets γ, which damps stiff modes; adaptive steps take a quarter. The default is 1/4; 0 is the published scheme. */
    public Simulation damping(double gamma) {
        return altered(chosen -> chosen.damping = Settings.notNegative("the damping", gamma));
    }

    /** Sets how the energy law is kept. The default is {@link EnergyMode#AUTO}. */
    public Simulation energy(EnergyMode mode) {
        return altered(chosen -> chosen.energy = mode);
    }

    /** With {@link EnergyMode#ENFORCE}, drops the multiplier for good once the energy falls slower than this rate. */
    public Simulation releaseRate(double rate) {
        return altered(chosen -> chosen.releaseRate = Settings.positive("the release rate", rate));
    }

    /** Sets how the first step is taken. The default is {@link FirstStep#CRANK_NICOLSON}. */
    public Simulation firstStep(FirstStep kind) {
        return altered(chosen -> chosen.firstStep = kind);
    }

    /** Sets the tolerance of each step's iteration, as a length. By default it is relative to the surface's size. */
    public Simulation tolerance(double length) {
        return altered(chosen -> chosen.tolerance = Settings.positive("the tolerance", length));
    }

    /** Sets whether the mesh may change. The default is {@link RemeshMode#AUTO}; fixed steps never change it. */
    public Simulation remesh(RemeshMode mode) {
        return altered(chosen -> chosen.remesh = mode);
    }

    /** Sets what happens at a singularity. The default is {@link SingularityMode#CUT}, which needs remeshing. */
    public Simulation atSingularity(SingularityMode mode) {
        return altered(chosen -> chosen.atSingularity = mode);
    }

    /** Sets what happens at a contact. The default is {@link ContactMode#STOP}; merging needs remeshing. */
    public Simulation atContact(ContactMode mode) {
        return altered(chosen -> chosen.atContact = mode);
    }

    /**
     * Sets what holds the rims of an open surface. The default is {@link BoundaryMode#CLOSED}. Further vertices stay
     * where they are if the surface has them {@linkplain Surface#pinning pinned}.
     */
    public Simulation boundary(BoundaryMode mode) {
        return altered(chosen -> chosen.boundary = mode);
    }

    /** Sets Young's angle at the wall, in degrees through the body, whatever the flow's tension. The default is 90. */
    public Simulation contactAngle(double degrees) {
        return altered(chosen -> chosen.contactAngle = Settings.require(
                "the contact angle", degrees, degrees > 0 && degrees < 180, "above 0 and below 180 degrees"));
    }

    /**
     * Puts the wall in the plane normal · x = offset; the surface may lie on either side. By default it is the plane of
     * the rims, or that of a closed surface's flat face at its lowest z. Faces that lie on the wall are left out.
     */
    public Simulation wall(Vector3 normal, double offset) {
        double length = Settings.positive("the length of the wall's normal", normal.length());
        double distance = Settings.require("the wall's offset", offset / length, true, "finite");
        return altered(chosen ->
                chosen.plane = new double[] {normal.x() / length, normal.y() / length, normal.z() / length, distance});
    }

    /**
     * Sets the edge length that remeshing aims at where the surface is flat. By default it is the input's, or as much
     * finer as the accuracy needs.
     */
    public Simulation edgeLength(double length) {
        return altered(chosen -> chosen.edgeLength = Settings.positive("the edge length", length));
    }

    /**
     * Keeps the input's edge length, as if it had been given. Otherwise a run refines a mesh that is too coarse for its
     * accuracy. Necks are still followed and cut.
     */
    public Simulation keepingResolution() {
        return altered(chosen -> chosen.refines = false);
    }

    /** Limits the vertices that remeshing may use. The default is ten million. */
    public Simulation maxVertices(int count) {
        return altered(chosen ->
                chosen.maxVertices = (int) Settings.require("the vertex limit", count, count >= 50, "at least 50"));
    }

    /**
     * Lets the steps land exactly on these times, in the mesh's own units. Run folders and reports then keep their frames
     * there, and at the start and the end. A fixed step that passes such a time is taken in two.
     */
    public Simulation frameTimes(double... times) {
        double[] listed = Arrays.stream(times)
                .map(time -> Settings.notNegative("a frame's time", time))
                .sorted()
                .distinct()
                .toArray();
        return altered(chosen -> chosen.frameTimes = new FrameTimes(listed, chosen.frameTimes.interval()));
    }

    /** Does the same for every multiple of an interval. */
    public Simulation frameEvery(double interval) {
        Settings.positive("the time between frames", interval);
        return altered(chosen -> chosen.frameTimes = new FrameTimes(chosen.frameTimes.listed(), interval));
    }

    /** Limits the threads of a run; the default is all cores. The result is the same, bit for bit, for any number. */
    public Simulation threads(int count) {
        return with(copy -> copy.threads = (int) Settings.positive("the number of threads", count));
    }

    /** Adds an observer. It is called on the stepping thread, with the start and then with every step. */
    public Simulation observe(Consumer<? super Step> observer) {
        return with(copy -> copy.observers.add(observer));
    }

    /**
     * Starts a run, to be stepped or finished by the caller.
     *
     * @throws IllegalArgumentException if the settings do not fit together, or the mesh cannot be run or cannot fit
     *     into the heap; a {@link PluginException} if a name is unknown or the flow refuses its parameters
     */
    public Run start(End end) {
        if (flow == null) {
            throw new IllegalArgumentException("no flow was chosen");
        }
        FlowProvider provider = flow.apply(plugins);
        Model model = Model.of(
                provider, parametersFor(provider), () -> inputFor(provider), settings.mobility, solver.apply(plugins));
        if (saved != null && provider.name().equals(saved.text("flow")) && !keepsParameters(saved)) {
            Model before =
                    Model.of(provider, new Checkpoint(saved).parameters(), () -> inputFor(provider), 1, model.solver());
            ParameterCheck.requireEffect(before, model, saved, endTime(end, model, saved.number("inputArea")));
        }
        try {
            return new Run(workers -> evolution(model, end, workers), threads, observers);
        } catch (PluginFault fault) {
            throw new PluginException(model.blame(fault), fault.getCause());
        }
    }

    private boolean keepsParameters(Archive archive) {
        return parameters.equals(new Checkpoint(archive).parameters());
    }

    private double endTime(End end, Model model, double area) {
        return end.resolve(area, model.flow().scalingLaw().orElse(model.flow().order()), settings.mobility);
    }

    /** A run that is resumed under another flow leaves behind its old parameters which that flow does not have. */
    private Map<String, String> parametersFor(FlowProvider provider) {
        Map<String, String> given = new LinkedHashMap<>(parameters);
        if (saved != null && !provider.name().equals(saved.text("flow"))) {
            Map<String, String> old = new LinkedHashMap<>(new Checkpoint(saved).parameters());
            provider.parameters().stream().map(Parameter::name).forEach(old::remove);
            old.forEach(given::remove);
        }
        return given;
    }

    /** A flow that takes over a resumed run starts from the surface that it finds. */
    private Surface inputFor(FlowProvider provider) {
        if (saved == null) {
            return settings.boundary == BoundaryMode.PINNED ? PinnedRims.of(surface) : surface;
        }
        return provider.name().equals(saved.text("flow")) && saved.has("input.positions")
                ? saved.section("input").surface()
                : new Placement(saved.vector("centre")).toUser(surface);
    }

    private Evolution evolution(Model model, End end, Workers workers) {
        Footing start = saved == null
                ? BoundaryCheck.footing(model.prepare(surface), reference, settings)
                : new Footing(surface, reference, Plan.savedWall(saved), List.of());
        double area = saved == null ? start.surface().area() : saved.number("inputArea");
        Placement placement =
                saved == null ? Placement.of(start.surface(), start.wall()) : new Placement(saved.vector("centre"));
        double endTime = endTime(end, model, area);
        Surface coated = saved == null ? start.surface() : Evolution.coated(surface, saved);
        double tension = BoundaryCheck.wallTension(model, start, coated, placement.centre());
        if (saved != null
                && start.wall() != null
                && model.flowName().equals(saved.text("flow"))
                && keepsParameters(saved)) {
            tension = saved.number("wall.tension");
        }
        Plan plan = new Plan(model, settings, placement, start.wall(), tension, area, endTime, workers);
        if (saved == null || saved.number("endTime") != endTime) {
            plan.requireFewFrames();
        }
        Evolution evolution = saved == null
                ? new Evolution(plan, start.surface(), start.reference())
                : new Evolution(plan, surface, saved, keepsParameters(saved));
        start.changes().forEach(evolution::warn);
        if (end.isScaled() && model.flow().scalingLaw().isEmpty()) {
            evolution.warn("flow '" + model.flowName() + "' has no scaling law, so the scaled time does not give the"
                    + " same shape in other units; it is taken as t = " + Text.number(endTime)
                    + ", by the flow's highest order");
        }
        return evolution;
    }

    /** Runs to an end. */
    public Result run(End end) {
        try (Run run = start(end)) {
            return run.finish();
        }
    }

    /** Runs to a time in the mesh's own units. */
    public Result runUntil(double time) {
        return run(End.time(time));
    }
}
