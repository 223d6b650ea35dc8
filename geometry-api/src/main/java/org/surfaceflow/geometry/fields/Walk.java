package org.surfaceflow.geometry.fields;

import org.surfaceflow.geometry.Vector3;

/** Goes over a mesh, from triangle to nearer triangle, towards a point. So it never jumps to another sheet. */
final class Walk {
    /** Says whether the walk may go from one corner at a vertex to another corner at it. */
    interface Passage {
        boolean isOpen(int corner, int otherCorner);
    }

    /** The corners at each vertex, as compressed rows. */
    private final int[] starts;

    private final int[] cornersAt;

    Walk(Sheet sheet) {
        int[] corners = sheet.corners();
        starts = new int[sheet.positions().length / 3 + 1];
        for (int vertex : corners) {
            starts[vertex]++;
        }
        for (int vertex = 1; vertex < starts.length; vertex++) {
            starts[vertex] += starts[vertex - 1];
        }
        cornersAt = new int[corners.length];
        for (int corner = corners.length - 1; corner >= 0; corner--) {
            cornersAt[--starts[corners[corner]]] = corner;
        }
    }

    int triangleAt(int vertex) {
        return cornersAt[starts[vertex]] / 3;
    }

    /** Returns where the walk ends. The sheet has the triangles that this walk was made for. */
    Spot towards(Vector3 point, Sheet sheet, int start, Passage passage) {
        Spot spot = sheet.spot(start, point);
        while (!spot.isInside()) {
            int pivot = 3 * spot.triangle() + spot.nearestCorner();
            int vertex = sheet.corners()[pivot];
            int best = spot.triangle();
            double least = sheet.squaredDistance(best, point);
            for (int k = starts[vertex]; k < starts[vertex + 1]; k++) {
                double distance = sheet.squaredDistance(cornersAt[k] / 3, point);
                if (distance < least && passage.isOpen(pivot, cornersAt[k])) {
                    least = distance;
                    best = cornersAt[k] / 3;
                }
            }
            if (best == spot.triangle()) {
                break;
            }
            spot = sheet.spot(best, point);
        }
        return spot;
    }
}
