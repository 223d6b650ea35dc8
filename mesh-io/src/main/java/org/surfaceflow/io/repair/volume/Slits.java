package org.surfaceflow.io.repair.volume;

import static org.surfaceflow.kernel.topology.HalfEdges.next;

import java.util.BitSet;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.repair.mesh.Triangles;
import org.surfaceflow.kernel.topology.HalfEdges;

/** Finds where a wall between two bodies has been taken away only in part, so that the rest of it is a slit. */
final class Slits {
    /** Two meshes of one curved wall differ by a few degrees. A notch that was meant is seldom this sharp. */
    private static final double WIDEST_SLOPE = Math.tan(Math.toRadians(20));

    private Slits() {}

    /** Tells whether two faces lie against each other at an edge whose ends have both been welded. */
    static boolean any(Triangles mesh, int[] welded) {
        BitSet onSeam = new BitSet();
        for (int vertex = 0; vertex < welded.length; vertex++) {
            if (welded[vertex] != vertex) {
                onSeam.set(welded[vertex]);
            }
        }
        HalfEdges edges = mesh.halfEdges();
        for (int h = 0; h < edges.count(); h++) {
            if (onSeam.get(mesh.from(h)) && onSeam.get(mesh.to(h))) {
                for (int other = edges.mate(h); other != h; other = edges.mate(other)) {
                    // Unlike the normals, these do not depend on how the faces are oriented.
                    Vector3 one = mesh.along(h).cross(mesh.along(next(h)));
                    Vector3 two = mesh.along(h).cross(mesh.along(next(other)));
                    if (one.cross(two).length() < WIDEST_SLOPE * one.dot(two)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }
}
