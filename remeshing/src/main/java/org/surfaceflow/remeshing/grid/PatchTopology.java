package org.surfaceflow.remeshing.grid;

import static org.surfaceflow.kernel.topology.HalfEdges.next;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.topology.DisjointSets;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.rims.Clip;
import org.surfaceflow.remeshing.topology.TopologyChange;
import org.surfaceflow.remeshing.topology.TopologyChange.Kind;

/** Tells what a rebuild did to the topology, from the Euler characteristic of each patch before and after. */
final class PatchTopology {
    /** A new hole in the wetted area lowers the characteristic by one, which is this in the sixths counted below. */
    private static final int HOLE = 6;

    private PatchTopology() {}

    /**
     * Returns what has changed in each patch. The characteristic rises where a neck is cut. Where it falls, or the patch
     * lies on several bodies, sheets were joined: by a merge if they are now in the solid, and else by a puncture.
     * On a wall it changes by one and not by two, and a new rim away from the old ones is a touchdown.
     *
     * @param rebuilt the old vertices in the patches
     * @param solidity at an old vertex: positive if it is now in the solid, and zero if the grid resolves it
     * @param sunk the old vertices that have reached a wall
     */
    static List<TopologyChange> changes(
            Surface old, Remeshed fresh, BitSet rebuilt, IntToDoubleFunction solidity, BitSet sunk) {
        int[] before = old.connectivity().corners();
        int[] after = Arrays.stream(fresh.surface().connectivity().corners())
                .map(vertex -> fresh.ancestors()[vertex])
                .toArray();
        DisjointSets patches = new DisjointSets(old.vertexCount());
        link(before, rebuilt, patches);
        link(after, rebuilt, patches);
        // Six times V - F/2, in which a vertex of a rim counts half.
        int[] rises = new int[old.vertexCount()];
        Arrays.stream(patches.roots()).forEach(patch -> rises[patch] -= 6);
        Arrays.stream(before).forEach(vertex -> rises[patches.root(vertex)]++);
        Arrays.stream(fresh.ancestors()).forEach(vertex -> rises[patches.root(vertex)] += 6);
        Arrays.stream(after).forEach(vertex -> rises[patches.root(vertex)]--);
        BitSet hadRim = new BitSet();
        BitSet hasRim = new BitSet();
        onRims(old).map(patches::root).forEach(patch -> {
            rises[patch] += 3;
            hadRim.set(patch);
        });
        onRims(fresh.surface())
                .map(vertex -> patches.root(fresh.ancestors()[vertex]))
                .forEach(patch -> {
                    rises[patch] -= 3;
                    hasRim.set(patch);
                });
        BitSet landed = Clip.awayFromRims(old, sunk);

        Map<Integer, List<Integer>> members = rebuilt.stream()
                .boxed()
                .collect(Collectors.groupingBy(patches::root, TreeMap::new, Collectors.toList()));
        List<TopologyChange> changes = new ArrayList<>();
        members.forEach((patch, vertices) -> {
            Vector3 place = middleOf(vertices.stream().map(old::position).toList());
            long bodies = vertices.stream()
                    .map(old.connectivity()::componentOf)
                    .distinct()
                    .count();
            int noise = hadRim.get(patch) || hasRim.get(patch) ? 3 : 6;
            Optional<Vector3> landing =
                    vertices.stream().filter(landed::get).map(old::position).findFirst();
            // A film that lands along a ring also sheds a droplet, and the two changes cancel in the characteristic.
            boolean opened = landing.isPresent() && hasRim.get(patch) && !hadRim.get(patch);
            if (opened || (rises[patch] < -noise && hasRim.get(patch) && (landing.isPresent() || !hadRim.get(patch)))) {
                changes.add(new TopologyChange(Kind.TOUCHDOWN, landing.orElse(place)));
            } else if (rises[patch] < -noise || bodies > 1) {
                boolean solid =
                        vertices.stream().mapToDouble(solidity::applyAsDouble).sum() > 0;
                changes.add(new TopologyChange(solid ? Kind.MERGE : Kind.PUNCTURE, place));
            }
            if (rises[patch] + (opened ? HOLE : 0) > noise) {
                changes.add(new TopologyChange(Kind.PINCH_OFF, place));
            }
        });
        return changes;
    }

    private static IntStream onRims(Surface surface) {
        return surface.connectivity().rims().stream().flatMapToInt(Arrays::stream);
    }

    private static void link(int[] corners, BitSet rebuilt, DisjointSets patches) {
        for (int edge = 0; edge < corners.length; edge++) {
            if (rebuilt.get(corners[edge]) || rebuilt.get(corners[next(edge)])) {
                patches.join(corners[edge], corners[next(edge)]);
            }
        }
    }

    /** The mean of a curved patch may lie far from it. */
    private static Vector3 middleOf(List<Vector3> points) {
        Vector3 mean = points.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / points.size());
        return points.stream()
                .min(Comparator.comparingDouble(point -> point.minus(mean).length()))
                .orElseThrow();
    }
}
