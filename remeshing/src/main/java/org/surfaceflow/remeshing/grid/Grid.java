package org.surfaceflow.remeshing.grid;

import org.surfaceflow.geometry.Vector3;

/** A cubic grid without bounds. Its nodes are the points whose coordinates in it are whole numbers. */
record Grid(Vector3 origin, double spacing) {
    // Oblique axes, since flat faces along a grid's planes would all meet it in the same way.
    private static final Vector3 X = new Vector3(0.83, 0.47, 0.29).unit();
    private static final Vector3 Y = new Vector3(0.21, -0.37, 0.91).cross(X).unit();
    private static final Vector3 Z = X.cross(Y);

    Vector3 toGrid(Vector3 point) {
        Vector3 offset = point.minus(origin).times(1 / spacing);
        return new Vector3(offset.dot(X), offset.dot(Y), offset.dot(Z));
    }

    Vector3 toSpace(Vector3 point) {
        return origin.plus(X.times(point.x())
                .plus(Y.times(point.y()))
                .plus(Z.times(point.z()))
                .times(spacing));
    }

    /** A node, or the cell whose lowest corner it is. */
    record Node(int x, int y, int z) {
        static Node below(Vector3 point) {
            return new Node((int) Math.floor(point.x()), (int) Math.floor(point.y()), (int) Math.floor(point.z()));
        }

        /** Returns a corner of the cell; the bits of its number are its steps along x, y and z. */
        Node corner(int number) {
            return new Node(x + (number & 1), y + (number >> 1 & 1), z + (number >> 2));
        }

        Node shifted(int axis, int steps) {
            return new Node(x + (axis == 0 ? steps : 0), y + (axis == 1 ? steps : 0), z + (axis == 2 ? steps : 0));
        }

        Vector3 position() {
            return new Vector3(x, y, z);
        }

        /** A record's own hash code, with its factor of 31, would make the nodes of a large patch collide. */
        @Override
        public int hashCode() {
            long mix = 0x9E3779B97F4A7C15L;
            return (int) ((((x * mix + y) * mix + z) * mix) >>> 32);
        }
    }
}
