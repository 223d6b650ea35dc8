package org.surfaceflow.remeshing.change;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.change.Defect.Kind;
import org.surfaceflow.remeshing.contact.ContactWatch;
import org.surfaceflow.remeshing.grid.Regrid;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.sizing.CurvatureSizes;
import org.surfaceflow.remeshing.sizing.Renewal;
import org.surfaceflow.remeshing.sizing.Spikes;
import org.surfaceflow.remeshing.topology.Necks;
import org.surfaceflow.remeshing.topology.TopologyChange;

/**
 * One change of a run's mesh. The run says what it wants done, and then each defect that an {@link Inspection} finds
 * goes to its {@linkplain Kind#operation operation}, until there is none, or one is left that has none.
 */
public final class MeshChange {
    /** A grid that has not mended a place beside pins in so many rounds is kept from it by them. */
    private static final int ROUNDS_BESIDE_PINS = 4;

    private final MeshDraft draft;
    private final Inspection inspection;
    private final LocalEdits edits;
    private final Map<Kind, Integer> tries = new EnumMap<>(Kind.class);

    private double girth;
    private double[] sizes = {};
    private double gridFactor = 1;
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
        girth = firstGirth;
        BitSet suspects = Necks.suspects(draft.survey(), girth);
        boolean any = false;
        while (edits.failures.isEmpty() && mend(new Defect(Kind.NECK, suspects))) {
            any = true;
            renew();
            girth = draft.scales().neckGirth();
            suspects = Necks.suspects(draft.survey(), girth);
            // Only where the mesh has changed can there be a neck that is new, or was passed over.
            if (draft.wall == null) {
                suspects.and(draft.mesh.edges().around(draft.mesh.edited(), 1));
            }
        }
        return any;
    }

    /** Renews the mesh wherever it does not fit the sizes that its curvature asks for. */
    public void renew() {
        sizes = CurvatureSizes.of(draft.survey(), draft.watch(), draft.scales());
        mend(new Defect(Kind.MISFIT, Renewal.misfits(draft.surface(), sizes)));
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
        gridFactor = coarsening;
        draft.setSpecksAside();
        List<Vector3> places =
                Stream.concat(rough.stream(), edits.failures.stream()).toList();
        if (!places.isEmpty()) {
            mend(new Defect(
                    Kind.ROUGHNESS,
                    Bodies.verticesNear(draft.surface(), places, draft.scales().fine())));
        }
        for (Optional<Defect> next = inspection.next(); next.isPresent(); next = inspection.next()) {
            Defect defect = next.get();
            Remeshed before = draft.bodies();
            if (!mend(defect)) {
                return new MeshOutcome.Stuck(
                        new Defect(defect.kind(), before.ancestorsOf(defect.vertices())),
                        before.surface().position(defect.vertices().nextSetBit(0)));
            }
        }
        return inspection.result();
    }

    /** Returns whether the defect's operation could be carried out. */
    private boolean mend(Defect defect) {
        BitSet at = defect.vertices();
        switch (defect.kind().operation(tries.merge(defect.kind(), 1, Integer::sum) - 1)) {
            case CUT -> {
                return edits.cut(at, girth);
            }
            case REGRID -> {
                return regrid(at);
            }
            case GIVE_UP -> {
                return false;
            }
            case RENEW -> edits.renew(at, sizes);
            case SMOOTH -> edits.smooth(at);
            case DRAW_BACK -> edits.drawBack(at, draft.scales().fine() / Kind.RETREATS);
        }
        return true;
    }

    /** Rebuilds each group of bodies by itself, and returns whether any could be. */
    private boolean regrid(BitSet vertices) {
        Surface surface = draft.surface();
        if (gridRounds >= ROUNDS_BESIDE_PINS && draft.mesh.isBesidePins(vertices)) {
            return false;
        }
        Regrid regrid = new Regrid(draft.mesh, draft.scales(), draft.wall, gridFactor, gridRounds++);
        int[] groups = inspection.groups();
        Map<Integer, BitSet> members = new TreeMap<>();
        vertices.stream()
                .forEach(vertex -> members.computeIfAbsent(
                        groups[surface.connectivity().componentOf(vertex)], group -> new BitSet()));
        for (int vertex = 0; vertex < surface.vertexCount(); vertex++) {
            BitSet bodies = members.get(groups[surface.connectivity().componentOf(vertex)]);
            if (bodies != null) {
                bodies.set(vertex);
            }
        }
        boolean any = false;
        for (BitSet bodies : members.values()) {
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
