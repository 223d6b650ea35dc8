package org.surfaceflow.discretization.boundary;

import org.surfaceflow.geometry.Wall;

/**
 * A wall, as a step sees it.
 *
 * @param tension that of a facet of the surface parallel to the wall, by which the wall's energy is scaled
 */
public record Substrate(Wall wall, double tension) {
    /** Returns what a wetted area lowers the energy by. As a sine, it is exactly zero at 90 degrees. */
    public double wetting() {
        return tension * StrictMath.sin(Math.toRadians(90 - wall.contactAngle()));
    }
}
