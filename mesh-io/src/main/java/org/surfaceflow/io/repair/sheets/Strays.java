package org.surfaceflow.io.repair.sheets;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.surfaceflow.io.repair.mesh.RepairNotes;
import org.surfaceflow.io.repair.mesh.Rings;
import org.surfaceflow.io.repair.mesh.Triangles;
import org.surfaceflow.kernel.topology.HalfEdges;

/** Drops single triangles that hang on a surface which is closed without them. A larger fin may be meant, and stays. */
public final class Strays {
    private Strays() {}

    public static Triangles drop(Triangles mesh, RepairNotes findings) {
        HalfEdges edges = mesh.halfEdges();
        BitSet single = new BitSet();
        for (int h = 0; h < edges.count(); h++) {
            if (edges.isRim(h) && sides(h / 3).noneMatch(edges::isManifold)) {
                single.set(h / 3);
            }
        }
        if (single.isEmpty()) {
            return mesh;
        }
        Triangles rest = mesh.without(single::get);
        Rings rings = new Rings(rest);
        BitSet used = rings.ends(IntStream.range(0, rest.corners.length));
        BitSet open = rings.ends(rings.odd());
        BitSet strays = new BitSet();
        single.stream()
                .filter(triangle -> sides(triangle).map(mesh::from).anyMatch(used::get))
                .filter(triangle -> sides(triangle).map(mesh::from).noneMatch(open::get))
                .forEach(strays::set);
        findings.repair(strays.cardinality(), "dropped # stray triangle(|s)");
        return mesh.without(strays::get);
    }

    private static IntStream sides(int triangle) {
        return IntStream.range(3 * triangle, 3 * triangle + 3);
    }
}
