package org.surfaceflow.simulation.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.flows.FlowEvaluator;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Constraint;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.contact.ContactWatch;
import org.surfaceflow.remeshing.contact.Nesting;
import org.surfaceflow.remeshing.input.FirstMesh;
import org.surfaceflow.remeshing.input.Subdivision;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.rims.Clip;
import org.surfaceflow.remeshing.sizing.MeshWatch;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.remeshing.sizing.Spikes;
import org.surfaceflow.remeshing.sizing.Survey;
import org.surfaceflow.remeshing.topology.NeckWatch;
import org.surfaceflow.remeshing.topology.Necks;
import org.surfaceflow.remeshing.topology.Speck;
import org.surfaceflow.remeshing.topology.WallNecks;
import org.surfaceflow.simulation.mesh.resolution.Fineness;
import org.surfaceflow.simulation.mesh.resolution.MeshResolution;
import org.surfaceflow.simulation.mesh.resolution.MeshSettings;

/** Decides which change a run's mesh needs, and makes the new mesh. */
public final class MeshControl {
    /** A run that may not remove bodies stops for a speck only below this share of its first size. */
    private static final double SHRUNK = 0.7;

    /**
     * A body relaxes or vanishes in under a quarter of its natural time, so one of so many reaches does within the run.
     */
    private static final double CRUDE_REACHES = 2;

    private final MeshSettings settings;
    private final Flow flow;
    /** Whether the flow would shrink a small body to nothing. */
    private final Predicate<Surface> vanishes;

    private final Fineness fineness;

    private MeshResolution resolution;
    private MeshWatch watch;
    private NeckWatch necks = new NeckWatch();
    private boolean changed;

    /** Bodies below this size have lived out their own time. */
    private double outlivedSize;

    /** Each body's size at the start. Only a run that may not cut needs them. */
    private double[] birthSizes;

    /** The bodies that have lain inside another from the start. No wall has passed over them, so none takes them in. */
    private BitSet nested = new BitSet();

    /** Starts with the input. A mesh that is never {@code inspected} needs no resolution, which saves finding it. */
    public MeshControl(
            MeshSettings settings, Flow flow, Predicate<Surface> vanishes, Surface start, boolean inspected) {
        this.settings = settings;
        this.flow = flow;
        this.vanishes = vanishes;
        birthSizes = Bodies.sizes(start);
        int[] layers = inspected ? Nesting.layers(start) : new int[0];
        nested = bodies(layers.length, body -> layers[body] > 0);
        fineness = new Fineness(settings, start);
        resolution = inspected ? MeshResolution.of(settings, flow, start) : new MeshResolution(settings, 0, 0, 0, 0);
        watch = inspected ? new MeshWatch(survey(start)) : MeshWatch.idle();
    }

    /** Goes on from a saved state. */
    public MeshControl(MeshSettings settings, Flow flow, Predicate<Surface> vanishes, Archive archive) {
        this.settings = settings;
        this.flow = flow;
        this.vanishes = vanishes;
        birthSizes = archive.numbers("birthSizes");
        Arrays.stream(archive.get("nested", int[].class)).forEach(nested::set);
        changed = archive.flag("changed");
        fineness = new Fineness(settings, archive.section("fineness"));
        resolution = MeshResolution.restore(settings, archive);
        watch = new MeshWatch(archive.numbers("watch"));
    }

    public void save(Archive archive) {
        resolution.save(archive.put("watch", watch.state()));
        archive.put("birthSizes", birthSizes)
                .put("changed", changed)
                .put("nested", nested.stream().toArray());
        fineness.save(archive.section("fineness"));
    }

    /** Sets the size below which bodies have lived out their own time, and may be settled. */
    public void outlive(double size) {
        outlivedSize = size;
    }

    private Scales scales(Surface surface) {
        return scales(resolution, surface);
    }

    private Scales scales(MeshResolution chosen, Surface surface) {
        return chosen.scales(surface).settling(CRUDE_REACHES * settings.reach(), outlivedSize);
    }

    /**
     * Counts the distance of a step, with that ahead. Returns whether the mesh is to be refined, and warns if it ought
     * to be.
     */
    public boolean isTooCoarseAfter(double distance, double ahead, Surface surface, Consumer<String> warn) {
        return fineness.isDueAfter(distance, ahead)
                && fineness.refinementOf(surface, warn).isPresent();
    }

    private Survey survey(Surface surface) {
        return new Survey(surface, scales(surface));
    }

    /** Returns whether the input's mesh has been replaced. */
    public boolean hasChanged() {
        return changed;
    }

    /** Returns the finest edge. A tiny body that keeps a mesh of its own must be followed, so half its edge counts too. */
    public double finestEdge(Surface surface) {
        Scales scales = scales(surface);
        BitSet tiny = scales.belowResolution(surface);
        if (flow.conservation() == Conservation.COMPONENT_VOLUMES) {
            tiny.andNot(scales.tinyBodies(surface));
        }
        if (tiny.isEmpty()) {
            return scales.fine();
        }
        int[] counts = Bodies.vertexCounts(surface);
        double[] areas = surface.componentAreas();
        return tiny.stream()
                .filter(body -> counts[body] > Speck.VERTICES)
                .mapToDouble(body -> Scales.edgeFor(areas[body], counts[body]) / 2)
                .reduce(scales.fine(), Math::min);
    }

    /** Looks at the surface before the first step. */
    public MeshChange inspectInput(Surface input, Consumer<String> warn) {
        MeshChange need =
                settings.remeshes() ? new InputNeeds(settings, scales(input), input).change() : MeshChange.NONE;
        return need == MeshChange.NONE
                        && refinesInput()
                        && fineness.refinementOf(input, warn).isPresent()
                ? MeshChange.REFINEMENT
                : need;
    }

    /**
     * Looks at the surface after a step.
     *
     * @param contacts the watch, which has just examined it
     */
    public MeshChange inspect(Surface surface, double sigmaMax, boolean hindered, ContactWatch contacts) {
        Scales scales = scales(surface);
        Survey survey = new Survey(surface, scales);
        if (hindered && settings.cuts() && !Spikes.of(survey, scales).isEmpty()) {
            return MeshChange.REBUILD;
        }
        if (!vanishing(surface, scales).isEmpty()) {
            return MeshChange.REMOVAL;
        }
        if (necks.exist(survey, scales.neckGirth())) {
            return MeshChange.CUT;
        }
        if (!settings.remeshes()) {
            return MeshChange.NONE;
        } else if (watch.needsRemeshing(survey, scales, sigmaMax)) {
            return MeshChange.RENEWAL;
        } else if (!Clip.sunk(surface, settings.wall()).isEmpty()
                || !scales.tinyPinnedBodies(surface).isEmpty()) {
            return MeshChange.SETTLING;
        }
        // A wall can pass a speck within one step, without ever crossing it.
        BitSet specks = scales.tinyBodies(surface);
        specks.andNot(nested);
        return !specks.isEmpty()
                        && Bodies.centres(surface, specks::get).stream().anyMatch(contacts::isEngulfed)
                ? MeshChange.SETTLING
                : MeshChange.NONE;
    }

    /** Returns whether an {@link MeshChange#EARLY_CUT} would reach a place. */
    public boolean hasNeckNear(Surface surface, Vector3 place) {
        double girth = earlyGirth(scales(surface));
        return Necks.find(survey(surface), girth).stream()
                .anyMatch(neck -> neck.centre().minus(place).length() < girth);
    }

    /** Twice the usual girth, or that of a tube which the coarse edges can no longer go round. */
    private static double earlyGirth(Scales scales) {
        return 2 * Math.max(scales.coarse(), scales.neckGirth());
    }

    /** Returns whether the surface is a thin tube at a place; on a ruined mesh, no short path goes round it. */
    public boolean isTubeAt(Surface surface, Vector3 place) {
        return Necks.isTube(surface, place, 2 * scales(surface).coarse());
    }

    /** Returns where a step would take the surface through itself or the wall, unless a new mesh can settle that. */
    public Optional<Contact> contactOn(Surface before, Surface after, ContactWatch contacts) {
        Scales scales = scales(before);
        return new ContactRules(settings, before, after, scales).contact(contacts, earlyGirth(scales));
    }

    private BitSet vanishing(Surface surface, Scales scales) {
        BitSet specks = scales.tinyBodies(surface);
        if (!settings.cuts()) {
            double[] sizes = Bodies.sizes(surface);
            IntStream.range(0, sizes.length)
                    .filter(body -> sizes[body] >= SHRUNK * birthSizes[body])
                    .forEach(specks::clear);
        }
        return specks.isEmpty() || specksVanish(scales) ? specks : new BitSet();
    }

    /** A ball as wide as the finest edge stands for all specks. */
    private boolean specksVanish(Scales scales) {
        Speck typical = new Speck(Vector3.ZERO, Math.pow(scales.fine(), 3) / 2, 0);
        return flow.conservation() != Conservation.COMPONENT_VOLUMES
                && vanishes.test(typical.ball().surface());
    }

    /** Returns the necks that a change would cut, thinnest first, or the bodies that it would remove. */
    public List<Vector3> placesOf(MeshChange change, Surface surface) {
        Scales scales = scales(surface);
        return change == MeshChange.REMOVAL
                ? Bodies.centres(surface, vanishing(surface, scales)::get)
                : Stream.concat(
                                WallNecks.find(surface, girthFor(change, scales)).stream(),
                                Necks.cut(survey(surface), girthFor(change, scales), new EditableSurface(surface))
                                        .stream())
                        .map(Necks.Loop::centre)
                        .toList();
    }

    private static double girthFor(MeshChange change, Scales scales) {
        return change == MeshChange.EARLY_CUT ? earlyGirth(scales) : scales.neckGirth();
    }

    /**
     * Makes the new mesh, on a copy, with all that is below the resolution settled together. Then goes on to watch it.
     *
     * @param volumes what each body is meant to enclose
     * @throws IllegalArgumentException if there can be no such mesh, as when too few vertices are allowed
     */
    public NewMesh settle(
            MeshRequest request, Surface surface, double[] volumes, ContactWatch contacts, Consumer<String> warn) {
        Surface pinned = request.toPin().isEmpty()
                ? surface
                : surface.pinning(
                        vertex -> surface.isPinned(vertex) || request.toPin().get(vertex));
        MeshChange change = request.change();
        MeshResolution next = request.refines() ? resolution.refined() : resolution;
        Scales scales = scales(next, surface);
        boolean vanish = !scales.tinyBodies(surface).isEmpty() && settings.cuts() && specksVanish(scales);
        MeshDraft draft = new MeshDraft(
                pinned,
                volumes,
                scales,
                watch,
                settings.wall(),
                vanish || flow.conservation() == Conservation.COMPONENT_VOLUMES);
        if (vanish) {
            draft.removeSpecks(flow.conservation() == Conservation.TOTAL_VOLUME);
        }
        if (change == MeshChange.FIRST_MESH) {
            int budget = Math.max(4, settings.budget() - draft.speckVertices());
            draft.advance(FirstMesh.nearly(draft.surface(), settings.edgeLength(), budget, warn));
            next = MeshResolution.of(settings, flow, draft.surface());
            draft.rescale(scales(next, draft.surface()));
        }
        LocalEdits edits = new LocalEdits(draft);
        if ((change == MeshChange.REFINEMENT || (request.atStart() && refinesInput()))
                && refine(draft, edits, request.atStart(), warn)) {
            next = MeshResolution.of(settings, flow, draft.surface());
            draft.rescale(scales(next, draft.surface()));
        }
        boolean cut = settings.cuts() && edits.cutNecks(girthFor(change, draft.scales()));
        if (!cut && change.renews()) {
            edits.renew();
        }
        Mending mending = new Mending(draft, pinned, contacts, settings.merges(), nested);
        mending.mark(edits.failures);
        mending.mark(request.blocked());
        if (change == MeshChange.REBUILD) {
            mending.mark(Spikes.of(new Survey(draft.surface(), draft.scales()), draft.scales()));
        } else if (request.atStart()) {
            mending.mark(new InputNeeds(settings, draft.scales(), draft.surface()).closures());
        }
        NewMesh made = mending.finish(request.coarsening(), warn);
        if (made == null) {
            return settle(request.pinning(mending.toPin()), pinned, volumes, contacts, warn);
        }
        if (!request.toPin().isEmpty()) {
            warn.accept(
                    "beside pinned vertices, sheets cannot be joined nor the mesh rebuilt; so more vertices were pinned where sheets met or the mesh failed");
        }
        if ((flow.conservation() == Conservation.NOTHING || FlowEvaluator.movesBodies(flow))
                && !made.specks().isEmpty()
                && !(settings.cuts() && specksVanish(scales))) {
            warn.accept("bodies too small for the mesh were made round, and rest whatever the flow would do with them;"
                    + " a smaller edge length may help");
        }
        changed = true;
        necks = new NeckWatch();
        resolution = next;
        watch = draft.watch();
        watch.remeshed(new Survey(made.remeshed().surface(), draft.scales()));
        double[] old = birthSizes;
        int[] parents = made.remeshed().parents(surface);
        birthSizes = Arrays.stream(parents).mapToDouble(parent -> old[parent]).toArray();
        BitSet before = nested;
        nested = bodies(parents.length, body -> before.get(parents[body]));
        return made;
    }

    private static BitSet bodies(int count, IntPredicate chosen) {
        BitSet bodies = new BitSet();
        IntStream.range(0, count).filter(chosen).forEach(bodies::set);
        return bodies;
    }

    /**
     * A finer mesh of the same volume has another area. A body that must keep both is refined only once it has moved,
     * since a sphere, which does not, would have to buckle.
     */
    private boolean refinesInput() {
        return List.of(Constraint.volume(), Constraint.bodyVolumes()).containsAll(flow.constraints());
    }

    /** Refines the draft if it is too coarse, and says so. An input is subdivided, since that keeps its creases. */
    private boolean refine(MeshDraft draft, LocalEdits edits, boolean isInput, Consumer<String> warn) {
        Optional<double[]> factors = fineness.refinementOf(draft.surface(), warn);
        if (factors.isEmpty()) {
            return false;
        } else if (!isInput) {
            edits.refine(factors.get());
            return true;
        }
        Remeshed divided = Subdivision.where(draft.surface(), vertex -> factors.get()[vertex] > 1);
        if (divided.surface().vertexCount() > fineness.mostVertices()) {
            return false;
        }
        draft.advance(divided);
        refine(draft, edits, true, warn);
        return true;
    }
}
