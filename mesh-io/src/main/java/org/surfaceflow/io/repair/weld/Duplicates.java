package org.surfaceflow.io.repair.weld;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.surfaceflow.io.repair.mesh.CornerSets;
import org.surfaceflow.io.repair.mesh.RepairNotes;
import org.surfaceflow.io.repair.mesh.Rings;
import org.surfaceflow.io.repair.mesh.Triangles;
import org.surfaceflow.kernel.topology.DisjointSets;

/**
 * Sorts out triangles on the same vertices. One of them stays, unless they cancel: as many face one way as the other,
 * and the faces around them are closed without them.
 */
final class Duplicates {
    private final Triangles mesh;

    /** The triangles on the vertices of an earlier one. */
    private final BitSet repeats = new BitSet();

    /** By first triangle, how many more of its repeats face its way than the other. It cancels at -1. */
    private final int[] balance;

    /** By first triangle, a repeat that faces the other way. */
    private final int[] opposite;

    private Duplicates(Triangles mesh) {
        this.mesh = mesh;
        balance = new int[mesh.count()];
        opposite = new int[mesh.count()];
        BitSet all = new BitSet();
        all.set(0, mesh.count());
        CornerSets.match(all, 3, mesh::copyCorners, (first, repeat) -> {
            repeats.set(repeat);
            boolean opposed = mesh.areOpposite(first, repeat);
            balance[first] += opposed ? -1 : 1;
            opposite[first] = opposed ? repeat : opposite[first];
        });
    }

    /**
     * Returns the welded triangles without duplicates. Two that cancel both stay if the file gave each its own
     * vertices, because they may be the walls of two bodies that touch.
     *
     * @param listed the same triangles, on the file's vertices
     */
    static Triangles drop(Triangles welded, Triangles listed, RepairNotes findings) {
        Duplicates duplicates = new Duplicates(welded);
        return duplicates.repeats.isEmpty() ? welded : duplicates.drop(listed, findings);
    }

    /** Returns the first of all triangles on the same vertices. */
    static Triangles once(Triangles mesh) {
        return mesh.without(new Duplicates(mesh).repeats::get);
    }

    private Triangles drop(Triangles listed, RepairNotes findings) {
        IntPredicate cancels = cancelling();
        BitSet dropped = (BitSet) repeats.clone();
        int backToBack = 0;
        for (int first = repeats.nextClearBit(0); first < mesh.count(); first = repeats.nextClearBit(first + 1)) {
            if (balance[first] < -1) {
                dropped.set(first);
                dropped.clear(opposite[first]);
            } else if (cancels.test(first) && listed.areOpposite(first, opposite[first])) {
                dropped.set(first);
                backToBack += 2;
            } else if (cancels.test(first)) {
                dropped.clear(opposite[first]);
            }
        }
        findings.repair(dropped.cardinality() - backToBack, "dropped # duplicate face(|s)");
        findings.repair(backToBack, RepairNotes.BACK_TO_BACK);
        return mesh.without(dropped::get);
    }

    /**
     * Judges whole patches of two-sided triangles. One side is needed if the patch fills a gap between other faces, is
     * closed, or is all that there is, since some programs write every face in both senses.
     */
    private IntPredicate cancelling() {
        BitSet twoSided = new BitSet();
        for (int first = 0; first < balance.length; first++) {
            twoSided.set(first, balance[first] == -1);
        }
        if (twoSided.cardinality() + repeats.cardinality() == mesh.count()) {
            return first -> false;
        }
        Rings rings = new Rings(mesh);
        DisjointSets patches = new DisjointSets(mesh.count());
        int[] gain = new int[mesh.count()];
        BitSet bordered = new BitSet();
        rings.irregular().forEach(h -> weigh(rings.around(h), twoSided, patches, gain, bordered));
        // The edge of a pair that lies alone looks regular.
        twoSided.stream().forEach(first -> {
            for (int h = 3 * first; h < 3 * first + 3; h++) {
                if (rings.isRegular(h)) {
                    weigh(rings.around(h), twoSided, patches, gain, bordered);
                }
            }
        });
        int[] patchGain = new int[mesh.count()];
        BitSet open = new BitSet();
        bordered.stream().forEach(first -> {
            patchGain[patches.root(first)] += gain[first];
            open.set(patches.root(first));
        });
        return first -> twoSided.get(first) && open.get(patches.root(first)) && patchGain[patches.root(first)] <= 0;
    }

    /** Joins two-sided triangles across an edge, or notes whether one side of each would close that edge or open it. */
    private void weigh(int[] ring, BitSet twoSided, DisjointSets patches, int[] gain, BitSet bordered) {
        int[] faces = Arrays.stream(ring)
                .map(h -> h / 3)
                .filter(face -> !repeats.get(face))
                .toArray();
        int[] pairs = Arrays.stream(faces).filter(twoSided::get).toArray();
        if (pairs.length == 2 && faces.length == 2) {
            patches.join(pairs[0], pairs[1]);
            return;
        }
        for (int pair : pairs) {
            gain[pair] += (faces.length - pairs.length) % 2 == 1 ? 1 : -1;
            bordered.set(pair);
        }
    }
}
