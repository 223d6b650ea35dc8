package org.surfaceflow.remeshing.change;

import java.util.Arrays;
import java.util.BitSet;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.kernel.topology.DisjointSets;
import org.surfaceflow.remeshing.mesh.Bits;
import org.surfaceflow.remeshing.mesh.Remeshed;

/**
 * Hands what each body keeps on to the bodies of the next mesh. Old and new bodies that share vertices, directly or
 * through others, are a family. Each family keeps its sum, so a body that takes no part in a change keeps its own.
 */
public final class Families {
    /** A family has the number of its first new body. Without one, its number is beyond theirs. */
    private final int[] ofNew;

    private final int[] ofOld;

    public Families(Surface old, Remeshed fresh) {
        int count = fresh.surface().connectivity().componentCount();
        DisjointSets families = new DisjointSets(count + old.connectivity().componentCount());
        for (int vertex = 0; vertex < fresh.ancestors().length; vertex++) {
            families.join(
                    fresh.surface().connectivity().componentOf(vertex),
                    count + old.connectivity().componentOf(fresh.ancestors()[vertex]));
        }
        int[] roots = families.roots();
        ofNew = Arrays.copyOf(roots, count);
        ofOld = Arrays.copyOfRange(roots, count, roots.length);
    }

    /** Returns the old bodies of which nothing is left. */
    BitSet lost() {
        return Bits.below(ofOld.length, body -> ofOld[body] >= ofNew.length);
    }

    /** For a quantity that adds up. A family's new bodies share what it lacks by their values, so a small one hardly changes. */
    public double[] share(double[] oldValues, double[] values) {
        double[] owed = new double[ofNew.length + ofOld.length];
        for (int body = 0; body < ofOld.length; body++) {
            owed[ofOld[body]] += oldValues[body];
        }
        return shared(values, ofNew, owed);
    }

    /** For any other quantity. A body that was neither cut nor merged gets its old value, and the rest keep theirs. */
    public double[] carry(double[] oldValues, double[] values) {
        int[] members = new int[ofNew.length + ofOld.length];
        Arrays.stream(ofNew).forEach(family -> members[family]++);
        Arrays.stream(ofOld).forEach(family -> members[family]++);
        double[] carried = values.clone();
        for (int body = 0; body < ofOld.length; body++) {
            if (members[ofOld[body]] == 2) {
                carried[ofOld[body]] = oldValues[body];
            }
        }
        return carried;
    }

    /** Returns values with more added to their sum. */
    static double[] plus(double[] values, double more) {
        return shared(values, new int[values.length], new double[] {
            Arrays.stream(values).sum() + more
        });
    }

    private static double[] shared(double[] values, int[] familyOf, double[] owed) {
        double[] sums = new double[owed.length];
        double[] magnitudes = new double[owed.length];
        for (int body = 0; body < values.length; body++) {
            sums[familyOf[body]] += values[body];
            magnitudes[familyOf[body]] += Math.abs(values[body]);
        }
        double[] shares = new double[values.length];
        for (int body = 0; body < values.length; body++) {
            int family = familyOf[body];
            double share = Math.abs(values[body]) / magnitudes[family];
            // A body that is alone gets the very number, or round-off would add up over many meshes.
            shares[body] = share < 1 ? values[body] + share * (owed[family] - sums[family]) : owed[family];
        }
        return shares;
    }
}
