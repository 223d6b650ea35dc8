package org.surfaceflow.simulation;

import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.SurfaceState;
import org.surfaceflow.discretization.Trial;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.fields.Origins;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.simulation.checkpoint.StoredFields;
import org.surfaceflow.simulation.control.Outcome;
import org.surfaceflow.simulation.tracking.BodyNumbers;
import org.surfaceflow.simulation.tracking.Coarseness;

/**
 * What a run has left behind it up to one moment, for its user. No step depends on it. Immutable.
 *
 * @param input in the user's place, with its fields; a checkpoint of the first release has none
 * @param origins of the vertices, if the input has fields
 * @param distance that the surface has moved along its normals, as the sum of each step's root mean square
 * @param sampledTime at which the coarseness was last added to
 */
record Trail(
        @Nullable Surface input,
        @Nullable Origins origins,
        BodyNumbers bodies,
        double distance,
        Coarseness coarseness,
        double sampledTime) {

    /** A look at the mesh costs about an iteration, and it changes little in a few steps. */
    private static final int STEPS_PER_SAMPLE = 4;

    static Trail startingAt(Surface input) {
        return new Trail(
                input,
                input.fields().isEmpty() ? null : Origins.of(input),
                BodyNumbers.of(input.connectivity().componentCount()),
                0,
                Coarseness.UNKNOWN,
                0);
    }

    Trail afterStep(SurfaceState before, Outcome.Taken step) {
        Trial.Solved trial = step.trial();
        boolean samples = step.number() % STEPS_PER_SAMPLE == 1;
        return new Trail(
                input,
                origins != null && origins.areFollowed()
                        ? origins.afterStep(before.surface(), step.surface())
                        : origins,
                bodies,
                distance + trial.speed() * trial.request().tau(),
                samples
                        ? coarseness.plus(step.surface(), trial.next().normalVelocity(), step.time() - sampledTime)
                        : coarseness,
                samples ? step.time() : sampledTime);
    }

    Trail onNewMesh(Surface old, Remeshed fresh) {
        return new Trail(
                input,
                origins != null && origins.areFollowed()
                        ? origins.onNewMesh(old, fresh.surface(), fresh.ancestors())
                        : origins,
                bodies.after(old, fresh),
                distance,
                coarseness,
                sampledTime);
    }

    /** Gives the surface of this moment the input's fields. */
    Surface withFields(Surface surface) {
        return origins == null ? surface : origins.withFields(surface);
    }

    void save(Archive archive) {
        archive.put("bodies", bodies.numbers())
                .put("unusedBody", bodies.unused())
                .put("distance", distance)
                .put("turns", coarseness.turns())
                .put("swept", coarseness.swept())
                .put("sampledTime", sampledTime);
        if (input != null) {
            archive.section("input").putSurface(input);
            StoredFields.save(input.fields(), archive.section("input"));
        }
        if (origins != null) {
            archive.put("origins", origins.points()).put("normals", origins.normals());
        }
    }

    /** A run of the first release starts its trail where it is. */
    static Trail restore(Archive archive, int componentCount, double time) {
        if (!archive.has("bodies")) {
            return new Trail(null, null, BodyNumbers.of(componentCount), 0, Coarseness.UNKNOWN, time);
        }
        Archive saved = archive.section("input");
        Surface input = saved.has("positions") ? saved.surface().withFields(StoredFields.restore(saved)) : null;
        return new Trail(
                input,
                input != null && archive.has("origins")
                        ? Origins.of(input).restored(archive.numbers("origins"), archive.numbers("normals"))
                        : null,
                new BodyNumbers(archive.get("bodies", int[].class), archive.count("unusedBody")),
                archive.number("distance"),
                new Coarseness(archive.number("turns"), archive.number("swept")),
                archive.number("sampledTime"));
    }
}
