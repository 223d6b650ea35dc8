package org.surfaceflow.simulation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.SurfaceState;
import org.surfaceflow.discretization.Trial;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.kernel.measure.CompensatedSum;
import org.surfaceflow.kernel.measure.TriangleFormulas;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.simulation.checkpoint.Entries;
import org.surfaceflow.simulation.control.Outcome;
import org.surfaceflow.simulation.mesh.Resting;

/** A run at one moment: its start, or just after a step or a change of the mesh. Immutable, and safe to keep. */
public final class Step {
    /** What led to this moment. */
    public enum Kind {
        /** Nothing yet. */
        START,
        /** A step in time. */
        STEP,
        /** A change of the mesh that keeps its topology. */
        REMESH,
        /** A change of the topology: a cut, a merge, a puncture, or the removal of a vanished body. */
        SURGERY;

        /** Returns the name in lower case, as files have it. */
        public String label() {
            return Text.label(this);
        }
    }

    /** Where in a run this is, and what solving the step there took and gave. */
    record Moment(
            Kind kind,
            int number,
            double time,
            double tau,
            double multiplier,
            int iterations,
            double dissipation,
            double volumeCorrection) {
        static final Moment START = new Moment(Kind.START, 0, 0, 0);

        /** One for which nothing was solved. */
        Moment(Kind kind, int number, double time, double tau) {
            this(kind, number, time, tau, 1, 0, 0, 0);
        }

        /** Saves this moment, or returns the saved one. */
        Moment keep(Entries entries) {
            return new Moment(
                    entries.keep("kind", kind),
                    entries.keep("number", number),
                    entries.keep("time", time),
                    entries.keep("tau", tau),
                    entries.keep("multiplier", multiplier),
                    entries.keep("iterations", iterations),
                    entries.keep("dissipation", dissipation),
                    entries.keep("volumeCorrection", volumeCorrection));
        }
    }

    private final Moment moment;
    private final SurfaceState state;
    private final Resting resting;
    private final Plan.View view;
    private final Trail trail;

    /** Kept only if it has fields, which take time to look up. */
    private volatile @Nullable Surface withFields;

    Step(Moment moment, SurfaceState state, Resting resting, Plan.View view, Trail trail) {
        this.moment = moment;
        this.state = state;
        this.resting = resting;
        this.view = view;
        this.trail = trail;
    }

    Step after(Outcome.Taken step) {
        Trial.Solved trial = step.trial();
        Moment next = new Moment(
                Kind.STEP,
                step.number(),
                step.time(),
                trial.request().tau(),
                trial.multiplier(),
                step.iterations(),
                trial.dissipation(),
                trial.volumeOffset());
        Trail longer = trail.afterStep(this::runSurface, () -> resting.after(step.surface()), trial);
        return new Step(next, trial.next(), resting, view, longer);
    }

    Step heldUntil(double later) {
        return new Step(new Moment(Kind.STEP, number() + 1, later, later - time()), state, resting, view, trail);
    }

    Step onNewMesh(Kind change, Remeshed fresh, SurfaceState freshState, Resting freshResting) {
        Trail longer = trail.onNewMesh(runSurface(), fresh);
        return new Step(new Moment(change, number(), time(), 0), freshState, freshResting, view, longer);
    }

    /** Builds the surface in the run's own place. */
    private Surface runSurface() {
        return resting.after(state.surface());
    }

    /** Returns what led to this moment. */
    public Kind kind() {
        return moment.kind();
    }

    /** Returns how many steps in time have been taken. */
    public int number() {
        return moment.number();
    }

    /** Returns the time, in the mesh's own units. */
    public double time() {
        return moment.time();
    }

    /** Returns the step's length in time; zero unless this is a {@link Kind#STEP}. */
    public double tau() {
        return moment.tau();
    }

    /** Returns the multiplier λ; exactly 1 where it was not used. */
    public double multiplier() {
        return moment.multiplier();
    }

    /** Returns the iterations spent on this step, those of rejected attempts included. */
    public int iterations() {
        return moment.iterations();
    }

    /** Returns μ·g, the rate at which the flow lowered its energy in this step. */
    public double dissipation() {
        return moment.dissipation();
    }

    /** Returns how far the surface was moved after the step to restore its volume: at most about the tolerance. */
    public double volumeCorrection() {
        return moment.volumeCorrection();
    }

    /** Returns the area. */
    public double area() {
        return state.area() + resting.area();
    }

    /** Returns the enclosed volume. */
    public double volume() {
        return state.volume() + CompensatedSum.of(resting.volumes());
    }

    /** Returns the flow's energy. */
    public double energy() {
        return state.energy() + resting.energy();
    }

    /** Returns the largest ratio of a triangle's circumradius to its inradius; 2 if all are equilateral. */
    public double sigmaMax() {
        return Math.max(state.sigmaMax().value(), resting.sigmaMax());
    }

    /** Returns the number of vertices. */
    public int vertexCount() {
        return resting.vertexCount(state.vertexCount());
    }

    /** Returns the number of connected components. */
    public int componentCount() {
        return state.componentCount() + resting.volumes().length;
    }

    /**
     * Builds the surface, in the input's units and place, with its fields, and with one for each species. Until the mesh changes, it has the input's
     * numbering.
     */
    public Surface surface() {
        Surface surface = withFields;
        if (surface == null) {
            surface = trail.withFields(view.placement().toUser(runSurface()));
            for (SurfaceField species : state.species()) {
                surface = surface.withField(species);
            }
            withFields = surface.fields().isEmpty() ? null : surface;
        }
        return surface;
    }

    /** Returns the amount of each species on the whole surface, by its name. */
    public Map<String, Double> speciesTotals() {
        Map<String, Double> totals = new LinkedHashMap<>();
        for (SurfaceField species : state.species()) {
            Surface surface = state.surface();
            double[] amounts =
                    TriangleFormulas.lumpedMasses(surface.connectivity().corners(), surface.positions());
            Arrays.setAll(amounts, vertex -> amounts[vertex] * species.value(vertex, 0));
            totals.put(species.name(), CompensatedSum.of(amounts));
        }
        return totals;
    }

    /** Measures each body, in the order of the components of {@link #surface()}. */
    public List<Body> bodies() {
        return Body.of(runSurface(), trail.bodies().numbers(), view.hasWall(), view.placement());
    }

    /**
     * Returns how much the shape has changed so far: the sum, over all steps, of the root mean square distance that the
     * surface moved along its normals.
     */
    public double distanceMoved() {
        return trail.distance();
    }

    /** Returns whether this is at one of the {@link Simulation#frameTimes}, or is the start of a run that has any. */
    public boolean isAtFrameTime() {
        return view.frameTimes().includes(time());
    }

    Trail trail() {
        return trail;
    }

    /** Computes the sum of the principal curvatures at each vertex of {@link #surface()}. */
    public double[] meanCurvature() {
        return resting.after(state.meanCurvature(), Surface::meanCurvatures);
    }

    /** Returns the outward speed of each vertex of {@link #surface()}; zero unless this is a {@link Kind#STEP}. */
    public double[] normalVelocity() {
        return kind() == Kind.STEP ? Arrays.copyOf(state.normalVelocity(), vertexCount()) : new double[vertexCount()];
    }

    void save(Archive archive) {
        moment.keep(Entries.saving(archive));
    }

    static Step restore(Archive archive, SurfaceState state, Resting resting, Plan.View view, Trail trail) {
        return new Step(Moment.START.keep(Entries.restoring(archive)), state, resting, view, trail);
    }
}
