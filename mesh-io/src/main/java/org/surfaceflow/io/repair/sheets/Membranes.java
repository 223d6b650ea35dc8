package org.surfaceflow.io.repair.sheets;

import static org.surfaceflow.kernel.topology.HalfEdges.next;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.surfaceflow.io.repair.mesh.CornerSets;
import org.surfaceflow.io.repair.mesh.RepairNotes;
import org.surfaceflow.io.repair.mesh.Triangles;
import org.surfaceflow.io.repair.weld.Welder;
import org.surfaceflow.kernel.topology.DisjointSets;

/**
 * Drops the faces of a closed surface that lie back to back, and joins what was on either side. That removes flaps,
 * opens walls and closes slits that have no thickness. Only the walls between two solid bodies stay.
 */
final class Membranes {
    /** Chooses pairs of triangles. */
    interface Choice {
        boolean test(int one, int other);
    }

    private Membranes() {}

    /** Takes ownership of the triangles. In the result, sheets may share edges and vertices. */
    static Triangles drop(Triangles mesh, RepairNotes findings) {
        int[] place = Welder.coincident(mesh);
        Choice noWall = noWall(mesh);
        Diagonals.align(mesh, place, noWall);
        Triangles placed = mesh.renamed(place);
        BitSet dropped = new BitSet();
        DisjointSets joined = new DisjointSets(mesh.vertexCount());
        for (List<Integer> stack : stacks(placed)) {
            for (int one : stack) {
                for (int other : stack) {
                    if (!dropped.get(one)
                            && !dropped.get(other)
                            && placed.areOpposite(one, other)
                            && noWall.test(one, other)) {
                        dropped.set(one);
                        dropped.set(other);
                        joinCorners(mesh, placed, one, other, joined);
                    }
                }
            }
        }
        findings.repair(dropped.cardinality(), RepairNotes.BACK_TO_BACK);
        return mesh.without(dropped::get).renamed(joined.roots());
    }

    private static Choice noWall(Triangles mesh) {
        int[] body = Triangles.patches(mesh.halfEdges());
        double[] volumes = mesh.volumes(body);
        double sense = Math.signum(Arrays.stream(volumes).sum());
        return (one, other) ->
                body[one] == body[other] || sense * volumes[body[one]] <= 0 || sense * volumes[body[other]] <= 0;
    }

    /** Returns the groups of triangles on the same vertices. */
    private static Iterable<List<Integer>> stacks(Triangles placed) {
        BitSet whole = new BitSet();
        IntStream.range(0, placed.count()).forEach(triangle -> whole.set(triangle, !placed.isCollapsed(triangle)));
        Map<Integer, List<Integer>> stacks = new HashMap<>();
        CornerSets.match(
                whole,
                3,
                placed::copyCorners,
                (first, repeat) -> stacks.computeIfAbsent(first, key -> new ArrayList<>(List.of(key)))
                        .add(repeat));
        return stacks.values();
    }

    private static void joinCorners(Triangles mesh, Triangles placed, int one, int other, DisjointSets joined) {
        for (int corner = 3 * one; corner < 3 * one + 3; corner++) {
            int match = 3 * other;
            while (placed.from(match) != placed.from(corner)) {
                match = next(match);
            }
            joined.join(mesh.from(corner), mesh.from(match));
        }
    }
}
