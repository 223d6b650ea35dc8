package org.surfaceflow.geometry;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.surfaceflow.kernel.search.SelfCrossings;
import org.surfaceflow.kernel.search.SelfCrossings.Pair;
import org.surfaceflow.kernel.topology.DisjointSets;

/** Groups the triangles that cross into places: two pairs are at one place if they have a vertex in common. */
final class CrossingPlaces {
    private CrossingPlaces() {}

    static List<Vector3> of(double[] positions, int[] corners) {
        int vertices = positions.length / 3;
        SelfCrossings search = new SelfCrossings(corners, new int[vertices], positions);
        List<Pair> pairs = search.find(positions, 0, false, (body, other) -> false);
        DisjointSets places = new DisjointSets(vertices);
        for (Pair pair : pairs) {
            for (int corner = 0; corner < 3; corner++) {
                places.join(corners[3 * pair.first()], corners[3 * pair.first() + corner]);
                places.join(corners[3 * pair.first()], corners[3 * pair.second() + corner]);
            }
        }
        BitSet listed = new BitSet();
        List<Vector3> points = new ArrayList<>();
        for (Pair pair : pairs) {
            int place = places.root(corners[3 * pair.first()]);
            if (!listed.get(place)) {
                listed.set(place);
                points.add(Vector3.at(search.meetingPoint(pair), 0));
            }
        }
        return List.copyOf(points);
    }
}
