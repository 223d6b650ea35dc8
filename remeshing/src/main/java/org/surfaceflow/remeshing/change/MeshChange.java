package org.surfaceflow.remeshing.change;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.change.Defect.Kind;
import org.surfaceflow.remeshing.contact.ContactWatch;
import org.surfaceflow.remeshing.grid.Regrid;
import org.surfaceflow.remeshing.mesh.Bits;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.sizing.CurvatureSizes;
import org.surfaceflow.remeshing.sizing.Spikes;
import org.surfaceflow.remeshing.topology.Necks;
import org.surfaceflow.remeshing.topology.TopologyChange;

/**
 * One change of a run's mesh. The run says what it wants done, and then each defect that an {@link Inspection} finds
 * goes to its {@linkplain #mend operation}, until there is none, or one is left that has none.
 */
public final class MeshChange {
    /** Smoothing costs far less than a grid, but more of it would cost more of the shape. */
    private static final int SMOOTHINGS = 2;
    /** A body is drawn back by one finest edge in all, in so many steps. */
    private static final int RETREATS = 10;
    /** A grid that has not mended a place beside pins in so many rounds is kept from it by them. */
    private static final int ROUNDS_BESIDE_PINS = 4;

    private final MeshDraft draft;
    private final Inspection inspection;
    private final LocalEdits edits;
    private final Map<Kind, Integer> tries = new EnumMap<>(Kind.class);

    private int gridRounds;

    /**
     * Prepares to change a draft.
     *
     * @param contacts the watch on the present surface
     * @param merges whether bodies that meet are joined
     * @param nested the present bodies that lie in others by right
     */
    public MeshChange(MeshDraft draft, ContactWatch contacts, boolean merges, BitSet nested) {
        this.draft = draft;
        inspection = new Inspection(draft, contacts, merges, nested);
        edits = new LocalEdits(draft);
    }

    /** Cuts the necks of up to a girth and renews the mesh, and then any that are left. Returns whether there were any. */
    public boolean cutNecks(double firstGirth) {
        double girth = firstGirth;
        BitSet suspects = Necks.suspects(draft.survey(), girth);
        boolean any = false;
        while (edits.failures.isEmpty() && edits.cut(suspects, girth)) {
            any = true;
            renew();
            girth = draft.scales().neckGirth();
            suspects = Necks.suspects(draft.survey(), girth);
            // Only where the mesh has changed can there be a neck that is new, or was passed over.
            if (draft.wall == null) {
                suspects.and(draft.mesh.edges().around(draft.bodies().changedVertices(draft.present), 1));
            }
        }
        return any;
    }

    /** Renews the mesh wherever it does not fit the sizes that its curvature asks for. */
    public void renew() {
        edits.renew(CurvatureSizes.of(draft.survey(), draft.watch(), draft.scales()));
    }

    /** Returns where the surface is sharper than its resolution can hold. */
    public List<Vector3> spikes() {
        return Spikes.of(draft.survey(), draft.mesh.edges(), draft.scales()).stream()
                .mapToObj(draft.surface()::position)
                .toList();
    }

    /**
     * Rebuilds some places if it can, and then mends all that is unsound.
     *
     * @param coarsening the factor on the spacing of the grid
     */
    public MeshOutcome finish(List<Vector3> rough, double coarsening) {
        draft.setSpecksAside();
        List<Vector3> places =
                Stream.concat(rough.stream(), edits.failures.stream()).toList();
        if (!places.isEmpty()) {
            regrid(Bodies.verticesNear(draft.surface(), places, draft.scales().fine()), coarsening);
        }
        for (Optional<Defect> next = inspection.next(); next.isPresent(); next = inspection.next()) {
            BitSet at = next.get().vertices();
            Kind kind = next.get().kind();
            Remeshed before = draft.bodies();
            boolean held = kind != Kind.INTRUSION && isBesidePins(at);
            if (!mend(kind, at, held, coarsening)) {
                return new MeshOutcome.Stuck(
                        new Defect(held ? Kind.HELD : kind, before.ancestorsOf(at)),
                        before.surface().position(at.nextSetBit(0)));
            }
        }
        return inspection.result();
    }

    /** A grid's region ends at pins on any sheet. With its seam it reaches half a girth, or three edges if those are long. */
    private boolean isBesidePins(BitSet vertices) {
        Surface surface = draft.surface();
        if (!surface.hasPins()) {
            return false;
        }
        List<Vector3> places = vertices.stream().mapToObj(surface::position).toList();
        BitSet near = Bodies.verticesNear(surface, places, draft.scales().neckGirth() / 2);
        return draft.mesh.edges().around(near, 2).stream().anyMatch(surface::isPinned);
    }

    /** The table from defects to operations, by how often each has come back. Returns whether there was one that worked. */
    private boolean mend(Kind kind, BitSet at, boolean held, double coarsening) {
        int tried = tries.merge(kind, 1, Integer::sum);
        if (kind == Kind.SLIVER && tried <= SMOOTHINGS) {
            edits.smooth(at);
        } else if (kind == Kind.INTRUSION && tried <= RETREATS) {
            edits.drawBack(at, draft.scales().fine() / RETREATS);
        } else {
            boolean mayRebuild = kind == Kind.SLIVER || kind == Kind.CROSSING;
            return mayRebuild && (!held || gridRounds < ROUNDS_BESIDE_PINS) && regrid(at, coarsening);
        }
        return true;
    }

    /** Rebuilds each group of bodies by itself, and returns whether any could be. */
    private boolean regrid(BitSet vertices, double coarsening) {
        Surface surface = draft.surface();
        Regrid regrid = new Regrid(draft.mesh, draft.scales(), draft.wall, coarsening, gridRounds++);
        int[] groups = inspection.groups();
        BitSet faulty = Bits.of(Bodies.having(surface, vertices::get).stream().map(body -> groups[body]));
        boolean any = false;
        for (int group : faulty.stream().toArray()) {
            BitSet bodies = Bodies.verticesOf(surface, body -> groups[body] == group);
            BitSet seeds = (BitSet) vertices.clone();
            seeds.and(bodies);
            Optional<List<TopologyChange>> changes = regrid.around(seeds, bodies);
            changes.ifPresent(draft.changes::addAll);
            any |= changes.isPresent();
        }
        draft.commit();
        if (draft.surface().vertexCount() > draft.scales().maxVertices()) {
            renew();
        }
        return any;
    }
}
