package org.surfaceflow.simulation.control;

import java.util.Optional;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/** What step control asks about contacts and necks. */
public interface Singularities {
    /** Returns where the surface would pass through itself if it moved to {@code next}. */
    Optional<Vector3> contactOn(Surface next);

    /** Returns whether the present surface has a neck that can be cut near a place. */
    boolean hasNeckNear(Vector3 place);

    /** Returns whether the present surface is a thin tube at a place. */
    boolean isTubeAt(Vector3 place);
}
