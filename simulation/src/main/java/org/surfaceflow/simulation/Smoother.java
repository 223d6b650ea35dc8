package org.surfaceflow.simulation;

import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.simulation.smoothing.Goal;
import org.surfaceflow.simulation.smoothing.UsualLength;

/**
 * Smooths a surface over a length, and keeps each body's volume to round-off.
 *
 * <pre>{@code
 * Surface smooth = Smoother.create().length(4).smooth(scan).surface();
 * }</pre>
 *
 * <p>It runs surface diffusion, on the default back end. A ripple of wavelength L fades to 1/e, shorter ones go, and
 * one of 2 L keeps 93%. Where a body or a gap is thin, the length is shorter. So every body, cavity, handle and thin
 * part stays, nothing newly crosses, and a sound mesh keeps its triangles. Rims and pinned vertices stay where they
 * are. Immutable.
 */
public final class Smoother {
    private final double length;
    private final TopologyMode topology;
    private final double maxDistance;
    private final int threads;
    private final @Nullable ObjDoubleConsumer<Step> listener;

    private Smoother(
            double length,
            TopologyMode topology,
            double maxDistance,
            int threads,
            @Nullable ObjDoubleConsumer<Step> listener) {
        if (topology == TopologyMode.FREE && Double.isFinite(maxDistance)) {
            throw new IllegalArgumentException("a largest distance cannot be kept while the topology is free");
        }
        this.length = length;
        this.topology = topology;
        this.maxDistance = maxDistance;
        this.threads = threads;
        this.listener = listener;
    }

    /**
     * Returns a smoother over five edges, which are those across the slices if these are thick, but over no more than
     * the surface's size.
     */
    public static Smoother create() {
        return new Smoother(
                0,
                TopologyMode.KEEP,
                Double.POSITIVE_INFINITY,
                Runtime.getRuntime().availableProcessors(),
                null);
    }

    /** Returns a copy that smooths over this length, in the surface's units. */
    public Smoother length(double wavelength) {
        return new Smoother(Settings.positive("the length", wavelength), topology, maxDistance, threads, listener);
    }

    /** Returns a copy that may change the topology this far. By default it keeps it. */
    public Smoother topology(TopologyMode mode) {
        return new Smoother(length, mode, maxDistance, threads, listener);
    }

    /**
     * Returns a copy after which no point of either surface lies farther than this from the other.
     *
     * @throws IllegalArgumentException if the topology is {@link TopologyMode#FREE}
     */
    public Smoother maxDistance(double distance) {
        return new Smoother(length, topology, Settings.positive("the largest distance", distance), threads, listener);
    }

    /** Returns a copy that uses at most so many threads. The result is the same for any number. */
    public Smoother threads(int count) {
        return new Smoother(
                length, topology, maxDistance, (int) Settings.positive("the number of threads", count), listener);
    }

    /** Returns a copy that tells a listener of the start and of every step, with the share of the work that is done. */
    public Smoother onProgress(ObjDoubleConsumer<Step> progress) {
        return new Smoother(length, topology, maxDistance, threads, progress);
    }

    /**
     * Returns the smoothed surface, and what has changed.
     *
     * @throws IllegalArgumentException if the length is so short that a mesh which resolves it cannot fit into the
     *     heap, or if a triangle has no area and cannot be mended
     * @throws IllegalStateException if the thread is interrupted, or if the topology is free and the flow could not be
     *     followed to its end
     */
    public Smoothed smooth(Surface surface) {
        Goal goal =
                new Goal(length > 0 ? length : UsualLength.of(surface), maxDistance, topology == TopologyMode.SIMPLIFY);
        if (goal.outdoes(surface)) {
            Heap.FOR_A_RUN.requireRoom(
                    "smoothing over the length " + Text.number(goal.length()),
                    Scales.vertexCount(surface.area(), goal.length() / 5),
                    "a longer one, in the mesh's units");
        }
        try (Workers workers = new Workers(threads)) {
            workers.sizeFor(surface.vertexCount());
            Smoothed.Flowed flowed = topology == TopologyMode.FREE
                    ? FreeSmoothing.of(surface, goal, threads, listener)
                    : new GentleSmoothing(surface, goal.within(surface), workers, listener).finish();
            return new Smoothed(surface, goal.length(), flowed, workers);
        }
    }
}
