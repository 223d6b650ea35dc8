package org.surfaceflow.io.repair.sheets;

import java.util.ArrayList;
import java.util.List;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.repair.mesh.RepairNotes;
import org.surfaceflow.io.repair.mesh.Triangles;
import org.surfaceflow.kernel.topology.HalfEdges;

/** Makes neighbouring triangles agree in their sense. In each patch, the sense with the larger area wins. */
public final class Winding {
    private Winding() {}

    /** Turns triangles in place. Returns false if some patch has only one side. */
    public static boolean unify(Triangles mesh, RepairNotes findings) {
        HalfEdges edges = mesh.halfEdges();
        byte[] sense = new byte[mesh.count()];
        int[] queue = new int[mesh.count()];
        int turned = 0;
        List<Vector3> twists = new ArrayList<>();
        for (int seed = 0; seed < sense.length; seed++) {
            if (sense[seed] != 0) {
                continue;
            }
            sense[seed] = 1;
            queue[0] = seed;
            int size = 1;
            int twist = -1;
            double vote = 0;
            for (int head = 0; head < size; head++) {
                int triangle = queue[head];
                vote += sense[triangle] * mesh.normal(triangle).length();
                for (int h = 3 * triangle; h < 3 * triangle + 3; h++) {
                    int twin = edges.mate(h);
                    int wanted = mesh.from(twin) == mesh.from(h) ? -sense[triangle] : sense[triangle];
                    if (edges.isManifold(h) && sense[twin / 3] == 0) {
                        sense[twin / 3] = (byte) wanted;
                        queue[size++] = twin / 3;
                    } else if (edges.isManifold(h) && sense[twin / 3] != wanted) {
                        twist = h;
                    }
                }
            }
            if (twist >= 0) {
                twists.add(mesh.point(mesh.from(twist)));
            }
            for (int i = 0; i < size && twist < 0; i++) {
                if (sense[queue[i]] == (vote < 0 ? 1 : -1)) {
                    mesh.reverse(queue[i]);
                    turned++;
                }
            }
        }
        findings.repair(turned, "turned # face(|s) to agree with (its|their) neighbours");
        findings.problem(
                twists,
                "# non-orientable part(|s)",
                "a surface with one side, like a Moebius strip, encloses nothing: cut the twist out");
        return twists.isEmpty();
    }
}
