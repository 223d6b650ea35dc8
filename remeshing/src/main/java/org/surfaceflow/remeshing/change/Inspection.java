package org.surfaceflow.remeshing.change;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.kernel.search.SelfCrossings.Pair;
import org.surfaceflow.kernel.topology.DisjointSets;
import org.surfaceflow.remeshing.change.Defect.Kind;
import org.surfaceflow.remeshing.contact.ContactWatch;
import org.surfaceflow.remeshing.contact.Nesting;
import org.surfaceflow.remeshing.isotropic.TriangleQuality;
import org.surfaceflow.remeshing.mesh.Bits;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.Clip;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.mesh.RemeshingException;

/** Looks for what keeps a draft from being sound. On the way it settles the specks, and restores the volumes. */
final class Inspection {
    private final MeshDraft draft;
    private final ContactWatch contacts;
    private final boolean merges;
    private final BitSet nested;

    private Remeshed whole;
    private ContactWatch watch;

    /** Takes the watch on the present surface's contacts, and its bodies that lie in others by right. */
    Inspection(MeshDraft draft, ContactWatch contacts, boolean merges, BitSet nested) {
        this.draft = draft;
        this.contacts = contacts;
        this.merges = merges;
        this.nested = nested;
        whole = draft.bodies();
        watch = contacts;
    }

    /** Returns the defect to be mended first. The search for crossings costs the most, so it comes last. */
    Optional<Defect> next() {
        while (true) {
            draft.setSpecksAside();
            Optional<Defect> defect = found(Kind.CROSSING, withoutVolume())
                    .or(() -> found(Kind.CROSSING, Clip.sunk(draft.surface(), draft.wall)))
                    .or(() -> found(Kind.SLIVER, slivers()));
            if (defect.isPresent()) {
                return defect;
            }
            whole = draft.whole();
            watch = contacts.remeshed(whole);
            defect = crossing();
            if (defect.isPresent() || !(settlesSpecks() || draft.pinTinyBodies())) {
                return defect;
            }
        }
    }

    /** Returns the mesh that has passed. */
    MeshOutcome.Sound result() {
        watch.accept(whole.surface());
        return new MeshOutcome.Sound(whole, draft.surface(), draft.wholeVolumes(), watch, List.copyOf(draft.changes));
    }

    private static Optional<Defect> found(Kind kind, BitSet vertices) {
        return vertices.isEmpty() ? Optional.empty() : Optional.of(new Defect(kind, vertices));
    }

    /** A body that no offset brings to its volume is a flake or a needle, and unsound as a whole. */
    private BitSet withoutVolume() {
        try {
            draft.restoreVolumes();
            return new BitSet();
        } catch (RemeshingException fault) {
            Surface surface = draft.surface();
            BitSet at = Bodies.verticesNear(surface, List.of(fault.position()), 0);
            return Bodies.verticesOf(surface, Bodies.having(surface, at::get)::get);
        }
    }

    /** Pinned triangles may be as poor as the present surface's are, but an edit must not make poorer ones. */
    private BitSet slivers() {
        Surface surface = draft.surface();
        double tolerated = Bodies.pinnedSigma(draft.present) * (1 + 1e-9);
        return cornersOf(Bits.below(
                surface.triangleCount(),
                triangle -> !(surface.sigma(triangle) <= TriangleQuality.UNFIT)
                        && !(Bodies.isPinned(surface, triangle) && surface.sigma(triangle) <= tolerated))
                .stream());
    }

    /** The watch tolerates the crossings of the input, so each one here is new, even between pinned triangles. */
    private Optional<Defect> crossing() {
        Surface surface = draft.surface();
        int[] parents = whole.parents(draft.present);
        double[] volumes = draft.wholeVolumes();
        Map<Kind, BitSet> found = new EnumMap<>(Kind.class);
        for (Pair pair : watch.addedCrossings()) {
            if (pair.second() >= surface.triangleCount()) {
                continue;
            }
            boolean firstPinned = Bodies.isPinned(surface, pair.first()),
                    secondPinned = Bodies.isPinned(surface, pair.second());
            int one = Bodies.of(surface, pair.first()), other = Bodies.of(surface, pair.second());
            IntStream triangles = IntStream.of(pair.first(), pair.second());
            Kind kind = firstPinned || secondPinned ? Kind.HELD : Kind.CROSSING;
            if (!merges && parents[one] != parents[other]) {
                boolean firstYields =
                        secondPinned || (!firstPinned && Math.abs(volumes[one]) < Math.abs(volumes[other]));
                triangles = IntStream.of(firstYields ? pair.first() : pair.second());
                kind = Kind.INTRUSION;
            }
            found.computeIfAbsent(kind, any -> new BitSet()).or(cornersOf(triangles));
        }
        return found.entrySet().stream().findFirst().map(entry -> new Defect(entry.getKey(), entry.getValue()));
    }

    /** Joins the specks that meet, or else lets the bodies take in those that they have reached. Returns whether any did. */
    private boolean settlesSpecks() {
        int first = draft.surface().connectivity().componentCount();
        int[] parents = whole.parents(draft.present);
        DisjointSets joined = new DisjointSets(draft.specks.size());
        BitSet reached = new BitSet();
        for (Pair pair : watch.addedCrossings()) {
            int one = Bodies.of(whole.surface(), pair.first()) - first;
            int other = Bodies.of(whole.surface(), pair.second()) - first;
            if (one >= 0) {
                joined.join(one, other);
            } else if (other >= 0) {
                reached.set(other);
            }
        }
        return draft.join(joined)
                || draft.absorb(k -> reached.get(k)
                        || (!nested.get(parents[first + k])
                                && watch.isEngulfed(draft.specks.get(k).centre())));
    }

    private BitSet cornersOf(IntStream triangles) {
        return Bits.of(Bodies.cornersOf(draft.surface(), triangles.toArray()));
    }

    /**
     * Returns the group of each resolved body: those that a grid is to see together. Unless bodies may merge, each of
     * the run's is alone. A grid sees only inside and outside, so even then a body is apart from one that it lies in.
     */
    int[] groups() {
        if (!merges) {
            return draft.bodies().parents(draft.present);
        }
        return nested.isEmpty()
                ? new int[draft.surface().connectivity().componentCount()]
                : Nesting.layers(draft.surface());
    }
}
