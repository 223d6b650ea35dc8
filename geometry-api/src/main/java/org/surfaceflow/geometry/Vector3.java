package org.surfaceflow.geometry;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A point or a direction in space.
 *
 * @param x the first coordinate
 * @param y the second coordinate
 * @param z the third coordinate
 */
public record Vector3(double x, double y, double z) {
    /** The origin. */
    public static final Vector3 ZERO = new Vector3(0, 0, 0);

    /** Returns entry {@code index} of a flat array of x, y, z triples. */
    public static Vector3 at(double[] triples, int index) {
        return new Vector3(triples[3 * index], triples[3 * index + 1], triples[3 * index + 2]);
    }

    /** Writes this vector as entry {@code index} of a flat array of x, y, z triples. */
    public void storeAt(double[] triples, int index) {
        triples[3 * index] = x;
        triples[3 * index + 1] = y;
        triples[3 * index + 2] = z;
    }

    /** Returns the vector from one entry of such an array to another. */
    public static Vector3 between(double[] triples, int from, int to) {
        return at(triples, to).minus(at(triples, from));
    }

    /** Adds this vector to entry {@code index} of such an array. */
    public void addAt(double[] triples, int index) {
        triples[3 * index] += x;
        triples[3 * index + 1] += y;
        triples[3 * index + 2] += z;
    }

    /** Returns the sum. */
    public Vector3 plus(Vector3 other) {
        return new Vector3(x + other.x, y + other.y, z + other.z);
    }

    /** Returns the difference. */
    public Vector3 minus(Vector3 other) {
        return new Vector3(x - other.x, y - other.y, z - other.z);
    }

    /** Returns this vector scaled by {@code factor}. */
    public Vector3 times(double factor) {
        return new Vector3(factor * x, factor * y, factor * z);
    }

    /** Returns the scalar product. */
    public double dot(Vector3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    /** Returns the vector product. */
    public Vector3 cross(Vector3 other) {
        return new Vector3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    /** Returns the Euclidean length. */
    public double length() {
        return Math.sqrt(dot(this));
    }

    /** Returns the vector of length 1 in this direction; the zero vector stays zero. */
    public Vector3 unit() {
        double length = length();
        return length == 0 ? this : times(1 / length);
    }

    /** Returns some unit vector that is square to this unit vector. */
    public Vector3 perpendicular() {
        return cross(Math.abs(x) < 0.5 ? new Vector3(1, 0, 0) : new Vector3(0, 1, 0))
                .unit();
    }

    // Written out, since a record's own take tens of milliseconds at their first call.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Vector3 that
                && Double.compare(x, that.x) == 0
                && Double.compare(y, that.y) == 0
                && Double.compare(z, that.z) == 0;
    }

    @Override
    public int hashCode() {
        return 31 * (31 * Double.hashCode(x) + Double.hashCode(y)) + Double.hashCode(z);
    }

    /** Returns the coordinates to six digits, for messages. */
    @Override
    public String toString() {
        return String.format(Locale.ROOT, "(%.6g, %.6g, %.6g)", x, y, z);
    }
}
