package org.surfaceflow.simulation;

import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.Wall;

/**
 * Where the user's surface lies. A run works about the origin, where coordinates have the most digits. It need not
 * scale: floating point is indifferent to units, and every threshold is relative to the surface's size.
 */
record Placement(Vector3 centre) {
    /**
     * Centres a surface. On a wall the origin lies on that; and along no axis may the shift change the bits of a pin.
     */
    static Placement of(Surface surface, @Nullable Wall wall) {
        Vector3 centre = wall == null ? surface.centroid() : wall.atHeight(surface.centroid(), 0);
        double[] shift = {centre.x(), centre.y(), centre.z()};
        double[] positions = surface.positions();
        for (int i = 0; i < positions.length; i++) {
            if (surface.isPinned(i / 3) && (positions[i] - shift[i % 3]) + shift[i % 3] != positions[i]) {
                // The shift is exact far from the origin, so here it would gain no digits.
                shift[i % 3] = 0;
            }
        }
        return new Placement(Vector3.at(shift, 0));
    }

    Wall toRun(Wall wall) {
        return new Wall(wall.normal(), -wall.heightOf(centre), wall.contactAngle());
    }

    Surface toRun(Surface surface) {
        return surface.map(point -> point.minus(centre));
    }

    Surface toUser(Surface surface) {
        return surface.map(this::toUser);
    }

    Vector3 toUser(Vector3 point) {
        return point.plus(centre);
    }
}
