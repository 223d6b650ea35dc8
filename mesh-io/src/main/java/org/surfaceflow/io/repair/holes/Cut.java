package org.surfaceflow.io.repair.holes;

import java.util.List;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.repair.weld.WeldReach;

/**
 * Closed rims in one plane.
 *
 * @param normal in the sense of the lids, or of most of them, and as long as twice their area
 */
record Cut(List<Edge> edges, Vector3 normal) {
    static Cut of(List<Edge> edges, double[] positions) {
        Vector3 origin = Vector3.at(positions, edges.get(0).from());
        Vector3 area = Vector3.ZERO;
        for (Edge edge : edges) {
            Vector3 arm = Vector3.at(positions, edge.from()).minus(origin);
            area = area.plus(arm.cross(Vector3.at(positions, edge.to()).minus(origin)));
        }
        return new Cut(edges, area);
    }

    /** Tells whether the edges of a cut lie in this one's plane. */
    boolean isLevelWith(Cut other, double[] positions, WeldReach leeway) {
        Vector3 origin = Vector3.at(positions, edges.get(0).from());
        return normal.length() > 0
                && other.edges.stream()
                        .map(edge -> Vector3.at(positions, edge.from()).minus(origin))
                        .allMatch(arm -> Math.abs(arm.dot(normal)) <= leeway.along(normal));
    }
}
