package org.surfaceflow.simulation.mesh;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.Trial;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Constraint;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.Loops;
import org.surfaceflow.remeshing.contact.ContactWatch;
import org.surfaceflow.remeshing.contact.Nesting;
import org.surfaceflow.remeshing.isotropic.TriangleQuality;
import org.surfaceflow.remeshing.mesh.Bits;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.Clip;
import org.surfaceflow.remeshing.mesh.LastingMesh;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.sizing.MeshWatch;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.remeshing.sizing.Spikes;
import org.surfaceflow.remeshing.sizing.Survey;
import org.surfaceflow.remeshing.topology.NeckWatch;
import org.surfaceflow.remeshing.topology.Necks;
import org.surfaceflow.remeshing.topology.Speck;
import org.surfaceflow.remeshing.topology.WallNecks;
import org.surfaceflow.simulation.checkpoint.Entries;
import org.surfaceflow.simulation.control.Outcome;
import org.surfaceflow.simulation.control.Singularities;

/**
 * A run's mesh from step to step, and the watch that it keeps: on its triangles, its necks, its specks and its contacts.
 * It tells the control of a step what stands in the way, and the run what the mesh {@linkplain Need needs}.
 */
public final class RunMesh implements Singularities {
    /** A run that may not remove bodies stops for a speck only below this share of its first size. */
    private static final double SHRUNK = 0.7;

    /** A body relaxes or vanishes in under a quarter of its natural time, so one of so many reaches does within the run. */
    private static final double CRUDE_REACHES = 2;

    final MeshSettings settings;
    final Flow flow;
    final Fineness fineness;

    /** Whether the flow would shrink a small body to nothing. */
    private final Predicate<Surface> vanishes;

    /** The bodies that move. */
    LastingMesh mesh;

    private Resting resting;

    /** Those bodies with the specks. */
    private Surface whole;

    /** The last positions of the bodies that move at which they were sound, if they are not now; else empty. */
    private double[] sound = {};

    ContactWatch contacts;
    MeshResolution resolution;
    MeshWatch watch;
    private NeckWatch necks = new NeckWatch();
    private boolean changed;

    /** Each body's size at the start. Only a run that may not cut needs them. */
    private double[] birthSizes;

    /** The bodies that have lain inside another from the start. No wall has passed over them, so none takes them in. */
    BitSet nested;

    /** Bodies below this size have lived out their own time. */
    private double outlivedSize;
    /** The flow's answer, which holds until the next step. */
    private @Nullable Boolean specksVanish;

    // The step that was tried last: its bodies that move, those with the specks, and whether it touched down.
    private @Nullable Surface tried;
    private Surface triedWhole;
    private boolean touchesDown;

    /** Starts with the input. A mesh that is never {@code inspected} needs no resolution, which saves finding it. */
    public RunMesh(
            MeshSettings settings,
            Flow flow,
            Predicate<Surface> vanishes,
            Surface start,
            ContactWatch contacts,
            boolean inspected) {
        this.settings = settings;
        this.flow = flow;
        this.vanishes = vanishes;
        this.contacts = contacts;
        mesh = new LastingMesh(start);
        resting = new Resting(start, start, 0);
        whole = triedWhole = start;
        birthSizes = Bodies.sizes(start);
        int[] layers = inspected ? Nesting.layers(start) : new int[0];
        nested = Bits.below(layers.length, body -> layers[body] > 0);
        fineness = new Fineness(settings, flow.wavelength(), start);
        resolution = inspected ? MeshResolution.of(settings, flow, start) : new MeshResolution(settings, 0, 0, 0, 0);
        watch = inspected ? new MeshWatch(survey()) : new MeshWatch(0, 0);
    }

    /** Goes on from a saved run, whose stepper has a surface. */
    public static RunMesh restore(
            MeshSettings settings, Flow flow, Predicate<Surface> vanishes, Surface moving, Archive run, Loops loops) {
        Resting resting = Resting.restore(moving, run.section("specks"));
        ContactWatch contacts = ContactWatch.restore(resting.after(moving), run.numbers("contacts"), loops);
        RunMesh mesh = new RunMesh(settings, flow, vanishes, moving, contacts, false);
        mesh.adopt(Remeshed.unchanged(moving), moving, resting);
        mesh.keep(Entries.restoring(run.section("care")));
        return mesh;
    }

    public void save(Archive run) {
        resting.save(run.put("contacts", contacts.state()).section("specks"));
        keep(Entries.saving(run.section("care")));
    }

    private void keep(Entries entries) {
        sound = entries.keep("sound", sound);
        birthSizes = entries.keep("birthSizes", birthSizes);
        nested = entries.keep("nested", nested);
        changed = entries.keep("changed", changed);
        fineness.keep(entries.section("fineness"));
        resolution = resolution.keep(entries);
        watch = new MeshWatch(entries.keep("watch", watch.state()));
        necks = new NeckWatch(entries.keep("necks", necks.state()).clone());
    }

    /** Returns the present surface, with its specks. */
    public Surface whole() {
        return whole;
    }

    public Resting resting() {
        return resting;
    }

    /** Returns whether the last step has left crossings, or triangles that are unfit. */
    public boolean isUnsound() {
        return sound.length > 0;
    }

    /** Returns whether the mesh that has just been made would still be sound at other positions. */
    public boolean wouldBeSound(Surface moved) {
        return TriangleQuality.unfit(moved).findAny().isEmpty()
                && contacts.newCrossings(moved).isEmpty();
    }

    /** Returns the bodies that move, as they were when they were last sound. */
    public Surface lastSound() {
        return isUnsound() ? mesh.surface().withPositions(sound) : mesh.surface();
    }

    /** Returns whether the input's mesh has been replaced. */
    public boolean hasChanged() {
        return changed;
    }

    /** Sets the size below which bodies have lived out their own time, and may be settled. */
    public void outlive(double size) {
        outlivedSize = size;
    }

    Scales scales(MeshResolution chosen, Surface surface) {
        return chosen.scales(surface).settling(CRUDE_REACHES * settings.reach(), outlivedSize);
    }

    private Scales scales() {
        return scales(resolution, whole);
    }

    private Survey survey() {
        return new Survey(mesh.surface(), scales());
    }

    /** Returns the finest edge. A tiny body that keeps a mesh of its own must be followed, so half its edge counts too. */
    public double finestEdge() {
        Scales scales = scales();
        BitSet tiny = scales.belowResolution(whole);
        if (flow.conservation() == Conservation.COMPONENT_VOLUMES) {
            tiny.andNot(scales.tinyBodies(whole));
        }
        if (tiny.isEmpty()) {
            return scales.fine();
        }
        tiny.and(Bodies.having(whole, vertex -> !whole.isPinned(vertex)));
        int[] counts = Bodies.vertexCounts(whole);
        double[] areas = whole.componentAreas();
        return tiny.stream()
                .filter(body -> counts[body] > Speck.VERTICES)
                .mapToDouble(body -> Scales.edgeFor(areas[body], counts[body]) / 2)
                .reduce(scales.fine(), Math::min);
    }

    /** Looks at the surface before the first step. */
    public Need inspectInput(Consumer<String> warn) {
        Need need = settings.remeshes() ? new InputNeeds(settings, scales(), whole, survey()).of(mesh) : Need.NONE;
        return need == Need.NONE
                        && refinesInput()
                        && fineness.refinementOf(whole, warn).isPresent()
                ? Need.REFINEMENT
                : need;
    }

    /**
     * A finer mesh of the same volume has another area. A body that must keep both is refined only once it has moved,
     * since a sphere, which does not, would have to buckle.
     */
    boolean refinesInput() {
        return List.of(Constraint.volume(), Constraint.bodyVolumes()).containsAll(flow.constraints());
    }

    /**
     * Follows a step, and returns what the mesh needs after it.
     *
     * @param inspects whether to look for more than crossings
     * @param timeLeft until the run's end
     */
    public Need follow(Outcome.Taken step, boolean inspects, double timeLeft, Consumer<String> warn) {
        Trial.Solved trial = step.trial();
        Surface before = mesh.surface();
        moveTo(step.surface());
        necks.count(trial.next()::normalVelocity, trial.request().tau());
        boolean crosses = !contacts.newCrossings(whole).isEmpty()
                || !Clip.sunk(whole, settings.wall()).isEmpty();
        boolean unfit =
                inspects && settings.remeshes() && trial.next().sigmaMax().value() > TriangleQuality.UNFIT;
        sound = crosses || unfit ? before.positions() : new double[0];
        Need need = inspects ? inspect(step.hindered(), trial.next().sigmaMax().value()) : Need.NONE;
        if (!crosses) {
            contacts.accept(whole);
        }
        boolean tooCoarse = fineness.isDueAfter(trial.speed() * trial.request().tau(), trial.speed() * timeLeft)
                && fineness.refinementOf(step.surface(), warn).isPresent();
        return need != Need.NONE ? need : crosses ? Need.SETTLING : tooCoarse ? Need.REFINEMENT : Need.NONE;
    }

    void moveTo(Surface moved) {
        specksVanish = null;
        whole = withSpecks(moved);
        mesh.moveTo(moved);
    }

    Need inspect(boolean hindered, double sigmaMax) {
        Scales scales = scales();
        Survey survey = survey();

        if (hindered
                && settings.cuts()
                && !Spikes.of(survey, mesh.edges(), scales).isEmpty()) {
            return Need.REBUILD;
        } else if (!vanishing(scales).isEmpty()) {
            return Need.REMOVAL;
        } else if (necks.findsNeck(survey, mesh, scales.neckGirth())) {
            return Need.CUT;
        } else if (!settings.remeshes()) {
            return Need.NONE;
        } else if (watch.needsRemeshing(survey, scales, sigmaMax)) {
            return Need.RENEWAL;
        }
        // A wall can pass a speck within one step, without ever crossing it.
        BitSet specks = scales.tinyBodies(whole);
        specks.andNot(nested);
        boolean engulfs =
                !specks.isEmpty() && Bodies.centres(whole, specks::get).stream().anyMatch(contacts::isEngulfed);
        return engulfs || !scales.tinyPinnedBodies(whole).isEmpty() ? Need.SETTLING : Need.NONE;
    }

    /** Returns whether the surface has fallen into bodies that are all below the resolution, and past their time. */
    public boolean hasCrumbled() {
        return scales().areAllTiny(whole);
    }

    private BitSet vanishing(Scales scales) {
        BitSet specks = scales.tinyBodies(whole);
        if (!settings.cuts()) {
            double[] sizes = Bodies.sizes(whole);
            specks.and(Bits.below(sizes.length, body -> sizes[body] < SHRUNK * birthSizes[body]));
        }
        return specks.isEmpty() || specksVanish() ? specks : new BitSet();
    }

    /** A ball as wide as the finest edge stands for all specks. */
    boolean specksVanish() {
        if (specksVanish == null) {
            Speck typical = new Speck(Vector3.ZERO, Math.pow(scales().fine(), 3) / 2, 0);
            specksVanish = flow.conservation() != Conservation.COMPONENT_VOLUMES
                    && vanishes.test(typical.ball().surface());
        }
        return specksVanish;
    }

    /** Returns the necks that a need would have cut, thinnest first, or the bodies that it would have removed. */
    public List<Vector3> placesOf(Need need) {
        if (need == Need.REMOVAL) {
            return Bodies.centres(whole, vanishing(scales())::get);
        }
        double girth = need.girth(scales());
        List<Necks.Loop> loops = Necks.find(survey(), mesh.edges(), girth);
        return WallNecks.apart(loops, girth).stream().map(Necks.Loop::centre).toList();
    }

    /** Drops what a change that has failed has made of the mesh, and goes on with some bodies that move. */
    public void abandonChange(Surface moving) {
        mesh = new LastingMesh(moving);
    }

    /** Takes over what a change has found out about the mesh that it has made. */
    void watchWith(MeshResolution chosen, ContactWatch ofContacts, MeshWatch ofTriangles) {
        resolution = chosen;
        contacts = ofContacts;
        watch = ofTriangles;
    }

    /** Goes on with a new mesh. */
    public void adopt(Remeshed fresh, Surface moving, Resting specks) {
        int[] parents = fresh.parents(whole);
        birthSizes = fresh.inherited(whole, birthSizes);
        nested = Bits.below(parents.length, body -> nested.get(parents[body]));
        if (moving.connectivity().equals(mesh.surface().connectivity())) {
            mesh.moveTo(moving);
        } else {
            mesh = new LastingMesh(moving);
        }
        resting = specks;
        whole = specks.after(moving);
        specksVanish = null;
        sound = new double[0];
        necks = new NeckWatch();
        changed = true;
    }

    @SuppressWarnings("ReferenceEquality") // the contact watch knows the very surface again
    private Surface withSpecks(Surface moving) {
        if (tried != moving) {
            tried = moving;
            triedWhole = resting.after(moving);
        }
        return triedWhole;
    }

    @Override
    public Optional<Vector3> contactOn(Surface next) {
        if (settings.wall() == null && contacts.newCrossings(withSpecks(next)).isEmpty()) {
            return Optional.empty();
        }
        ContactRules rules = new ContactRules(settings, whole, withSpecks(next), scales());
        Optional<Vector3> touchdown = rules.touchdown();
        touchesDown = touchdown.isPresent();
        return touchdown.or(() -> rules.contact(contacts, mesh, Need.EARLY_CUT.girth(scales())));
    }

    /** Returns whether the contact that was found last is with the wall. */
    public boolean touchesDown() {
        return touchesDown;
    }

    @Override
    public boolean hasNeckNear(Vector3 place) {
        double girth = Need.EARLY_CUT.girth(scales());
        return Necks.find(survey(), mesh.edges(), girth).stream()
                .anyMatch(neck -> neck.centre().minus(place).length() < girth);
    }

    /** On a ruined mesh, no short path goes round a tube. */
    @Override
    public boolean isTubeAt(Vector3 place) {
        return Necks.isTube(mesh.edges(), place, 2 * scales().coarse());
    }
}
