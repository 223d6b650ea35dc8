package org.surfaceflow.remeshing.mesh;

import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.TriangleFormulas;

/** A triangle in space. With two equal corners it is a segment. */
public record Triangle(Vector3 a, Vector3 b, Vector3 c) {
    public static Triangle of(Surface surface, int triangle) {
        Connectivity mesh = surface.connectivity();
        return new Triangle(
                surface.position(mesh.corner(triangle, 0)),
                surface.position(mesh.corner(triangle, 1)),
                surface.position(mesh.corner(triangle, 2)));
    }

    /** Returns the circumradius over the inradius. */
    public static double sigma(Vector3 p, Vector3 q, Vector3 r) {
        return TriangleFormulas.sigma(
                q.x() - p.x(), q.y() - p.y(), q.z() - p.z(), r.x() - p.x(), r.y() - p.y(), r.z() - p.z());
    }

    /** Returns the unit normal, or zero without an area. */
    public Vector3 normal() {
        return b.minus(a).cross(c.minus(a)).unit();
    }

    public Vector3 centroid() {
        return a.plus(b).plus(c).times(1.0 / 3);
    }

    /** Returns the distance from the centroid to the farthest corner. */
    public double radius() {
        Vector3 centre = centroid();
        return Math.max(
                a.minus(centre).length(),
                Math.max(b.minus(centre).length(), c.minus(centre).length()));
    }

    /** Returns the distance of a point from this triangle's plane. */
    public double heightOf(Vector3 point) {
        return Math.abs(point.minus(a).dot(normal()));
    }

    /** Returns whether another triangle looks at this one, and lies in front of its middle within a distance. */
    public boolean faces(Triangle other, double distance) {
        Vector3 across = other.nearest(centroid()).minus(centroid());
        return normal().dot(other.normal()) < -0.7 && across.length() < distance && across.dot(normal()) >= 0;
    }

    public boolean sharesCorner(Triangle other) {
        return hasCorner(other.a) || hasCorner(other.b) || hasCorner(other.c);
    }

    private boolean hasCorner(Vector3 point) {
        return a.equals(point) || b.equals(point) || c.equals(point);
    }

    public double squaredDistance(Vector3 point) {
        Vector3 p = point.minus(a);
        Vector3 u = b.minus(a);
        Vector3 v = c.minus(a);
        return TriangleFormulas.squaredDistance(p.x(), p.y(), p.z(), u.x(), u.y(), u.z(), v.x(), v.y(), v.z());
    }

    /** Returns the point of this triangle that is nearest to another. */
    public Vector3 nearest(Vector3 point) {
        Vector3 normal = normal();
        if (b.minus(a).cross(point.minus(a)).dot(normal) > 0
                && c.minus(b).cross(point.minus(b)).dot(normal) > 0
                && a.minus(c).cross(point.minus(c)).dot(normal) > 0) {
            return point.minus(normal.times(point.minus(a).dot(normal)));
        }
        return nearer(point, nearer(point, onSide(point, a, b), onSide(point, b, c)), onSide(point, c, a));
    }

    private static Vector3 onSide(Vector3 point, Vector3 from, Vector3 to) {
        Vector3 side = to.minus(from);
        return from.plus(
                side.times(TriangleFormulas.nearestShare(point.minus(from).dot(side), side.dot(side))));
    }

    private static Vector3 nearer(Vector3 point, Vector3 p, Vector3 q) {
        return p.minus(point).length() <= q.minus(point).length() ? p : q;
    }
}
