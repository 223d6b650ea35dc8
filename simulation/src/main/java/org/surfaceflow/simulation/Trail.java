package org.surfaceflow.simulation;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.Trial;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.fields.Origins;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.simulation.checkpoint.StoredFields;

/**
 * What a run has left behind it up to one moment, for its user. No step depends on it. Immutable.
 *
 * @param input in the user's place, with its fields; a checkpoint of format version 1 has none
 * @param origins of the vertices, if the input has fields
 * @param distance that the surface has moved along its normals, as the sum of each step's root mean square
 */
record Trail(@Nullable Surface input, @Nullable Origins origins, BodyNumbers bodies, double distance) {

    static Trail startingAt(Surface input) {
        return new Trail(
                input,
                input.fields().isEmpty() ? null : Origins.of(input),
                BodyNumbers.of(input.connectivity().componentCount()),
                0);
    }

    Trail afterStep(Supplier<Surface> before, Supplier<Surface> after, Trial.Solved trial) {
        Origins next = followed(old -> old.afterStep(before.get(), after.get()));
        return new Trail(
                input, next, bodies, distance + trial.speed() * trial.request().tau());
    }

    Trail onNewMesh(Surface old, Remeshed fresh) {
        Origins next = followed(known -> known.onNewMesh(old, fresh.surface(), fresh.ancestors()));
        return new Trail(input, next, bodies.after(old, fresh), distance);
    }

    private @Nullable Origins followed(UnaryOperator<Origins> change) {
        return origins != null && origins.areFollowed() ? change.apply(origins) : origins;
    }

    /** Gives the surface of this moment the input's fields. */
    Surface withFields(Surface surface) {
        return origins == null ? surface : origins.withFields(surface);
    }

    void save(Archive archive) {
        archive.put("bodies", bodies.numbers())
                .put("unusedBody", bodies.unused())
                .put("distance", distance);
        if (input != null) {
            archive.section("input").putSurface(input);
            StoredFields.save(input.fields(), archive.section("input"));
        }
        if (origins != null) {
            archive.put("origins", origins.points()).put("normals", origins.normals());
        }
    }

    static Trail restore(Archive archive) {
        Archive saved = archive.section("input");
        Surface input = saved.has("positions") ? saved.surface().withFields(StoredFields.restore(saved)) : null;
        return new Trail(
                input,
                input != null && archive.has("origins")
                        ? Origins.of(input).restored(archive.numbers("origins"), archive.numbers("normals"))
                        : null,
                new BodyNumbers(archive.get("bodies", int[].class), archive.count("unusedBody")),
                archive.number("distance"));
    }
}
