package org.surfaceflow.io.repair;

import org.surfaceflow.geometry.Vector3;

/** Finds faces that share an edge and lie against each other, like the pages of a closed book. */
final class Slits {
    private Slits() {}

    static boolean any(Triangles mesh) {
        int[] ring = new Edges(mesh).ring;
        for (int h = 0; h < ring.length; h++) {
            for (int other = ring[h]; other != h; other = ring[other]) {
                // Unlike the normals, these do not depend on how the faces are oriented.
                Vector3 one = mesh.along(h).cross(mesh.along(Triangles.next(h)));
                Vector3 two = mesh.along(h).cross(mesh.along(Triangles.next(other)));
                if (one.cross(two).length() < Stitcher.CONTACT_ANGLE * one.dot(two)) {
                    return true;
                }
            }
        }
        return false;
    }
}
