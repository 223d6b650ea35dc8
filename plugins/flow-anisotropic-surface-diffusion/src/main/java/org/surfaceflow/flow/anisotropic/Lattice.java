package org.surfaceflow.flow.anisotropic;

import java.util.function.UnaryOperator;
import org.surfaceflow.flow.Anisotropy;
import org.surfaceflow.geometry.Vector3;

/**
 * The linear map that takes a normal in space to one in the crystal.
 *
 * @param x the row that gives its first part
 */
record Lattice(Vector3 x, Vector3 y, Vector3 z) {
    private static final Vector3 UP = new Vector3(0, 0, 1);

    /** Tilts a plane of the crystal to face +z by the shortest way, and then turns the crystal about z. */
    static Lattice facingUp(Vector3 plane, double degrees) {
        Vector3 axis = plane.x() == 0 && plane.y() == 0
                ? new Vector3(1, 0, 0)
                : plane.cross(UP).unit();
        double tilt = StrictMath.acos(plane.z());
        UnaryOperator<Vector3> toSpace = own -> turned(turned(own, axis, tilt), UP, Math.toRadians(degrees));
        return new Lattice(toSpace.apply(new Vector3(1, 0, 0)), toSpace.apply(new Vector3(0, 1, 0)), toSpace.apply(UP));
    }

    private static Vector3 turned(Vector3 vector, Vector3 axis, double angle) {
        Vector3 along = axis.times(axis.dot(vector));
        return along.plus(vector.minus(along).times(StrictMath.cos(angle)))
                .plus(axis.cross(vector).times(StrictMath.sin(angle)));
    }

    /** Returns the map that stretches a Wulff shape along the crystal's axes. */
    Lattice stretchedBy(Vector3 axes) {
        return new Lattice(x.times(axes.x()), y.times(axes.y()), z.times(axes.z()));
    }

    Vector3 toCrystal(Vector3 normal) {
        return new Vector3(x.dot(normal), y.dot(normal), z.dot(normal));
    }

    /** Returns in space a tension that is given in the crystal. It is homogeneous of degree 1, so it stays convex. */
    Anisotropy inSpace(Anisotropy own) {
        return new Anisotropy() {
            @Override
            public double tension(Vector3 normal) {
                Vector3 mapped = toCrystal(normal);
                return mapped.length() * own.tension(mapped.unit());
            }

            @Override
            public Vector3 cahnHoffman(Vector3 normal) {
                Vector3 xi = own.cahnHoffman(toCrystal(normal).unit());
                return x.times(xi.x()).plus(y.times(xi.y())).plus(z.times(xi.z()));
            }
        };
    }
}
