package org.surfaceflow.remeshing.grid;

import static org.surfaceflow.kernel.topology.HalfEdges.next;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.topology.DisjointSets;
import org.surfaceflow.remeshing.mesh.Bits;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.Clip;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.topology.TopologyChange;
import org.surfaceflow.remeshing.topology.TopologyChange.Kind;

/** Tells what a rebuild did to the topology, from the Euler characteristic of each patch before and after. */
final class PatchTopology {
    /** A new hole in the wetted area lowers the characteristic by one, which is this in the sixths counted below. */
    private static final int HOLE = 6;

    /** A new closed body raises it by two. */
    private static final int BEAD = 2 * HOLE;

    private PatchTopology() {}

    /**
     * Returns what has changed in each patch. The characteristic rises where a neck is cut. Where it falls, or the patch
     * lies on several bodies, sheets were joined: by a merge if they are now in the solid, and else by a puncture.
     * On a wall it changes by one and not by two, and a new rim away from the old ones is a touchdown.
     *
     * @param replaced the old vertices in the patches
     * @param solidity at an old vertex: positive if it is now in the solid, and zero if the grid resolves it
     * @param bodyOf an old vertex
     * @param sunk the old vertices that have reached a wall
     */
    static List<TopologyChange> changes(
            Surface old,
            Remeshed fresh,
            BitSet replaced,
            IntToDoubleFunction solidity,
            IntUnaryOperator bodyOf,
            BitSet sunk) {
        // With all that was edited around them, the counts are exact.
        BitSet kept = Bits.of(Arrays.stream(fresh.ancestors()));
        BitSet rebuilt = fresh.ancestorsOf(fresh.changedVertices(old));
        rebuilt.or(Bits.below(old.vertexCount(), vertex -> replaced.get(vertex) || !kept.get(vertex)));
        int[] before = old.connectivity().corners();
        int[] after = Arrays.stream(fresh.surface().connectivity().corners())
                .map(vertex -> fresh.ancestors()[vertex])
                .toArray();
        DisjointSets patches = new DisjointSets(old.vertexCount());
        link(before, rebuilt, patches);
        link(after, rebuilt, patches);
        // The rise of the Euler characteristic, which is V - F/2 with a vertex of a rim counting half. In sixths, a
        // vertex then adds 6, and each corner of a triangle takes away 1.
        int[] rises = new int[old.vertexCount()];
        Arrays.stream(patches.roots()).forEach(patch -> rises[patch] -= 6);
        Arrays.stream(before).forEach(vertex -> rises[patches.root(vertex)]++);
        Arrays.stream(fresh.ancestors()).forEach(vertex -> rises[patches.root(vertex)] += 6);
        Arrays.stream(after).forEach(vertex -> rises[patches.root(vertex)]--);
        int[] oldRims = Bodies.onRims(old).map(patches::root).toArray();
        int[] newRims = Bodies.onRims(fresh.surface())
                .map(vertex -> patches.root(fresh.ancestors()[vertex]))
                .toArray();
        Arrays.stream(oldRims).forEach(patch -> rises[patch] += 3);
        Arrays.stream(newRims).forEach(patch -> rises[patch] -= 3);
        BitSet hadRim = Bits.of(Arrays.stream(oldRims)), hasRim = Bits.of(Arrays.stream(newRims));
        // A bead that a patch sheds would hide a handle that it gains.
        int[] beads = new int[old.vertexCount()];
        closedWithin(old, rebuilt::get).forEach(vertex -> beads[patches.root(vertex)]--);
        closedWithin(fresh.surface(), vertex -> rebuilt.get(fresh.ancestors()[vertex]))
                .forEach(vertex -> beads[patches.root(fresh.ancestors()[vertex])]++);
        BitSet landed = Clip.awayFromRims(old, sunk);
        Map<Integer, BitSet> members = new TreeMap<>();
        replaced.stream()
                .forEach(vertex -> members.computeIfAbsent(patches.root(vertex), patch -> new BitSet())
                        .set(vertex));
        List<TopologyChange> changes = new ArrayList<>();
        members.forEach((patch, vertices) -> {
            Vector3 place = middleOf(vertices, old);
            long bodies = vertices.stream().map(bodyOf).distinct().count();

            Optional<Vector3> landing = vertices.stream()
                    .filter(landed::get)
                    .mapToObj(old::position)
                    .findFirst();
            // A film that lands along a ring also sheds a droplet, and the two changes cancel in the characteristic.
            boolean opened = landing.isPresent() && hasRim.get(patch) && !hadRim.get(patch);
            if (opened || (rises[patch] < 0 && hasRim.get(patch) && (landing.isPresent() || !hadRim.get(patch)))) {
                changes.add(new TopologyChange(Kind.TOUCHDOWN, landing.orElse(place)));
            } else if (rises[patch] < BEAD * Math.max(0, beads[patch]) || bodies > 1) {
                boolean solid = vertices.stream().mapToDouble(solidity).sum() > 0;
                changes.add(new TopologyChange(solid ? Kind.MERGE : Kind.PUNCTURE, place));
            }
            if (rises[patch] + (opened ? HOLE : 0) > 0 || beads[patch] > 0) {
                changes.add(new TopologyChange(Kind.PINCH_OFF, place));
            }
        });
        return changes;
    }

    /** Returns one vertex of each closed body that has only chosen ones. */
    private static IntStream closedWithin(Surface surface, IntPredicate chosen) {
        Connectivity mesh = surface.connectivity();
        BitSet passed = Bodies.having(surface, chosen.negate().or(mesh::isOnRim));
        return Arrays.stream(Bodies.firstVertices(surface)).filter(vertex -> !passed.get(mesh.componentOf(vertex)));
    }

    private static void link(int[] corners, BitSet rebuilt, DisjointSets patches) {
        for (int edge = 0; edge < corners.length; edge++) {
            if (rebuilt.get(corners[edge]) || rebuilt.get(corners[next(edge)])) {
                patches.join(corners[edge], corners[next(edge)]);
            }
        }
    }

    /** The mean of a curved patch may lie far from it. */
    private static Vector3 middleOf(BitSet vertices, Surface surface) {
        Vector3 mean = vertices.stream()
                .mapToObj(surface::position)
                .reduce(Vector3.ZERO, Vector3::plus)
                .times(1.0 / vertices.cardinality());
        return surface.position(Bits.least(
                vertices.stream(),
                vertex -> surface.position(vertex).minus(mean).length()));
    }
}
