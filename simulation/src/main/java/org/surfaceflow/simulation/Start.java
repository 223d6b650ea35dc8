package org.surfaceflow.simulation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.advice.Advice;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.Wall;
import org.surfaceflow.simulation.boundary.Footing;
import org.surfaceflow.simulation.boundary.PinnedRims;
import org.surfaceflow.simulation.boundary.WallFinder;

/**
 * What a run starts from, in the user's place.
 *
 * @param surface with its rims pinned, or standing on the wall
 * @param changes what that has done to the volume
 */
record Start(Surface surface, Surface reference, @Nullable Wall wall, List<String> changes) {
    private static final double USUAL_ANGLE = 90;

    Start(Surface surface, Surface reference, @Nullable Wall wall) {
        this(surface, reference, wall, List.of());
    }

    /** Fits an input to the boundary that was chosen, or refuses it. */
    static Start of(Surface input, Surface reference, Settings settings) {
        return switch (settings.boundary) {
            case CLOSED -> new Start(requireClosed(input), reference, null);
            case PINNED -> new Start(PinnedRims.of(input), reference, null);
            case WALL -> {
                double angle = settings.contactAngle > 0 ? settings.contactAngle : USUAL_ANGLE;
                double[] plane = settings.plane;
                Footing footing = Footing.of(
                        input,
                        reference,
                        plane.length > 0
                                ? new Wall(Vector3.at(plane, 0), plane[3], angle)
                                : WallFinder.under(input, angle));
                yield new Start(footing.surface(), footing.reference(), footing.wall(), footing.changes());
            }
        };
    }

    private static Surface requireClosed(Surface input) {
        List<int[]> rims = input.connectivity().rims();
        if (!rims.isEmpty()) {
            throw new IllegalArgumentException("the surface is open, with a rim at " + input.position(rims.get(0)[0])
                    + "; " + Advice.PIN_RIMS + ", or " + Advice.SLIDE_ON_WALL);
        }
        return input;
    }
}
