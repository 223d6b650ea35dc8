package org.surfaceflow.io.repair.sheets;

import java.util.BitSet;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.repair.mesh.FlatFaces;
import org.surfaceflow.io.repair.mesh.RepairNotes;
import org.surfaceflow.io.repair.mesh.Triangles;

/** Takes out of a surface all that has no thickness, as marching cubes leaves it round voxels exactly at the level. */
public final class CollapsedParts {
    /** A component whose volume is below this part of its area to the power 3/2 is a sheet. */
    private static final double NO_VOLUME = 1e-13;

    /** Bounds the work. A fold that is left over still makes a valid surface. */
    private static final int MOST_ROUNDS = 12;

    private CollapsedParts() {}

    /** Takes ownership of an oriented manifold, and returns one of the same volume. */
    public static Triangles remove(Triangles input, RepairNotes findings) {
        Triangles mesh = input;
        // Each removal can bring together faces that were apart.
        long before = -1;
        for (int round = 0; round < MOST_ROUNDS && findings.repairCount() > before; round++) {
            mesh = FlatFaces.remove(mesh, findings);
            before = findings.repairCount();
            if (FlatFaces.any(mesh)) {
                mesh = Sheets.separateAtRimsToo(FlatFaces.flipCaps(mesh, findings), findings);
                mesh = Sheets.separateAtRimsToo(FlatFaces.contract(mesh, findings), findings);
            }
            mesh = Sheets.separateAtRimsToo(Membranes.drop(mesh, findings), findings);
            if (mesh.count() == 0) {
                return mesh;
            }
            mesh = Folds.cut(withoutEmptyComponents(mesh, findings), findings);
        }
        return mesh;
    }

    private static Triangles withoutEmptyComponents(Triangles mesh, RepairNotes findings) {
        Surface surface = Surface.allowingRims(mesh.positions, mesh.corners);
        BitSet empty = emptyComponents(surface);
        findings.repair(empty.cardinality(), "dropped # component(|s) without volume");
        return mesh.without(triangle -> empty.get(surface.connectivity().componentOf(mesh.from(3 * triangle))))
                .compacted();
    }

    /** Returns the closed components without volume. */
    public static BitSet emptyComponents(Surface surface) {
        double[] volumes = surface.componentVolumes();
        double[] areas = surface.componentAreas();
        BitSet empty = new BitSet();
        for (int body = 0; body < volumes.length; body++) {
            empty.set(body, Math.abs(volumes[body]) <= NO_VOLUME * areas[body] * Math.sqrt(areas[body]));
        }
        surface.connectivity()
                .rims()
                .forEach(rim -> empty.clear(surface.connectivity().componentOf(rim[0])));
        return empty;
    }
}
