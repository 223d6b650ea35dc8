package org.surfaceflow.simulation.mesh;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.MeshCheck;
import org.surfaceflow.remeshing.isotropic.Leeway;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.mesh.RemeshingException;
import org.surfaceflow.remeshing.renewal.Renewal;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.remeshing.sizing.Survey;
import org.surfaceflow.remeshing.topology.Necks;
import org.surfaceflow.remeshing.topology.TopologyChange;
import org.surfaceflow.remeshing.topology.WallNecks;

/** Cuts and renews a draft by splits, collapses and flips. Where these stray from the surface, they are not kept. */
final class LocalEdits {
    /** The places that the edits could not do. */
    final List<Vector3> failures = new ArrayList<>();

    private final MeshDraft draft;
    private final List<Necks.Loop> cutOnWall = new ArrayList<>();
    private boolean hasCutOffWall;

    LocalEdits(MeshDraft draft) {
        this.draft = draft;
    }

    /** Cuts the necks of up to a girth, and renews the mesh; then any that are left. Returns whether there were any. */
    boolean cutNecks(double girth) {
        boolean any = false;
        while (cutOnce(any ? draft.scales().neckGirth() : girth)) {
            any = true;
        }
        return any;
    }

    private boolean cutOnce(double girth) {

        List<Necks.Loop> onWall = WallNecks.find(draft.surface(), girth);
        if (draft.wall != null && !onWall.isEmpty()) {
            notePinchOffs(onWall, girth);
            cutOnWall.addAll(onWall);
            draft.advance(WallNecks.cut(draft.surface(), onWall, draft.wall));
            renew();
            return failures.isEmpty();
        }
        Survey survey = new Survey(draft.surface(), draft.scales());
        if (!Necks.mayExist(survey, girth)) {
            return false;
        }
        // After one round, only where the mesh has changed can there be a neck that is new, or was passed over.
        IntPredicate roots = hasCutOffWall ? draft.editedVertices()::get : vertex -> true;
        hasCutOffWall = true;
        EditableSurface mesh = new EditableSurface(draft.surface());
        List<Necks.Loop> cuts = Necks.cut(survey, girth, mesh, roots);
        if (cuts.isEmpty()) {
            return false;
        }
        notePinchOffs(cuts, girth);
        if (!keep(Renewal.of(mesh, survey, draft.watch(), draft.scales()))) {
            EditableSurface onlyCut = new EditableSurface(draft.surface());
            Necks.cut(survey, girth, onlyCut, roots);
            draft.advance(onlyCut.result());
        }
        return failures.isEmpty();
    }

    /** A neck on a wall may take several edits, as when it is first lifted and then cut. It is still one event. */
    private void notePinchOffs(List<Necks.Loop> necks, double girth) {
        necks.stream()
                .filter(neck -> WallNecks.isApart(neck, cutOnWall, girth))
                .forEach(neck -> draft.changes.add(new TopologyChange(TopologyChange.Kind.PINCH_OFF, neck.centre())));
    }

    void renew() {
        Surface surface = draft.surface();
        Scales scales = draft.scales();
        keep(Renewal.of(new EditableSurface(surface), new Survey(surface, scales), draft.watch(), scales));
    }

    /** Makes the triangles smaller in area by a factor at each vertex. */
    void refine(double[] factors) {
        keep(Renewal.finer(draft.surface(), factors, draft.scales()));
    }

    /** Smooths some vertices, as far as they are free, and renews the mesh there. */
    void relax(BitSet vertices) {
        EditableSurface mesh = new EditableSurface(draft.surface());
        vertices.stream().filter(mesh::isFree).forEach(mesh::smooth);
        keep(Renewal.ofPatches(mesh.result().surface(), vertices, draft.scales(), Leeway.WIDE));
    }

    private boolean keep(Remeshed fresh) {
        try {
            MeshCheck.requireNear(draft.surface(), fresh);
        } catch (RemeshingException fault) {
            failures.add(fault.position());
            return false;
        }
        draft.advance(fresh);
        return true;
    }
}
