package org.surfaceflow.simulation.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import org.surfaceflow.advice.Advice;
import org.surfaceflow.discretization.flows.FlowEvaluator;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.change.Defect;
import org.surfaceflow.remeshing.change.MeshChange;
import org.surfaceflow.remeshing.change.MeshDraft;
import org.surfaceflow.remeshing.change.MeshOutcome;
import org.surfaceflow.remeshing.input.FirstMesh;
import org.surfaceflow.remeshing.input.Subdivision;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.sizing.Renewal;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.remeshing.sizing.Survey;
import org.surfaceflow.remeshing.topology.Necks;
import org.surfaceflow.simulation.control.Rejection;

/**
 * Meets a {@link Need} of a run's mesh: it tells a {@link MeshChange} what to do, by the run's settings and flow. All
 * that is below the resolution is settled together.
 */
public final class NextMesh {
    private final RunMesh run;
    private final MeshSettings settings;
    private final Consumer<String> warn;
    private final Surface sound;
    /** The bodies that move, with the pins that this change has added; and those with the specks. */
    private Surface held;

    private Surface whole;

    private double[] volumes;

    private MeshResolution resolution;
    private boolean atStart;
    private List<Vector3> blocked = List.of();
    private double coarsening = 1;

    /** Takes the volume that each body which moves is meant to enclose. */
    public NextMesh(RunMesh run, double[] volumes, Consumer<String> warn) {
        this.run = run;
        this.warn = warn;
        this.volumes = DoubleStream.concat(
                        Arrays.stream(volumes), Arrays.stream(run.resting().volumes()))
                .toArray();
        held = run.mesh.surface();
        whole = run.whole();
        sound = run.lastSound();
        settings = run.settings;
        resolution = run.resolution;
    }

    /** Makes the mesh that the input needs. */
    public MeshOutcome forInput(Need need) {
        atStart = true;
        return meeting(need);
    }

    /**
     * Renews the mesh where no step can be taken. If new meshes have not helped, the place is rebuilt on ever coarser
     * grids; or if it is the energy that can fall no further, the next mesh is finer.
     */
    public MeshOutcome unblocking(Rejection rejection, int meshesTried) {
        if (meshesTried > 0 && rejection.cause() == Rejection.Cause.ENERGY_ROSE) {
            resolution = resolution.refined(held.connectivity().componentCount());
        } else if (meshesTried > 0) {
            blocked = List.of(rejection.position());
            coarsening = meshesTried;
        }
        return meeting(blocked.isEmpty() ? Need.RENEWAL : Need.REBUILD);
    }

    /**
     * Makes the mesh for a need. Where pins keep a neck from being cut or a defect from being mended, the surface goes
     * back to where it was sound and is pinned there too. That ends, since the whole surface was sound.
     *
     * @throws IllegalArgumentException if there can be no such mesh, as when too few vertices are allowed
     */
    public MeshOutcome meeting(Need need) {
        if (held.hasPins() && !atStart) {
            Scales scales = resolution.scales(whole);
            pinAround(new Necks(new Survey(held, scales), run.mesh.edges(), scales.neckGirth()).onPins());
        }
        MeshOutcome outcome = attempt(need);
        while (outcome instanceof MeshOutcome.Stuck stuck
                && stuck.defect().kind() == Defect.Kind.HELD
                && pinAround(stuck.defect().vertices())) {
            outcome = attempt(need);
        }
        return outcome;
    }

    /** Pins the surface around some vertices, where it was when it was sound. Returns whether any of it was free. */
    private boolean pinAround(BitSet vertices) {
        // Half a girth goes round any neck that is below the resolution. What was left of one would close at once.
        double reach = resolution.scales(whole).neckGirth() / 2;
        BitSet free = vertices.isEmpty() ? vertices : Necks.reach(new EditableSurface(held), vertices, reach);
        free.andNot(Bodies.pins(held));
        if (free.isEmpty()) {
            return false;
        }
        warn.accept("sheets met where pins keep them from being joined, so the surface was pinned there too");
        double[] positions = held.positions();
        free.stream().forEach(vertex -> sound.position(vertex).storeAt(positions, vertex));
        IntPredicate pinned = held::isPinned;
        held = held.withPositions(positions).pinning(pinned.or(free::get));
        run.abandonChange(held);
        whole = run.resting().after(held);
        volumes = run.flow.conservation() == Conservation.NOTHING ? whole.componentVolumes() : volumes;
        return true;
    }

    private MeshOutcome attempt(Need need) {
        Conservation kept = run.flow.conservation();
        Scales scales = run.scales(resolution, whole);
        BooleanSupplier vanish = () -> settings.cuts() && run.specksVanish();
        BooleanSupplier roundsAll = kept == Conservation.COMPONENT_VOLUMES ? () -> true : vanish;
        MeshDraft draft = new MeshDraft(run.mesh, whole, volumes, scales, run.watch, settings.wall(), roundsAll);
        if (draft.speckVertices() > 0 && vanish.getAsBoolean()) {
            draft.removeSpecks(kept == Conservation.TOTAL_VOLUME);
        }
        MeshChange change = new MeshChange(draft, run.contacts, settings.merges(), run.nested);
        MeshResolution next = resolution;
        if (need == Need.FIRST_MESH) {
            int budget = Math.max(4, settings.budget() - draft.speckVertices());
            draft.replaceBy(FirstMesh.nearly(draft.surface(), settings.edgeLength(), budget, warn));
            next = rescale(draft);
        }
        if ((need == Need.REFINEMENT || (atStart && run.refinesInput()))
                && refine(draft, change, need == Need.RENEWAL)) {
            next = rescale(draft);
        }

        if (!(settings.cuts() && change.cutNecks(need.girth(draft.scales()))) && need.renews()) {
            change.renew();
        }
        List<Vector3> rough = new ArrayList<>(blocked);
        if (need == Need.REBUILD) {
            rough.addAll(change.spikes());
        } else if (atStart) {
            rough.addAll(new InputNeeds(settings, draft.scales(), draft.surface(), draft.survey()).closures());
        }
        MeshOutcome outcome = change.finish(rough, coarsening);
        if (outcome instanceof MeshOutcome.Sound made) {
            if ((kept == Conservation.NOTHING || FlowEvaluator.movesBodies(run.flow))
                    && draft.speckVertices() > 0
                    && !vanish.getAsBoolean()) {
                warn.accept(
                        "bodies too small for the mesh were made round, and rest whatever the flow would do with them; "
                                + Advice.SMALLER_EDGES + " may help");
            }
            draft.watch().remeshed(draft.survey());
            run.watchWith(next, made.contacts(), draft.watch());
        }
        return outcome;
    }

    private MeshResolution rescale(MeshDraft draft) {
        MeshResolution next = MeshResolution.of(settings, run.flow, draft.surface());
        draft.rescale(run.scales(next, draft.surface()));
        return next;
    }

    /** Refines the draft if it is too coarse, and says so. An input is subdivided, since that keeps its creases. */
    private boolean refine(MeshDraft draft, MeshChange change, boolean isPoor) {
        Optional<double[]> factors = run.fineness.refinementOf(draft.surface(), warn);
        if (factors.isEmpty()) {
            return false;
        } else if (!atStart) {
            draft.replaceBy(
                    Renewal.finer(draft.surface(), factors.get(), draft.scales().maxVertices()));
            return true;
        } else if (isPoor) {
            // Subdivision would smooth a pleat into a wave, and keep it.
            change.renew();
            return refine(draft, change, false);
        }
        Remeshed divided = Subdivision.where(draft.surface(), vertex -> factors.get()[vertex] > 1);
        if (divided.surface().vertexCount() > run.fineness.mostVertices()) {
            return false;
        }
        draft.replaceBy(divided);
        refine(draft, change, false);
        return true;
    }
}
