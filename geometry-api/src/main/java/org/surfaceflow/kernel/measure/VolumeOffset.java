package org.surfaceflow.kernel.measure;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.kernel.topology.Fans;

/**
 * Measures the volume of each body, and restores it by moving all the body's vertices one distance along their normals.
 * Pinned vertices stay, and the others on a rim stay on the wall. Volumes are either kept one by one, or pooled: then
 * only their sum is kept, by one distance for all.
 */
public final class VolumeOffset {
    /** The offset, over the size of the coordinates, that rounding can leave; with a wide margin. */
    private static final double ROUND_OFF = 1e-13;

    /** Of all the volume. A surface that has blown up has a large round-off, which must not excuse it. */
    private static final double MOST_DRIFT = 1e-6;

    /**
     * Of an open body's area to the power 3/2. A sheet may enclose nothing, so its errors are measured against this
     * too.
     */
    private static final double SHEET_VOLUME = 1e-3;

    private static final int MOST_NEWTON_STEPS = 8;

    private final Fans fans;
    private final int[] bodies;
    private final Loops loops;
    private final double[] gradient;
    private final double[] lengths;
    private final double[] shares;
    private final double[] volumes;

    /** By body, how fast its volume grows with the offset. That is about its area. */
    private final double[] rates;

    /** A vertex of each body: measuring from there keeps the digits of a small, far body. */
    private final int[] origins;

    /** By body, the part of its rate that comes from what may move. */
    private final double[] freeRates;

    private final List<int[]> rims;
    private final BitSet openBodies = new BitSet();
    private int[] pinned = {};
    private double[] freedom = {};
    private double[] wallNormal = new double[3];
    private @Nullable FacePlanes planes;

    /** Takes the body of each vertex, with the bodies numbered from 0. */
    public VolumeOffset(Fans fans, int[] bodies, Loops loops) {
        rims = fans.rims();
        rims.forEach(rim -> openBodies.set(bodies[rim[0]]));
        this.fans = fans;
        this.bodies = bodies;
        this.loops = loops;
        gradient = new double[3 * bodies.length];
        lengths = new double[bodies.length];
        shares = new double[bodies.length];
        origins = new int[Arrays.stream(bodies).max().orElseThrow() + 1];
        volumes = new double[origins.length];
        rates = new double[origins.length];
        freeRates = new double[origins.length];
        for (int vertex = 0; vertex < bodies.length; vertex++) {
            origins[bodies[vertex]] = vertex;
        }
    }

    /** Holds some vertices, and keeps the rims in the plane with a unit normal. Returns this. */
    public VolumeOffset restrict(int[] pinnedVertices, double x, double y, double z) {
        pinned = pinnedVertices;
        wallNormal = new double[] {x, y, z};
        return this;
    }

    /** Moves each vertex by its own multiple of the offset from now on, or all alike if given none. Returns this. */
    public VolumeOffset weigh(double[] multiples) {
        freedom = multiples;
        return this;
    }

    /** Stores the gradient of the volume at some vertices: a sixth of the sum of each fan's area normals. */
    public static void gradient(Fans fans, double[] x, double[] result, int from, int to) {
        int[] starts = fans.starts();
        int[] neighbours = fans.neighbours();
        for (int vertex = from; vertex < to; vertex++) {
            int i = 3 * vertex;
            double px = x[i], py = x[i + 1], pz = x[i + 2];
            int end = starts[vertex + 1];
            // An open fan starts from its own first neighbour, which adds nothing.
            int j = 3 * neighbours[fans.open()[vertex] ? starts[vertex] : end - 1];
            double ux = x[j] - px, uy = x[j + 1] - py, uz = x[j + 2] - pz;
            double nx = 0, ny = 0, nz = 0;
            for (int k = starts[vertex]; k < end; k++) {
                j = 3 * neighbours[k];
                double vx = x[j] - px, vy = x[j + 1] - py, vz = x[j + 2] - pz;
                nx += uy * vz - uz * vy;
                ny += uz * vx - ux * vz;
                nz += ux * vy - uy * vx;
                ux = vx;
                uy = vy;
                uz = vz;
            }
            result[i] = nx / 6;
            result[i + 1] = ny / 6;
            result[i + 2] = nz / 6;
        }
    }

    /** Returns a copy of each body's volume, as last measured. */
    public double[] volumes() {
        return volumes.clone();
    }

    /** Returns how fast a body's volume grew with the offset, as last measured. */
    public double rate(int body) {
        return rates[body];
    }

    /** Returns the sum of the volumes, as last measured. */
    public double total() {
        return CompensatedSum.of(volumes);
    }

    /** The volume is homogeneous of degree 3, so it is a third of Σ x·∇V. */
    public void measure(double[] x) {
        loops.forEach(bodies.length, (from, to) -> {
            gradient(fans, x, gradient, from, to);
            for (int vertex = from; vertex < to; vertex++) {
                int i = 3 * vertex;
                int origin = 3 * origins[bodies[vertex]];
                lengths[vertex] = length(gradient, vertex);
                shares[vertex] = (x[i] - x[origin]) * gradient[i]
                        + (x[i + 1] - x[origin + 1]) * gradient[i + 1]
                        + (x[i + 2] - x[origin + 2]) * gradient[i + 2];
            }
        });
        CompensatedSum[] sums = new CompensatedSum[volumes.length];
        Arrays.setAll(sums, body -> new CompensatedSum());
        Arrays.fill(rates, 0);
        for (int vertex = 0; vertex < bodies.length; vertex++) {
            sums[bodies[vertex]].add(shares[vertex]);
            rates[bodies[vertex]] += lengths[vertex];
        }
        rims.forEach(rim -> sums[bodies[rim[0]]].add(3 * RimCones.volume(rim, x, origins[bodies[rim[0]]])));
        Arrays.setAll(volumes, body -> sums[body].value() / 3);
        System.arraycopy(rates, 0, freeRates, 0, rates.length);
        if (!rims.isEmpty() || pinned.length > 0 || freedom.length > 0 || planes != null) {
            restrictGradient();
        }
    }

    private void restrictGradient() {
        for (int[] rim : rims) {
            for (int vertex : rim) {
                int i = 3 * vertex;
                double up =
                        gradient[i] * wallNormal[0] + gradient[i + 1] * wallNormal[1] + gradient[i + 2] * wallNormal[2];
                for (int axis = 0; axis < 3; axis++) {
                    gradient[i + axis] -= up * wallNormal[axis];
                }
                lengths[vertex] = length(gradient, vertex);
            }
        }
        for (int vertex = 0; planes != null && vertex < bodies.length; vertex++) {
            lengths[vertex] = planes.confine(gradient, 3 * vertex, vertex);
        }
        Arrays.stream(pinned).forEach(vertex -> lengths[vertex] = 0);
        Arrays.fill(freeRates, 0);
        for (int vertex = 0; vertex < bodies.length; vertex++) {
            freeRates[bodies[vertex]] += freedomAt(vertex) * lengths[vertex];
        }
    }

    private double freedomAt(int vertex) {
        return freedom.length == 0 ? 1 : freedom[vertex];
    }

    private double sheetVolume(int body) {
        return openBodies.get(body) ? SHEET_VOLUME * rates[body] * Math.sqrt(rates[body]) : 0;
    }

    /** Moves x until it has the target volumes, by Newton's method, and measures it. Returns the largest offset. */
    public double restore(double[] x, double[] targets, boolean pooled) {
        measure(x);
        double largest = 0;
        double[] offsets = new double[volumes.length];
        // Newton's method squares the error, so one below 1e-8 needs a single step.
        double error = 1;
        for (int step = 0; step < MOST_NEWTON_STEPS && error >= 1e-8; step++) {
            double shared = (CompensatedSum.of(targets) - total()) / CompensatedSum.of(freeRates);
            error = 0;
            for (int body = 0; body < offsets.length; body++) {
                offsets[body] =
                        freeRates[body] == 0 ? 0 : pooled ? shared : (targets[body] - volumes[body]) / freeRates[body];
                largest = Math.max(
                        largest, Math.abs(offsets[body]) * (freedom.length == 0 ? 1 : freeRates[body] / rates[body]));
                error = Math.max(
                        error,
                        Math.abs(offsets[body] * freeRates[body]) / (Math.abs(volumes[body]) + sheetVolume(body)));
            }
            if (error > 1e-15) {
                offset(x, offsets);
                measure(x);
            }
        }
        return largest;
    }

    /**
     * Restores each body's volume, and moves the vertices of flat faces only within their planes. If that would move a
     * vertex further than {@code most}, the flat faces take their share of the rest.
     */
    public void restoreWithinFlatFaces(double[] x, double[] targets, double most) {
        double[] start = x.clone();
        planes = new FacePlanes(fans, x);
        restore(x, targets, false);
        planes = null;
        boolean fallsShort = missedAt(x, targets, false) >= 0;
        for (int vertex = 0; vertex < bodies.length; vertex++) {
            double share = most / Math.sqrt(TriangleFormulas.squaredDistance(x, vertex, start, vertex));
            for (int i = 3 * vertex; i < 3 * vertex + 3 && share < 1; i++) {
                x[i] = start[i] + share * (x[i] - start[i]);
                fallsShort = true;
            }
        }
        if (fallsShort) {
            restore(x, targets, false);
        }
    }

    private void offset(double[] x, double[] offsets) {
        loops.forEach(bodies.length, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                double factor = lengths[vertex] > 0 ? freedomAt(vertex) * offsets[bodies[vertex]] / lengths[vertex] : 0;
                for (int i = 3 * vertex; i < 3 * vertex + 3; i++) {
                    x[i] += factor * gradient[i];
                }
            }
        });
    }

    /** Returns a vertex of a body whose volume, as last measured at x, is not its target to round-off; or else -1. */
    public int missedAt(double[] x, double[] targets, boolean pooled) {
        if (pooled) {
            double missed = Math.abs(CompensatedSum.of(targets) - total());
            return missed <= CompensatedSum.of(slack(x, targets)) ? -1 : origins[0];
        }
        return missedBodies(x, targets).stream()
                .map(body -> origins[body])
                .findFirst()
                .orElse(-1);
    }

    /** Returns all such bodies, if each is to have its own volume. */
    public BitSet missedBodies(double[] x, double[] targets) {
        double[] slack = slack(x, targets);
        BitSet missed = new BitSet();
        for (int body = 0; body < slack.length; body++) {
            missed.set(body, !(Math.abs(targets[body] - volumes[body]) <= slack[body]));
        }
        return missed;
    }

    private double[] slack(double[] x, double[] targets) {
        double most = MOST_DRIFT
                * IntStream.range(0, targets.length)
                        .mapToDouble(body -> Math.abs(targets[body]) + sheetVolume(body))
                        .sum();
        double[] slack = new double[volumes.length];
        Arrays.setAll(
                slack,
                body -> Math.min(most, ROUND_OFF * (length(x, origins[body]) + Math.sqrt(rates[body])) * rates[body]));
        return slack;
    }

    private static double length(double[] vectors, int index) {
        double x = vectors[3 * index], y = vectors[3 * index + 1], z = vectors[3 * index + 2];
        return Math.sqrt(x * x + y * y + z * z);
    }
}
