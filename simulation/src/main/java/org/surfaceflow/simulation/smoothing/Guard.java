package org.surfaceflow.simulation.smoothing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.kernel.measure.TriangleFormulas;
import org.surfaceflow.remeshing.mesh.Bodies;

/**
 * Keeps the smoother's guarantee while one mesh moves. Where a motion makes sheets cross, carries a body through a
 * wall, ruins a triangle or goes too far, it is taken back there; the rest of the body then makes up its volume.
 *
 * <p>This always ends. Each round holds more vertices, and with all of them held the surface is the sound one that the
 * motion began with.
 */
public final class Guard {
    /** The rings of neighbours over which a motion is let go again, so that no kink is left. */
    private static final int FADING_RINGS = 2;

    /** A body whose volume cannot be restored moves half as far, and below this share not at all. */
    private static final double LEAST_SHARE = 0.1;

    /** No motion may take a triangle beyond this sigma, where it would spoil the next step. */
    private static final double RUINED = 50;

    private final Surface mesh;
    private final Gauge gauge;
    private final double[] start;

    /** How far each vertex may go from its start. */
    private final double[] leashes;

    /** How often the other bodies enclose each. */
    private final int[] depths;

    private @Nullable BitSet crossed;

    Guard(Surface mesh, Gauge gauge, double[] leashes) {
        this.mesh = mesh;
        this.gauge = gauge;
        this.leashes = leashes;
        start = mesh.positions();
        depths = gauge.depths(start);
    }

    /**
     * Returns the vertices at which the mesh crossed from the start. Those crossings may stay, and shift by an edge.
     */
    BitSet crossed() {
        if (crossed == null) {
            crossed = gauge.crossings(start, true, vertex -> false);
        }
        return crossed;
    }

    /** Returns one of them, if a search has met it. */
    public OptionalInt knownCrossing() {
        return crossed == null ? OptionalInt.empty() : crossed.stream().findFirst();
    }

    /** Returns the share of its leash that a vertex has left. */
    double room(double[] x, int vertex) {
        return leashes[vertex] == Double.POSITIVE_INFINITY ? 1 : Math.max(0, 1 - way(x, vertex) / leashes[vertex]);
    }

    private double way(double[] x, int vertex) {
        return Math.sqrt(TriangleFormulas.squaredDistance(x, vertex, start, vertex));
    }

    /**
     * Returns as much of a step as may stay, with the volumes restored.
     *
     * @param unsettled the vertices at which the step's iteration has not converged
     * @param freedom the share of an offset that each vertex takes
     */
    double[] afterStep(double[] before, double[] after, BitSet unsettled, double[] freedom) {
        double[] shares = ones();
        hold(unsettled, 0, shares);
        return allowed(before, after, partOf(before, after, shares, freedom), shares, freedom, false);
    }

    /** The same for all steps together, with the search that misses no crossing. */
    double[] atEnd(double[] after, double[] freedom) {
        return allowed(start, after, after, ones(), freedom, true);
    }

    private double[] ones() {
        double[] shares = new double[leashes.length];
        Arrays.fill(shares, 1);
        return shares;
    }

    private double[] allowed(
            double[] before, double[] after, double[] first, double[] shares, double[] freedom, boolean thorough) {
        double[] x = first;
        for (int round = 0; ; round++) {
            BitSet faults = gauge.crossings(x, thorough, vertex -> crossed().get(vertex));
            faults.or(passages(before, x));
            faults.or(gauge.squeezed(before, x, RUINED));
            if (faults.stream().allMatch(vertex -> shares[vertex] == 0)) {
                return x;
            }
            // Faults that go on spreading are given a wider berth each time.
            hold(faults, round / 2, shares);
            x = partOf(before, after, shares, freedom);
        }
    }

    private void hold(BitSet vertices, int rings, double[] shares) {
        BitSet near = vertices;
        for (int ring = -rings; ring <= FADING_RINGS; ring++) {
            double share = Math.max(0, ring / (FADING_RINGS + 1.0));
            near.stream().forEach(vertex -> shares[vertex] = Math.min(shares[vertex], share));
            near = gauge.widened(near);
        }
    }

    /** Returns the vertices that may have taken a small body through a wall, which leaves no crossing. */
    private BitSet passages(double[] before, double[] x) {
        int[] now = gauge.depths(x);
        BitSet near = new BitSet();
        for (int body = 0; body < now.length; body++) {
            if (now[body] != depths[body]) {
                near.or(gauge.sweeping(body, before, x));
            }
        }
        return near;
    }

    /** Returns the surface that has gone a share of each vertex's way, within the leashes and with its volumes. */
    private double[] partOf(double[] before, double[] after, double[] shares, double[] freedom) {
        while (true) {
            double[] x = new double[before.length];
            double[] weights = new double[shares.length];
            for (int vertex = 0; vertex < shares.length; vertex++) {
                for (int i = 3 * vertex; i < 3 * vertex + 3; i++) {
                    x[i] = shares[vertex] == 0 ? before[i] : before[i] + shares[vertex] * (after[i] - before[i]);
                }
                weights[vertex] = shares[vertex] * freedom[vertex] * room(x, vertex);
                // A vertex is drawn back to just within its leash, so that round-off does not leave it outside.
                double excess = Math.max(0, 1 - (1 - 1e-9) * leashes[vertex] / way(x, vertex));
                for (int i = 3 * vertex; i < 3 * vertex + 3 && shares[vertex] > 0 && excess > 0; i++) {
                    x[i] -= excess * (x[i] - start[i]);
                }
            }
            BitSet failed = gauge.restoreVolumes(x, weights);
            failed.or(Bodies.having(mesh, vertex -> !(way(x, vertex) <= leashes[vertex])));
            BitSet halved = gauge.where(vertex -> shares[vertex] > 0 && failed.get(gauge.bodies[vertex]));
            if (halved.isEmpty()) {
                return x;
            }
            halved.stream()
                    .forEach(vertex -> shares[vertex] = shares[vertex] < 2 * LEAST_SHARE ? 0 : shares[vertex] / 2);
        }
    }
}
