package org.surfaceflow.geometry.shapes;

/** Triangulates one shape with edges of any length. */
public interface Mesher {
    double area();

    /** Returns the longest edge that still resolves all of the shape. */
    double thinnestPart();

    /** Counts the vertices of {@link #mesh} without making them; a double, because the count may be absurd. */
    double vertexCount(double edge);

    MeshBuilder mesh(double edge);
}
