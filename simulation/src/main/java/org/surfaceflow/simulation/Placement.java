package org.surfaceflow.simulation;

import org.surfaceflow.discretization.Archive;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/**
 * Where the user's surface lies. A run works about the origin, where coordinates have the most digits. It need not
 * scale: floating point is indifferent to units, and every threshold is relative to the surface's size.
 */
record Placement(Vector3 centre) {
    Surface toRun(Surface surface) {
        return surface.map(point -> point.minus(centre));
    }

    Surface toUser(Surface surface) {
        return surface.map(this::toUser);
    }

    Vector3 toUser(Vector3 point) {
        return point.plus(centre);
    }

    void save(Archive archive) {
        archive.put("centre", new double[] {centre.x(), centre.y(), centre.z()});
    }

    static Placement restore(Archive archive) {
        return new Placement(Vector3.at(archive.numbers("centre"), 0));
    }
}
