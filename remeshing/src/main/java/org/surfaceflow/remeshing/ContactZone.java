package org.surfaceflow.remeshing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/** One connected curve along which a surface crosses itself: the pairs of triangles that meet there. */
final class ContactZone {
    /** Two triangles that meet. */
    record Meeting(int first, int second) implements Comparable<Meeting> {
        @Override
        public int compareTo(Meeting other) {
            return first != other.first ? Integer.compare(first, other.first) : Integer.compare(second, other.second);
        }
    }

    /** The length of a box: its least x, y and z, then its greatest. */
    static final int BOX_LENGTH = 6;

    private final List<Meeting> meetings = new ArrayList<>();

    private ContactZone() {}

    /** Groups meetings whose triangles are linked by vertices, keeping their order. */
    static List<ContactZone> group(List<Meeting> meetings, int[] corners) {
        Map<Integer, Integer> links = new HashMap<>();
        for (Meeting meeting : meetings) {
            int root = root(links, corners[3 * meeting.first]);
            for (int k = 0; k < 6; k++) {
                int other = root(links, corners[3 * (k < 3 ? meeting.first : meeting.second) + k % 3]);
                if (other != root) {
                    links.put(other, root);
                }
            }
        }
        Map<Integer, ContactZone> zones = new LinkedHashMap<>();
        for (Meeting meeting : meetings) {
            zones.computeIfAbsent(root(links, corners[3 * meeting.first]), root -> new ContactZone())
                    .meetings
                    .add(meeting);
        }
        return List.copyOf(zones.values());
    }

    private static int root(Map<Integer, Integer> links, int vertex) {
        int root = vertex;
        for (Integer next = links.get(root); next != null; next = links.get(root)) {
            int skipped = links.getOrDefault(next, next);
            links.put(root, skipped);
            root = skipped;
        }
        return root;
    }

    /** Returns a point of the curve. */
    Vector3 position(TrianglePair pair) {
        pair.select(meetings.get(0).first, meetings.get(0).second);
        return pair.meetingPoint();
    }

    /** Returns a box around the triangles on their way from one surface to the other, with a ring to spare. */
    double[] box(Surface before, Surface after) {
        double far = Double.POSITIVE_INFINITY;
        double[] box = {far, far, far, -far, -far, -far};
        for (Meeting meeting : meetings) {
            for (int k = 0; k < 6; k++) {
                int triangle = k < 3 ? meeting.first : meeting.second;
                int vertex = after.connectivity().corner(triangle, k % 3);
                Vector3 position = after.position(vertex);
                Vector3 next = after.position(after.connectivity().corner(triangle, (k + 1) % 3));
                double radius = next.minus(position).length() / 2;
                include(box, position, radius);
                include(box, before.position(vertex), radius);
            }
        }
        return box;
    }

    /** Tells whether a box meets one of those that follow each other in {@code boxes}. */
    static boolean meetsAny(double[] box, double[] boxes) {
        for (int at = 0; at < boxes.length; at += BOX_LENGTH) {
            boolean meets = true;
            for (int k = 0; k < 3; k++) {
                meets &= box[k] <= boxes[at + 3 + k] && boxes[at + k] <= box[3 + k];
            }
            if (meets) {
                return true;
            }
        }
        return false;
    }

    private static void include(double[] box, Vector3 centre, double radius) {
        double[] coordinates = {centre.x(), centre.y(), centre.z()};
        for (int k = 0; k < 3; k++) {
            box[k] = Math.min(box[k], coordinates[k] - radius);
            box[3 + k] = Math.max(box[3 + k], coordinates[k] + radius);
        }
    }
}
