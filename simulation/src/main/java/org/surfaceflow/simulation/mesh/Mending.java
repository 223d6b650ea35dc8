package org.surfaceflow.simulation.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.search.SelfCrossings.Pair;
import org.surfaceflow.kernel.topology.DisjointSets;
import org.surfaceflow.remeshing.MeshCheck;
import org.surfaceflow.remeshing.contact.ContactWatch;
import org.surfaceflow.remeshing.contact.Nesting;
import org.surfaceflow.remeshing.grid.Rebuilds;
import org.surfaceflow.remeshing.isotropic.TriangleQuality;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.mesh.RemeshingException;
import org.surfaceflow.remeshing.rims.Clip;

/**
 * Makes a draft sound. It restores the volumes, and rebuilds on a grid whatever is unfit, newly crosses or has reached
 * the wall, until nothing does. Specks that meet anything are taken in by it, and bodies that may not merge are kept
 * apart.
 */
final class Mending {
    /** Of all the volume. A speck with less is lost in the round-off of the rest. */
    private static final double NEGLIGIBLE = 1e-15;

    /** In finest edges. A new mesh that crosses another body is drawn back by steps of a tenth, for up to one. */
    private static final int RETREATS = 10;

    /** Slivers beside pins are smoothed so often; more would cost more of the shape than they do. */
    private static final int RELAXATIONS = 4;

    private final MeshDraft draft;
    private final Surface present;
    private final ContactWatch contacts;
    private final boolean merges;
    private final BitSet nested;
    private final List<Vector3> marked = new ArrayList<>();
    private final BitSet unsound = new BitSet();
    private final PinMargin margin;
    private int retreats;
    private int relaxations;

    /** Takes the run's present mesh, with the watch on its contacts, and its bodies that lie in others by right. */
    Mending(MeshDraft draft, Surface present, ContactWatch contacts, boolean merges, BitSet nested) {
        this.nested = nested;
        this.draft = draft;
        this.present = present;
        this.contacts = contacts;
        this.merges = merges;
        margin = new PinMargin(present, 0);
    }

    /** Has places rebuilt in any case. */
    void mark(List<Vector3> places) {
        marked.addAll(places);
    }

    /**
     * Returns the new mesh, or null if it needs {@linkplain #toPin more pins} on the present one.
     *
     * @param coarsening the factor on the grid's spacing
     * @throws RemeshingException if no grid gives a sound mesh
     */
    @Nullable
    NewMesh finish(double coarsening, Consumer<String> warn) {
        Rebuilds rebuilds = new Rebuilds(draft.scales(), coarsening, draft.wall, warn);
        while (true) {
            NewMesh checked = check();
            if (!toPin().isEmpty()) {
                return null;
            } else if (checked != null) {
                if (margin.hasFaults()) {
                    MeshCheck.withoutFlatTriangles(checked.remeshed().surface());
                    warn.accept(
                            "pinned parts of the surface pass through each other, or have slivers, and stay as they are");
                }
                MeshCheck.requireBoundary(present, checked.remeshed().surface(), draft.wall);
                return checked;
            } else if (!unsound.isEmpty()) {
                rebuilds.beginRound(draft.surface().position(unsound.nextSetBit(0)));
                rebuild(rebuilds);
                unsound.clear();
            }
        }
    }

    BitSet toPin() {
        return margin.toPin();
    }

    /** Returns the new mesh if it passes. If not, it has found unsound vertices, or has changed the draft. */
    private @Nullable NewMesh check() {
        draft.setSpecksAside();
        absorbs(k -> Math.abs(draft.specks.get(k).volume()) <= NEGLIGIBLE * Math.abs(present.volume()));
        List<Vector3> rebuilding = List.copyOf(marked);
        unsound.or(
                Bodies.verticesNear(draft.surface(), rebuilding, draft.scales().fine()));
        marked.clear();
        if (!restoreVolumes()) {
            return null;
        }
        Remeshed whole = draft.whole();
        Surface surface = whole.surface();
        int[] unfit = TriangleQuality.unfit(draft.surface()).toArray();
        BitSet slivers = new BitSet();
        Arrays.stream(unfit)
                .filter(triangle -> margin.holdsAny(ancestors(triangle)))
                .forEach(triangle -> mark(triangle, slivers));
        if (!slivers.isEmpty() && relaxations++ < RELAXATIONS) {
            new LocalEdits(draft).relax(slivers);
            marked.addAll(rebuilding);
            unsound.clear();
            return null;
        }
        Arrays.stream(unfit).forEach(this::fault);
        int firstSpeck = draft.surface().connectivity().componentCount();
        int[] parents = whole.parents(present);
        ContactWatch watch = contacts.remeshed(present, whole);
        BitSet absorbed = new BitSet();
        DisjointSets joined = new DisjointSets(draft.specks.size());
        BitSet intruding = new BitSet();
        double[] volumes = draft.wholeVolumes();
        Vector3 contact = null;
        for (Pair pair : watch.addedCrossings()) {
            int one = Math.min(Bodies.of(surface, pair.first()), Bodies.of(surface, pair.second()));
            int other = Math.max(Bodies.of(surface, pair.first()), Bodies.of(surface, pair.second()));
            if (one >= firstSpeck) {
                joined.join(one - firstSpeck, other - firstSpeck);
            } else if (other >= firstSpeck) {
                absorbed.set(other - firstSpeck);
            } else if (merges || parents[one] == parents[other]) {
                fault(pair.first(), pair.second());
            } else {
                int smaller = Math.abs(volumes[one]) < Math.abs(volumes[other]) ? one : other;
                mark(Bodies.of(surface, pair.first()) == smaller ? pair.first() : pair.second(), intruding);
                contact = watch.position(pair);
            }
        }

        unsound.or(Clip.sunk(draft.surface(), draft.wall));
        if (!unsound.isEmpty()
                || draft.join(joined)
                || absorbs(k -> absorbed.get(k)
                        || (!nested.get(parents[firstSpeck + k])
                                && watch.isEngulfed(draft.specks.get(k).centre())))) {
            return null;
        }
        if (contact != null && retreats++ < RETREATS) {
            draft.drawBack(intruding, draft.scales().fine() / RETREATS);
            return null;
        }
        watch.accept(surface);
        BitSet specks = new BitSet();
        specks.set(firstSpeck, firstSpeck + draft.specks.size());
        return new NewMesh(whole, volumes, specks, watch, List.copyOf(draft.changes), contact);
    }

    /** A body that no offset brings to its volume is a flake or a needle, and unsound as a whole. */
    private boolean restoreVolumes() {
        try {
            draft.restoreVolumes();
            return true;
        } catch (RemeshingException fault) {
            int[] bodies = Bodies.byVertex(draft.surface());
            int body = bodies[
                    Bodies.verticesNear(draft.surface(), List.of(fault.position()), 0)
                            .nextSetBit(0)];
            IntStream.range(0, bodies.length)
                    .filter(vertex -> bodies[vertex] == body)
                    .forEach(unsound::set);
            return false;
        }
    }

    /** Has some triangles rebuilt, unless they lie beside pins. */
    private void fault(int... triangles) {
        if (margin.holdsAny(ancestors(triangles))) {
            margin.noteFault(ancestors(triangles));
        } else {
            Arrays.stream(triangles).forEach(triangle -> mark(triangle, unsound));
        }
    }

    private int[] ancestors(int... triangles) {
        return Arrays.stream(triangles)
                .flatMap(triangle -> IntStream.range(0, 3)
                        .map(k -> draft.surface().connectivity().corner(triangle, k)))
                .map(vertex -> draft.bodies().ancestors()[vertex])
                .toArray();
    }

    private void mark(int triangle, BitSet vertices) {
        for (int corner = 0; corner < 3; corner++) {
            vertices.set(draft.surface().connectivity().corner(triangle, corner));
        }
    }

    private boolean absorbs(IntPredicate chosen) {
        BitSet specks = new BitSet();
        IntStream.range(0, draft.specks.size()).filter(chosen).forEach(specks::set);
        if (!specks.isEmpty()) {
            draft.absorb(specks);
        }
        return !specks.isEmpty();
    }

    /**
     * Unless bodies may merge, each of the run's is rebuilt as if the others were not there. A grid sees only inside
     * and outside, so even then a body is rebuilt apart from one that it lies in.
     */
    private int[] groupsOfBodies() {
        if (!merges) {
            return draft.bodies().parents(present);
        }
        return nested.isEmpty()
                ? new int[draft.surface().connectivity().componentCount()]
                : Nesting.layers(draft.surface());
    }

    private void rebuild(Rebuilds rebuilds) {
        int[] ofBody = groupsOfBodies();
        int[] groups = Arrays.stream(Bodies.byVertex(draft.surface()))
                .map(body -> ofBody[body])
                .toArray();
        List<Remeshed> parts = new ArrayList<>();
        for (Remeshed part : Remeshed.unchanged(draft.surface()).split(groups)) {
            BitSet seeds = part.descendantsOf(unsound);
            BitSet spared = new BitSet();
            parts.add(
                    seeds.isEmpty()
                            ? part
                            : rebuilds.around(part.surface(), seeds, draft.changes, spared)
                                    .after(part));
            margin.widen(draft.bodies().ancestorsOf(part.ancestorsOf(spared)));
        }
        draft.advance(Remeshed.join(parts));
        if (draft.surface().vertexCount() > draft.scales().maxVertices() && rebuilds.tidies()) {
            new LocalEdits(draft).renew();
        }
    }
}
