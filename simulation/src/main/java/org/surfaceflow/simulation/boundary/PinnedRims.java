package org.surfaceflow.simulation.boundary;

import java.util.Set;
import java.util.stream.Collectors;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.mesh.Bodies;

/** Pins the rims of a surface, and lets them go again. */
public final class PinnedRims {
    private PinnedRims() {}

    /**
     * Pins every rim, and whatever else lies at a rim's vertex: a sheet that was parted there must not slip past it.
     */
    public static Surface of(Surface surface) {
        Set<Vector3> places = Bodies.onRims(surface).mapToObj(surface::position).collect(Collectors.toSet());
        return places.isEmpty()
                ? surface
                : surface.pinning(vertex -> surface.isPinned(vertex) || places.contains(surface.position(vertex)));
    }

    /** Returns a result without pins, unless the input that it was made from had some of its own. */
    public static Surface released(Surface result, Surface input) {
        return input.hasPins() ? result : result.pinning(vertex -> false);
    }
}
