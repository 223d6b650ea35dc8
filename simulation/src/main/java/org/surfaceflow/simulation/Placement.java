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
        return moved(surface, centre.times(-1));
    }

    Surface toUser(Surface surface) {
        return moved(surface, centre);
    }

    Vector3 toUser(Vector3 point) {
        return point.plus(centre);
    }

    private static Surface moved(Surface surface, Vector3 shift) {
        double[] positions = surface.positions();
        for (int i = 0; i < positions.length; i += 3) {
            positions[i] += shift.x();
            positions[i + 1] += shift.y();
            positions[i + 2] += shift.z();
        }
        return surface.withPositions(positions);
    }

    void save(Archive archive) {
        archive.put("centre", new double[] {centre.x(), centre.y(), centre.z()});
    }

    static Placement restore(Archive archive) {
        return new Placement(Vector3.at(archive.numbers("centre"), 0));
    }
}
