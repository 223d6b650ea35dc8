package org.surfaceflow.remeshing.contact;

import java.util.List;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.search.Boxes;
import org.surfaceflow.kernel.search.SelfCrossings.Pair;

/** One connected curve along which a surface crosses itself: the pairs of triangles that meet there. */
record ContactZone(List<Pair> pairs) {
    Pair firstPair() {
        return pairs.get(0);
    }

    /** Grows a box to hold the triangles on their way from one surface to the other, with half an edge to spare. */
    void include(Boxes boxes, int box, Surface before, Surface after) {
        for (Pair pair : pairs) {
            for (int k = 0; k < 6; k++) {
                int triangle = k < 3 ? pair.first() : pair.second();
                int vertex = after.connectivity().corner(triangle, k % 3);
                Vector3 next = after.position(after.connectivity().corner(triangle, (k + 1) % 3));
                double spare = next.minus(after.position(vertex)).length() / 2;
                for (Vector3 at : List.of(before.position(vertex), after.position(vertex))) {
                    boxes.include(box, at.x() - spare, at.y() - spare, at.z() - spare);
                    boxes.include(box, at.x() + spare, at.y() + spare, at.z() + spare);
                }
            }
        }
    }
}
