package org.surfaceflow.geometry;

/** A built-in surface together with its natural reference surface. {@link Shapes} makes them. */
public final class Shape {
    private final Surface surface;
    private final Surface reference;

    Shape(Surface surface) {
        this(surface, surface);
    }

    Shape(Surface surface, Surface reference) {
        this.surface = surface;
        this.reference = reference;
    }

    /** Returns the surface, which faces outward. */
    public Surface surface() {
        return surface;
    }

    /** Returns the well-meshed surface that this one is an image of, often itself. Both have the same triangles. */
    public Surface reference() {
        return reference;
    }
}
