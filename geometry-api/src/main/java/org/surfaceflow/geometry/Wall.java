package org.surfaceflow.geometry;

/**
 * A plane that a surface stands on, and how well it is wetted. The wetted part has the energy −γ cos θ for each unit of
 * its area, where γ is the tension of a facet parallel to the plane.
 *
 * @param normal the unit normal, which points to the side where the surface is
 * @param offset the plane holds the points x with normal · x = offset
 * @param contactAngle Young's angle θ in degrees, measured through the body
 */
public record Wall(Vector3 normal, double offset, double contactAngle) {
    /** Returns the distance of a point from the plane, which is negative behind it. */
    public double heightOf(Vector3 point) {
        return normal.dot(point) - offset;
    }

    /** Returns the point at a height over another's foot on the plane. Along an axis, the foot is exact. */
    public Vector3 atHeight(Vector3 point, double height) {
        return point.minus(normal.times(normal.dot(point))).plus(normal.times(offset + height));
    }
}
