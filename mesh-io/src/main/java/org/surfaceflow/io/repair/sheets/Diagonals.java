package org.surfaceflow.io.repair.sheets;

import static org.surfaceflow.kernel.topology.HalfEdges.next;
import static org.surfaceflow.kernel.topology.HalfEdges.previous;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.repair.mesh.Rings;
import org.surfaceflow.io.repair.mesh.Triangles;

/** Where a flat quadrilateral lies back to back with a triangle on three of its corners, gives it the diagonal to match. */
public final class Diagonals {
    private final Triangles mesh;
    private final Rings rings;
    private final int[] place;
    private final BitSet settled = new BitSet();

    private Diagonals(Triangles mesh, int[] place) {
        this.mesh = mesh;
        this.place = place;
        rings = new Rings(mesh);
    }

    /** Flips diagonals in place, for faces that share their vertices. */
    public static void align(Triangles mesh) {
        align(mesh, IntStream.range(0, mesh.vertexCount()).toArray(), (one, other) -> true);
    }

    /** Flips diagonals in place, for the chosen faces whose corners are at the same places. */
    static void align(Triangles mesh, int[] place, Membranes.Choice chosen) {
        Diagonals diagonals = new Diagonals(mesh, place);
        Triangles placed = mesh.renamed(place);
        Rings rings = new Rings(placed);
        for (int h = 0; h < placed.corners.length; h++) {
            int mate = rings.edges.mate(h);
            for (int seen = 1; mate != h && seen < Sheets.MOST_FACES_AT_AN_EDGE; seen++) {
                if (placed.from(mate) != placed.from(h) && chosen.test(h / 3, mate / 3)) {
                    diagonals.match(h, mate);
                }
                mate = rings.edges.mate(mate);
            }
        }
    }

    private void match(int h, int opposite) {
        if (settled.get(h / 3) || settled.get(opposite / 3)) {
            return;
        }
        for (int side = next(h); side != h; side = next(side)) {
            int twin = rings.edges.mate(side);
            if (rings.isRegular(side)
                    && place[mesh.apex(twin)] == place[mesh.apex(opposite)]
                    && twin / 3 != opposite / 3
                    && !settled.get(twin / 3)
                    && isFlatAndConvex(side, twin)) {
                mesh.flip(side, twin);
                settled.set(h / 3);
                settled.set(twin / 3);
                settled.set(opposite / 3);
                return;
            }
        }
    }

    private boolean isFlatAndConvex(int h, int twin) {
        Vector3 normal = mesh.normal(h / 3);
        return Triangles.areParallel(normal, mesh.normal(twin / 3))
                && Triangles.areParallel(normal, mesh.along(previous(h)).cross(mesh.along(next(twin))))
                && Triangles.areParallel(normal, mesh.along(previous(twin)).cross(mesh.along(next(h))));
    }
}
