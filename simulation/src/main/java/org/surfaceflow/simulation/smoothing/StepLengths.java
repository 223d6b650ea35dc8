package org.surfaceflow.simulation.smoothing;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The lengths of a smoother's steps. They are backward Euler steps, which damp every ripple however rough the mesh is,
 * and grow from the time scale of its edges.
 */
public final class StepLengths {
    /** In fourth powers of the mean edge: about the time in which the shortest waves fade, and the least step. */
    private static final double FIRST = 0.02;

    /** From step to step. The shortest wave that is left then grows by √2. */
    private static final double GROWTH = 4;

    /** The last two steps are equal, and the one before them is this share of each. */
    private static final double SHORT = 0.2;

    /** The phase of a wave of three edges, along one. The mesh holds no shorter wave. */
    private static final double MOST_PHASE = 2.1;

    private StepLengths() {}

    /**
     * Such a step leaves 1/(1 + λτ) of a ripple, which is more than the flow does, and a mesh slows a wave of few edges
     * down. So the steps add up to more than the flow's time: to just so much that they leave 1/e of a ripple of the
     * goal's length.
     */
    public static double[] of(Goal goal, double edge) {
        double phase = Math.min(MOST_PHASE, 2 * Math.PI * edge / goal.length());
        // The lumped mass lowers the Laplacian of a wave by phase²/16.
        double time = goal.time() * Math.exp(phase * phase / 8);
        double least = FIRST * Math.pow(edge, 4) / time;
        double[] shares = DoubleStream.concat(
                        DoubleStream.of(1, 1),
                        DoubleStream.iterate(SHORT, share -> share == SHORT || share > least, share -> share / GROWTH))
                .sorted()
                .toArray();
        // A fixed-point iteration for the unit at which the factors 1 + λτ of all steps multiply to e.
        double unit = 1;
        for (int round = 0; round < 20; round++) {
            double tried = unit;
            unit /= Arrays.stream(shares)
                    .map(share -> Math.log1p(tried * share))
                    .sum();
        }
        double longest = unit * time;
        return Arrays.stream(shares).map(share -> share * longest).toArray();
    }
}
