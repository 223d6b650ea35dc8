package org.surfaceflow.simulation.mesh;

import java.util.Arrays;
import java.util.BitSet;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.kernel.topology.DisjointSets;
import org.surfaceflow.remeshing.mesh.Remeshed;

/**
 * The volumes of a mesh's bodies, handed on to those of the next mesh. Old and new bodies that share vertices, directly
 * or through others, are a family. Each family keeps its sum, so a body that takes no part in a change keeps its own.
 *
 * @param volumes what each new body must enclose
 * @param lost the old bodies of which nothing is left
 */
@SuppressWarnings("ArrayRecordComponent")
record VolumeShares(double[] volumes, BitSet lost) {
    /** The new bodies of a family share what it lacks by their volumes, so a small one hardly changes. */
    static VolumeShares of(Surface old, double[] oldVolumes, Remeshed fresh) {
        double[] volumes = fresh.surface().componentVolumes();
        DisjointSets families = new DisjointSets(volumes.length + oldVolumes.length);
        for (int vertex = 0; vertex < fresh.ancestors().length; vertex++) {
            families.join(
                    fresh.surface().connectivity().componentOf(vertex),
                    volumes.length + old.connectivity().componentOf(fresh.ancestors()[vertex]));
        }
        double[] owed = new double[volumes.length];
        BitSet lost = new BitSet();
        for (int body = 0; body < oldVolumes.length; body++) {
            int family = families.root(volumes.length + body);
            if (family < volumes.length) {
                owed[family] += oldVolumes[body];
            } else {
                lost.set(body);
            }
        }
        int[] familyOf = Arrays.copyOf(families.roots(), volumes.length);
        return new VolumeShares(shared(volumes, familyOf, owed), lost);
    }

    /** Returns volumes with more added to their sum. */
    static double[] plus(double[] volumes, double more) {
        return shared(volumes, new int[volumes.length], new double[] {
            Arrays.stream(volumes).sum() + more
        });
    }

    private static double[] shared(double[] volumes, int[] familyOf, double[] owed) {
        double[] sums = new double[owed.length];
        double[] magnitudes = new double[owed.length];
        for (int body = 0; body < volumes.length; body++) {
            sums[familyOf[body]] += volumes[body];
            magnitudes[familyOf[body]] += Math.abs(volumes[body]);
        }
        double[] shares = new double[volumes.length];
        for (int body = 0; body < volumes.length; body++) {
            int family = familyOf[body];
            double share = Math.abs(volumes[body]) / magnitudes[family];
            // A body that is alone gets the very number, or round-off would add up over many meshes.
            shares[body] = share < 1 ? volumes[body] + share * (owed[family] - sums[family]) : owed[family];
        }
        return shares;
    }
}
