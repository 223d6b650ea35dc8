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
        // The normals are within 45 degrees of opposite, so the sides of a square groove do not count.
        return normal().dot(other.normal()) < -0.7 && across.length() < distance && across.dot(normal()) >= 0;
    }

    public double squaredDistance(Vector3 point) {
        return squaredDistance(point.x(), point.y(), point.z());
    }

    public double squaredDistance(double x, double y, double z) {
        double ux = b.x() - a.x(), uy = b.y() - a.y(), uz = b.z() - a.z();
        double vx = c.x() - a.x(), vy = c.y() - a.y(), vz = c.z() - a.z();
        return TriangleFormulas.squaredDistance(x - a.x(), y - a.y(), z - a.z(), ux, uy, uz, vx, vy, vz);
    }

    /** Returns the point of this triangle that is nearest to another. */
    public Vector3 nearest(Vector3 point) {
        Vector3 p = point.minus(a), u = b.minus(a), v = c.minus(a);
        double[] weights = new double[3];
        TriangleFormulas.nearestWeights(p.x(), p.y(), p.z(), u.x(), u.y(), u.z(), v.x(), v.y(), v.z(), weights);
        return a.plus(u.times(weights[1]).plus(v.times(weights[2])));
    }
}
