package org.surfaceflow.remeshing;

import org.surfaceflow.geometry.Vector3;

/** A triangle in space. With two equal corners it is a segment. */
record Facet(Vector3 a, Vector3 b, Vector3 c) {
    static Facet of(EditableMesh mesh, int edge) {
        return new Facet(
                mesh.position(mesh.origin(edge)), mesh.position(mesh.target(edge)), mesh.position(mesh.apex(edge)));
    }

    static Vector3 middle(Vector3 p, Vector3 q) {
        return p.plus(q).times(0.5);
    }

    Vector3 areaNormal() {
        return b.minus(a).cross(c.minus(a));
    }

    /** Returns the unit normal, or zero without an area. */
    Vector3 normal() {
        Vector3 normal = areaNormal();
        double length = normal.length();
        return length > 0 ? normal.times(1 / length) : Vector3.ZERO;
    }

    Vector3 centroid() {
        return a.plus(b).plus(c).times(1.0 / 3);
    }

    /** Returns the distance from the centroid to the farthest corner. */
    double radius() {
        Vector3 centre = centroid();
        return Math.max(
                a.minus(centre).length(),
                Math.max(b.minus(centre).length(), c.minus(centre).length()));
    }

    double squaredDistance(Vector3 point) {
        double x = point.x() - a.x();
        double y = point.y() - a.y();
        double z = point.z() - a.z();
        double ux = b.x() - a.x();
        double uy = b.y() - a.y();
        double uz = b.z() - a.z();
        double vx = c.x() - a.x();
        double vy = c.y() - a.y();
        double vz = c.z() - a.z();
        double nx = uy * vz - uz * vy;
        double ny = uz * vx - ux * vz;
        double nz = ux * vy - uy * vx;
        double squared = nx * nx + ny * ny + nz * nz;
        double s = (y * vz - z * vy) * nx + (z * vx - x * vz) * ny + (x * vy - y * vx) * nz;
        double t = (uy * z - uz * y) * nx + (uz * x - ux * z) * ny + (ux * y - uy * x) * nz;
        if (s > 0 && t > 0 && s + t < squared) {
            double height = x * nx + y * ny + z * nz;
            return height * height / squared;
        }
        return Math.min(
                Math.min(toSegment(x, y, z, ux, uy, uz), toSegment(x, y, z, vx, vy, vz)),
                toSegment(x - ux, y - uy, z - uz, vx - ux, vy - uy, vz - uz));
    }

    private static double toSegment(double x, double y, double z, double ux, double uy, double uz) {
        double share = share(x * ux + y * uy + z * uz, ux * ux + uy * uy + uz * uz);
        double dx = x - share * ux;
        double dy = y - share * uy;
        double dz = z - share * uz;
        return dx * dx + dy * dy + dz * dz;
    }

    private static double share(double along, double squaredLength) {
        return along <= 0 ? 0 : along >= squaredLength ? 1 : along / squaredLength;
    }

    Vector3 nearest(Vector3 point) {
        Vector3 normal = normal();
        if (surrounds(point, normal)) {
            return point.minus(normal.times(point.minus(a).dot(normal)));
        }
        return nearer(point, nearer(point, onSegment(point, a, b), onSegment(point, b, c)), onSegment(point, c, a));
    }

    private static Vector3 onSegment(Vector3 point, Vector3 from, Vector3 to) {
        Vector3 side = to.minus(from);
        return from.plus(side.times(share(point.minus(from).dot(side), side.dot(side))));
    }

    private static Vector3 nearer(Vector3 point, Vector3 p, Vector3 q) {
        return p.minus(point).length() <= q.minus(point).length() ? p : q;
    }

    private boolean surrounds(Vector3 point, Vector3 normal) {
        return b.minus(a).cross(point.minus(a)).dot(normal) > 0
                && c.minus(b).cross(point.minus(b)).dot(normal) > 0
                && a.minus(c).cross(point.minus(c)).dot(normal) > 0;
    }

    /** Tells whether a side of either triangle passes through the other, by more than round-off. */
    boolean crosses(Facet other) {
        return sharedCorners(other) < 2 && (isPiercedBy(other) || other.isPiercedBy(this));
    }

    int sharedCorners(Facet other) {
        return (hasCorner(other.a) ? 1 : 0) + (hasCorner(other.b) ? 1 : 0) + (hasCorner(other.c) ? 1 : 0);
    }

    private boolean hasCorner(Vector3 point) {
        return a.equals(point) || b.equals(point) || c.equals(point);
    }

    private boolean isPiercedBy(Facet other) {
        Vector3 normal = normal();
        return isPierced(other.a, other.b, normal)
                || isPierced(other.b, other.c, normal)
                || isPierced(other.c, other.a, normal);
    }

    private boolean isPierced(Vector3 from, Vector3 to, Vector3 normal) {
        double start = from.minus(a).dot(normal);
        double end = to.minus(a).dot(normal);
        return start * end < 0
                && Math.min(Math.abs(start), Math.abs(end))
                        > 1e-7 * to.minus(from).length()
                && surrounds(from.plus(to.minus(from).times(start / (start - end))), normal);
    }
}
