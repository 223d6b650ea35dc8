package org.surfaceflow.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.remeshing.topology.Speck;
import org.surfaceflow.simulation.mesh.Fineness;
import org.surfaceflow.simulation.smoothing.Goal;
import org.surfaceflow.simulation.smoothing.Motion;

/** Smooths by an ordinary run of surface diffusion, which cuts necks and merges at contacts. */
final class FreeSmoothing implements FlowProvider {
    /** Of the length: the error that a step may have. */
    private static final double STEP_ERROR = 0.01;

    /** The result may have this many times the vertices that it began with, besides a ball for each body. */
    private static final double MOST_GROWTH = 1.25;

    private FreeSmoothing() {}

    static Smoothed.Flowed of(Surface surface, Goal goal, int threads, @Nullable ObjDoubleConsumer<Step> listener) {
        double edge = goal.outdoes(surface)
                ? Math.min(goal.length() / 3, goal.coarsestEdge(surface))
                : Scales.edgeOf(surface);
        Simulation simulation = Simulation.of(surface)
                .flow(new FreeSmoothing())
                .atContact(ContactMode.MERGE)
                .boundary(BoundaryMode.PINNED)
                .accuracy(
                        Math.max(Settings.FINEST_ACCURACY, Math.min(0.01, STEP_ERROR * goal.length() / surface.size())))
                .edgeLength(edge)
                .threads(threads);
        try (Run run = simulation.start(End.time(goal.time()))) {
            if (listener != null) {
                run.observe(step -> listener.accept(step, run.progress().orElseThrow()));
            }
            Result result = run.finish();
            if (result.status() != Status.FINISHED && result.status() != Status.EQUILIBRIUM) {
                throw new IllegalStateException("smoothing did not reach its end. " + result.message());
            }
            // A smoother is there for what its mesh does not resolve.
            List<String> warnings = new ArrayList<>(result.warnings());
            warnings.remove(Fineness.TOO_COARSE);
            return new Smoothed.Flowed(
                    coarsened(result.surface(), surface, edge), result.events(), List.copyOf(warnings), 0);
        }
    }

    /** Takes out the vertices that following the necks and contacts has added, as far as the shape allows. */
    private static Surface coarsened(Surface result, Surface input, double edge) {
        double wanted = MOST_GROWTH * Scales.vertexCount(input.area(), edge)
                + Speck.VERTICES * (input.connectivity().componentCount() - 1);
        try {
            return result.vertexCount() > wanted
                    ? Remesher.create().maxVertices((int) wanted).remesh(result)
                    : result;
        } catch (IllegalArgumentException needsThemAll) {
            return result;
        }
    }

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
        return Motion.DIFFUSION;
    }
}
