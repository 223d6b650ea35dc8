package org.surfaceflow.remeshing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.ContactZone.Meeting;

/**
 * Notices when a moving surface passes through itself: when two triangles that share no vertex cross.
 *
 * <p>Bodies that touch or overlap at the start are ignored from then on, and so are their pieces. Any other crossing
 * that is there at the start is followed, as a box around its curve, until it is gone.
 *
 * <p>A body that is free of crossings can only meet itself face to face, so there the search is limited to triangles
 * whose normals oppose, which rules out nearly all of a smooth surface at once. No result depends on the shape of the
 * search tree, so a restored watch gives the same answers.
 */
public final class ContactWatch {
    /** Gaps below this part of the surface's size are the round-off of a file in single precision. */
    private static final double TOUCHING_GAP = 1e-6;

    private static final int MOST_OVERLAPS_LISTED = 5;

    @SuppressWarnings("ArrayRecordComponent") // private, and never compared
    private record Trial(Surface surface, double[] zones, Optional<Vector3> contact) {}

    private Surface current;
    private TriangleTree tree;
    private int[] corners;

    /** For each body, the body at the start that it is, or is a piece of. */
    private int[] origins;

    private final Set<Long> ignoredOrigins = new TreeSet<>();

    /** A box around each crossing of the current surface. */
    private double[] zones = new double[0];

    private final List<Vector3> initialOverlaps = new ArrayList<>();
    private @Nullable Trial trial;

    /** Starts to watch a surface, and notes what touches or overlaps already. */
    public ContactWatch(Surface start) {
        this(start, new int[start.connectivity().componentCount()]);
        for (int body = 0; body < origins.length; body++) {
            origins[body] = body;
        }
        Scan scan = new Scan(start, TOUCHING_GAP * start.size());
        List<Meeting> withinBodies = new ArrayList<>();
        for (Meeting meeting : scan.run()) {
            int body = bodyOf(meeting.first());
            int otherBody = bodyOf(meeting.second());
            if (body == otherBody) {
                withinBodies.add(meeting);
            } else if (ignoredOrigins.add(originPair(body, otherBody))) {
                scan.pair.select(meeting.first(), meeting.second());
                initialOverlaps.add(scan.pair.meetingPoint());
            }
        }
        List<ContactZone> found = ContactZone.group(withinBodies, corners);
        for (ContactZone zone : found) {
            initialOverlaps.add(zone.position(scan.pair));
        }
        zones = boxes(found, start);
    }

    private ContactWatch(Surface surface, int[] origins) {
        this.current = surface;
        this.tree = new TriangleTree(surface);
        this.corners = surface.connectivity().corners();
        this.origins = origins;
    }

    /**
     * Continues a watch from its current surface and its {@link #state}. It lists no initial overlaps.
     *
     * @throws IllegalArgumentException if the state does not belong to such a surface
     */
    public static ContactWatch restore(Surface current, double[] state) {
        int bodies = current.connectivity().componentCount();
        if (state.length < 2 + bodies
                || state[0] != bodies
                || !(state[1] >= 0 && 2 + bodies + 2 * state[1] <= state.length)
                || (state.length - 2 - bodies - 2 * (int) state[1]) % ContactZone.BOX_LENGTH != 0) {
            throw new IllegalArgumentException("the saved contacts do not fit a surface of " + bodies + " bodies");
        }
        ContactWatch watch = new ContactWatch(current, new int[bodies]);
        int at = 2;
        for (int body = 0; body < bodies; body++) {
            watch.origins[body] = (int) state[at++];
        }
        for (int pair = 0; pair < (int) state[1]; pair++, at += 2) {
            watch.ignoredOrigins.add((long) state[at] << 32 | (long) state[at + 1]);
        }
        watch.zones = Arrays.copyOfRange(state, at, state.length);
        return watch;
    }

    /** Returns what {@link #restore} needs besides the current surface; all of it is finite. */
    public double[] state() {
        double[] state = new double[2 + origins.length + 2 * ignoredOrigins.size() + zones.length];
        int at = 0;
        state[at++] = origins.length;
        state[at++] = ignoredOrigins.size();
        for (int origin : origins) {
            state[at++] = origin;
        }
        for (long pair : ignoredOrigins) {
            state[at++] = (int) (pair >> 32);
            state[at++] = (int) pair;
        }
        System.arraycopy(zones, 0, state, at, zones.length);
        return state;
    }

    /** Returns a position for each pair of bodies, then each place, that touched or overlapped at the start: five at most. */
    public List<Vector3> initialOverlaps() {
        return List.copyOf(initialOverlaps.subList(0, Math.min(MOST_OVERLAPS_LISTED, initialOverlaps.size())));
    }

    /**
     * Returns a point where a trial step crosses itself and the current surface does not. The watch stays as it is.
     *
     * @throws IllegalArgumentException unless {@code moved} has the current triangles
     */
    public Optional<Vector3> newContact(Surface moved) {
        return examine(moved).contact;
    }

    /** Makes a moved surface the current one. This costs nothing if it was the last given to {@link #newContact}. */
    public void accept(Surface moved) {
        zones = examine(moved).zones;
        current = moved;
        trial = null;
    }

    /**
     * Returns a watch on a new mesh that knows the old one's crossings, so that {@link #newContact} finds only those that
     * remeshing added. This watch stays as it is.
     */
    public ContactWatch remeshed(Surface old, Remeshed fresh) {
        int[] newOrigins = fresh.parents(old);
        for (int body = 0; body < newOrigins.length; body++) {
            newOrigins[body] = origins[newOrigins[body]];
        }
        ContactWatch watch = new ContactWatch(fresh.surface(), newOrigins);
        watch.ignoredOrigins.addAll(ignoredOrigins);
        watch.zones = zones;
        return watch;
    }

    @SuppressWarnings("ReferenceEquality") // the very surface that was examined last
    private Trial examine(Surface moved) {
        if (trial != null && trial.surface == moved) {
            return trial;
        }
        if (!moved.connectivity().equals(current.connectivity())) {
            throw new IllegalArgumentException("the moved surface has other triangles than the watched one");
        }
        Scan scan = new Scan(moved, 0);
        List<ContactZone> found = ContactZone.group(scan.run(), corners);
        Optional<Vector3> contact = Optional.empty();
        for (ContactZone zone : found) {
            if (!ContactZone.meetsAny(zone.box(current, moved), zones)) {
                contact = Optional.of(zone.position(scan.pair));
                break;
            }
        }
        trial = new Trial(moved, boxes(found, moved), contact);
        return trial;
    }

    private static double[] boxes(List<ContactZone> found, Surface surface) {
        int length = ContactZone.BOX_LENGTH;
        double[] boxes = new double[length * found.size()];
        for (int i = 0; i < found.size(); i++) {
            System.arraycopy(found.get(i).box(surface, surface), 0, boxes, length * i, length);
        }
        return boxes;
    }

    private int bodyOf(int triangle) {
        return current.connectivity().componentOf(corners[3 * triangle]);
    }

    private long originPair(int body, int otherBody) {
        return (long) Math.min(origins[body], origins[otherBody]) << 32 | Math.max(origins[body], origins[otherBody]);
    }

    /** One search of one surface, for triangles that cross or, given a gap, that touch. */
    private final class Scan implements TriangleTree.Search {
        private final double[] positions;
        private final double gap;
        private boolean opposedOnly = zones.length == 0;
        private final TrianglePair pair;
        private final List<Meeting> meetings = new ArrayList<>();

        Scan(Surface surface, double gap) {
            this.positions = surface.positions();
            this.gap = gap;
            this.pair = new TrianglePair(positions, corners);
        }

        List<Meeting> run() {
            tree.search(positions, gap, opposedOnly, this);
            if (opposedOnly && !meetings.isEmpty()) {
                // Find the whole of each curve, so that it can be followed.
                opposedOnly = false;
                meetings.clear();
                tree.search(positions, gap, false, this);
            }
            Collections.sort(meetings);
            return meetings;
        }

        @Override
        public boolean ignores(int body, int otherBody) {
            return ignoredOrigins.contains(originPair(body, otherBody));
        }

        @Override
        public void consider(int first, int second) {
            boolean oneBody = bodyOf(first) == bodyOf(second);
            if (!oneBody && ignores(bodyOf(first), bodyOf(second))) {
                return;
            }
            pair.select(first, second);
            // Triangles on either side of a sliver are close without touching: they do not face each other.
            boolean mayTouch = !oneBody || pair.opposed();
            boolean meet = gap > 0
                    ? (mayTouch ? pair.within(gap) : pair.crosses())
                    : (mayTouch || !opposedOnly) && pair.crosses();
            if (meet) {
                meetings.add(new Meeting(first, second));
            }
        }
    }
}
