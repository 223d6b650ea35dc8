package org.surfaceflow.discretization.stability;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;

/**
 * What the flow would still do to a surface that hardly moves, by the rates that are measured on it.
 *
 * @param growthRates those of each body's fastest mode, beyond what the mesh cannot tell from zero; positive only on a saddle
 * @param growthVelocity the part of the velocity that lies along those modes, for a step off a saddle
 * @param bodies that of each vertex of that velocity
 * @param distances how far each body is from its rest, relative to its size
 * @param dissipation μ·g
 */
@SuppressWarnings("ArrayRecordComponent")
public record Outlook(
        double[] growthRates, double[] growthVelocity, int[] bodies, double[] distances, double dissipation) {
    /** Returns the rate of the fastest mode of all. */
    public double growthRate() {
        return Arrays.stream(growthRates).max().orElseThrow();
    }

    public BitSet unstableBodies() {
        BitSet unstable = new BitSet();
        IntStream.range(0, growthRates.length)
                .filter(body -> growthRates[body] > 0)
                .forEach(unstable::set);
        return unstable;
    }

    /** Returns an outlook for each mode that grows, the fastest first. Bodies that the flow couples share one rate. */
    public List<Outlook> growingModes() {
        return Arrays.stream(growthRates)
                .filter(rate -> rate > 0)
                .boxed()
                .distinct()
                .sorted(Comparator.reverseOrder())
                .map(this::withModeOf)
                .toList();
    }

    private Outlook withModeOf(double rate) {
        double[] velocity = new double[growthVelocity.length];
        Arrays.setAll(velocity, i -> growthRates[bodies[i / 3]] == rate ? growthVelocity[i] : 0);
        double[] rates =
                Arrays.stream(growthRates).map(it -> it == rate ? it : 0).toArray();
        return new Outlook(rates, velocity, bodies, distances, dissipation);
    }

    /** Returns the largest speed along the modes. */
    public double growthSpeed() {
        return IntStream.range(0, growthVelocity.length / 3)
                .mapToDouble(vertex -> Vector3.at(growthVelocity, vertex).length())
                .max()
                .orElse(0);
    }
}
