package org.surfaceflow.simulation;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ObjDoubleConsumer;
import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.remeshing.topology.Speck;

/**
 * Smooths a surface over a length, and keeps each body's volume to round-off.
 *
 * <pre>{@code
 * Surface smooth = Smoother.create().length(4).smooth(scan).surface();
 * }</pre>
 *
 * <p>It runs surface diffusion, on the default back end, to the time (L/2π)⁴. A ripple of wavelength L
 * then has faded to 1/e, shorter ones have gone, and one of 2 L keeps 94%. Bodies that meet merge, and rims and pinned
 * vertices stay where they are. The result has fair triangles, about as many as the input, and does not cross itself
 * except beside pins. Immutable.
 */
public final class Smoother {
    /** The usual length, in edges. It takes away the steps of voxels, and little else. */
    private static final double USUAL_EDGES = 5;

    /** A mesh with edges of over half the length cannot hold a ripple of it, and gets edges of a third. */
    private static final double COARSEST_EDGE = 0.5;

    private static final double REFINED_EDGE = 1.0 / 3;

    /** Of the surface's size. A sphere needs about 120 vertices to look like one. */
    private static final double ROUND_EDGE = 0.35;

    /** Of the length: the error that a step may have, and how far the first mesh may lie from a poor input. */
    private static final double STEP_ERROR = 0.01;

    static final double SHAPE_TOLERANCE = 0.025;

    /** A faint ripple has no error to speak of, and must still fade as it should. */
    static final int FEWEST_STEPS = 10;

    /** The result is coarsened if it has this many times the input's vertices, besides a ball for each body. */
    private static final double MOST_GROWTH = 1.25;

    private final double length;
    private final int threads;
    private final ObjDoubleConsumer<Step> listener;

    private Smoother(double length, int threads, ObjDoubleConsumer<Step> listener) {
        this.length = length;
        this.threads = threads;
        this.listener = listener;
    }

    /** Returns a smoother over five of the surface's mean edges, but over no more than its size. */
    public static Smoother create() {
        return new Smoother(0, Runtime.getRuntime().availableProcessors(), (step, share) -> {});
    }

    /** Returns a copy that smooths over this length, in the surface's units. */
    public Smoother length(double wavelength) {
        return new Smoother(Settings.positive("the length", wavelength), threads, listener);
    }

    /** Returns a copy that uses at most so many threads. The result is the same for any number. */
    public Smoother threads(int count) {
        return new Smoother(length, (int) Settings.positive("the number of threads", count), listener);
    }

    /** Returns a copy that tells a listener of the start and of every step, with the {@link Run#progress}. */
    public Smoother onProgress(ObjDoubleConsumer<Step> progress) {
        return new Smoother(length, threads, progress);
    }

    /**
     * Returns the smoothed surface, and what has changed.
     *
     * @throws IllegalArgumentException if the length is so short that a mesh which resolves it cannot fit into the heap
     * @throws IllegalStateException if the thread is interrupted, or the flow could not be followed to its end
     */
    public Smoothed smooth(Surface surface) {
        double edge = Scales.edgeFor(surface.area(), surface.vertexCount());
        double wavelength = length > 0 ? length : Math.min(USUAL_EDGES * edge, surface.size());
        double newEdge = Math.min(
                edge > COARSEST_EDGE * wavelength ? REFINED_EDGE * wavelength : edge, ROUND_EDGE * surface.size());
        if (!Heap.FOR_A_RUN.hasRoom(surface, newEdge)) {
            throw new IllegalArgumentException(
                    "smoothing over the length " + Text.number(wavelength) + " takes about "
                            + Text.rough(Scales.vertexCount(surface.area(), newEdge))
                            + " vertices, more than the heap holds; choose a longer one, in the mesh's units, or a larger heap");
        }
        double time = Math.pow(wavelength / (2 * Math.PI), 4);
        Simulation simulation = Simulation.of(surface).flow(new Diffusion()).altered(settings -> {
            settings.atContact = ContactMode.MERGE;
            settings.boundary = BoundaryMode.PINNED;
            // The multiplier costs iterations, and on a rough surface it is soon dropped anyway.
            settings.energy = EnergyMode.MONOTONE;
            settings.accuracy = Math.min(0.01, STEP_ERROR * wavelength / surface.size());
            settings.smoothing = wavelength;
            settings.edgeLength = newEdge;
        });
        AtomicReference<Run> started = new AtomicReference<>();
        try (Run run = simulation
                .threads(threads)
                .observe(step -> listener.accept(
                        step, Objects.requireNonNull(started.get()).progress().orElseThrow()))
                .start(End.time(time))) {
            started.set(run);
            requireEnd(run.finish());
            double vertices = MOST_GROWTH
                            * Math.max(
                                    surface.vertexCount(),
                                    Scales.vertexCount(surface.area(), ROUND_EDGE * surface.size()))
                    + Speck.VERTICES * (surface.connectivity().componentCount() - 1);
            // An input with edges longer than the length has too few vertices to show the result.
            int goal = edge > wavelength ? Integer.MAX_VALUE : (int) vertices;
            return new Smoothed(surface, wavelength, requireEnd(run.coarsened(goal)));
        }
    }

    private static Result requireEnd(Result result) {
        if (result.status() != Status.FINISHED && result.status() != Status.EQUILIBRIUM) {
            throw new IllegalStateException("smoothing did not reach its end. " + result.message());
        }
        return result;
    }

    /** Smoothing is defined by this flow, whatever plugins are installed. */
    private static final class Diffusion implements FlowProvider {
        @Override
        public String name() {
            return "smoothing";
        }

        @Override
        public String description() {
            return "The normal speed is the Laplacian of the mean curvature.";
        }

        @Override
        public Flow create(Arguments arguments) {
            return Flow.of(Energy.area(), VelocityTerm.of(4, 1, Operators::stiffnessTimes))
                    .conserving(Conservation.COMPONENT_VOLUMES);
        }
    }
}
