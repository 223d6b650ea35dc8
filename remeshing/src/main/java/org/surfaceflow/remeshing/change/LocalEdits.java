package org.surfaceflow.remeshing.change;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.isotropic.Leeway;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.LastingMesh;
import org.surfaceflow.remeshing.mesh.MeshCheck;
import org.surfaceflow.remeshing.mesh.Patch;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.mesh.RemeshingException;
import org.surfaceflow.remeshing.sizing.Renewal;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.remeshing.topology.Necks;
import org.surfaceflow.remeshing.topology.TopologyChange;
import org.surfaceflow.remeshing.topology.WallNecks;

/** The operations that cut, split, collapse, flip and move. Each works on patches, and leaves out those that it spoils. */
final class LocalEdits {
    /** Around a defect, so many rings of vertices are free: enough to grade the finest edges up to coarse ones. */
    private static final int RINGS = 3;

    private final MeshDraft draft;
    private final LastingMesh mesh;
    private final List<Necks.Loop> cutOnWall = new ArrayList<>();

    /** Where an edit would have strayed from the surface, or moved a pin. */
    final List<Vector3> failures = new ArrayList<>();

    LocalEdits(MeshDraft draft) {
        this.draft = draft;
        mesh = draft.mesh;
    }

    /** Cuts the necks on the wall, or else those at some vertices, up to a girth. Returns whether there were any. */
    boolean cut(BitSet roots, double girth) {
        // A cut can bring a low arch down again, so a footing is lifted once, or the two would take turns for ever.
        List<Necks.Loop> onWall = WallNecks.find(draft.surface(), mesh.edges(), girth).stream()
                .filter(neck -> !WallNecks.isFooting(neck, mesh.edges()) || WallNecks.isApart(neck, cutOnWall, girth))
                .toList();
        if (draft.wall != null && !onWall.isEmpty()) {
            Remeshed fresh = WallNecks.cut(draft.surface(), onWall, draft.wall);
            if (!MeshCheck.keepsBoundary(draft.surface(), fresh.surface(), draft.wall)) {
                failures.add(onWall.get(0).centre());
                return false;
            }
            notePinchOffs(onWall, girth);
            cutOnWall.addAll(onWall);
            draft.replaceBy(fresh);
            return true;
        }
        List<Necks.Loop> cuts = new Necks(draft.survey(), mesh.edges(), girth).cutAt(roots);
        if (!cuts.isEmpty()) {
            notePinchOffs(cuts, girth);
            draft.commit();
        }
        return !cuts.isEmpty();
    }

    /** A neck on a wall may take several edits, as when it is first lifted and then cut. It is still one event. */
    private void notePinchOffs(List<Necks.Loop> necks, double girth) {
        necks.stream()
                .filter(neck -> WallNecks.isApart(neck, cutOnWall, girth))
                .forEach(neck -> draft.changes.add(new TopologyChange(TopologyChange.Kind.PINCH_OFF, neck.centre())));
    }

    /** Brings the edges that do not fit some sizes to them. */
    void renew(double[] sizes) {
        edit(Renewal.misfits(draft.surface(), sizes), (patch, room) -> {
            double[] own = Arrays.stream(patch.vertices())
                    .mapToDouble(vertex -> sizes[vertex])
                    .toArray();
            return Renewal.of(patch.surface(), own, room);
        });
    }

    /** Smooths some vertices, as far as they are free, and renews the mesh there. */
    void smooth(BitSet vertices) {
        Scales scales = draft.scales();
        edit(vertices, (patch, room) -> {
            BitSet own = patch.select(vertices);
            EditableSurface copy = new EditableSurface(patch.surface());
            own.stream().filter(copy::isFree).forEach(copy::smooth);
            return Renewal.coarser(
                    copy.result().surface(), own, new Scales(scales.coarse(), scales.fine(), room), Leeway.WIDE);
        });
    }

    /** The edit makes a new mesh of a patch, with room for so many vertices. */
    private void edit(BitSet vertices, BiFunction<Patch, Integer, Remeshed> edit) {
        int spare = draft.scales().maxVertices() - draft.surface().vertexCount();
        BitSet free = mesh.edges().around(vertices, RINGS);
        if (spare < 0 || 2 * free.cardinality() > draft.surface().vertexCount()) {
            free.set(0, draft.surface().vertexCount());
        }
        for (Patch patch : mesh.patchesAt(free)) {
            Remeshed fresh = edit.apply(patch, patch.vertices().length + spare);
            try {
                MeshCheck.requireNear(patch.surface(), fresh);
                mesh.graft(patch, fresh);
                spare -= fresh.surface().vertexCount() - patch.vertices().length;
            } catch (RemeshingException strayed) {
                failures.add(strayed.position());
            }
        }
        draft.commit();
    }

    /** Moves some vertices a distance into their bodies. */
    void drawBack(BitSet vertices, double distance) {
        Surface surface = draft.surface();
        double[] positions = surface.positions();
        double[] volumes = surface.componentVolumes();
        vertices.stream().filter(vertex -> !surface.isPinned(vertex)).forEach(vertex -> {
            double step = Math.copySign(distance, volumes[surface.connectivity().componentOf(vertex)]);
            Vector3 moved =
                    surface.position(vertex).minus(mesh.edges().normal(vertex).times(step));
            (draft.wall != null && surface.connectivity().isOnRim(vertex) ? draft.wall.atHeight(moved, 0) : moved)
                    .storeAt(positions, vertex);
        });
        mesh.moveTo(surface.withPositions(positions));
    }
}
