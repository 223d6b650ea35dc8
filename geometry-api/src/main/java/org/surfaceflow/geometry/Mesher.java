package org.surfaceflow.geometry;

/** Triangulates one shape with edges of any length. */
interface Mesher {
    double area();

    /** Returns the longest edge that still resolves all of the shape. */
    double thinnestPart();

    /** Counts the vertices of {@link #mesh} without making them; a double, because the count may be absurd. */
    double vertexCount(double edge);

    Surface mesh(double edge);
}
