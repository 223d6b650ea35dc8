package org.surfaceflow.remeshing.contact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.search.Boxes;
import org.surfaceflow.kernel.search.SelfCrossings;
import org.surfaceflow.kernel.search.SelfCrossings.Pair;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.mesh.Triangle;

/**
 * Notices when a moving surface passes through itself: when two triangles that share no vertex cross.
 *
 * <p>Bodies that touch or overlap at the start are ignored from then on, and so are their pieces. Any other crossing
 * that is there at the start is followed, as a box around its curve, until it is gone.
 * A watch that is restored gives the same answers.
 */
public final class ContactWatch {
    /** Gaps below this part of the surface's size are the round-off of a file in single precision. */
    private static final double TOUCHING_GAP = 1e-6;

    private static final int MOST_OVERLAPS_LISTED = 5;

    private record Trial(Surface surface, Boxes zones, Optional<Vector3> contact) {}

    private Surface current;
    private final SelfCrossings crossings;

    /** For each body, the body at the start that it is, or is a piece of. */
    private final int[] origins;

    private final Set<Long> ignoredOrigins = new TreeSet<>();

    /** A box around each crossing of the current surface. */
    private Boxes zones = new Boxes(0);

    private final List<Vector3> initialOverlaps = new ArrayList<>();
    private @Nullable Trial trial;

    /** Starts to watch a surface, and notes what touches or overlaps already. */
    public ContactWatch(Surface start) {
        this(start, IntStream.range(0, start.connectivity().componentCount()).toArray());
        List<Pair> withinBodies = new ArrayList<>();
        for (Pair pair : find(start, TOUCHING_GAP * start.size(), true)) {
            int body = crossings.bodyOf(pair.first());
            int otherBody = crossings.bodyOf(pair.second());
            if (body == otherBody) {
                withinBodies.add(pair);
            } else if (ignoredOrigins.add(originPair(body, otherBody))) {
                initialOverlaps.add(position(pair));
            }
        }
        List<ContactZone> found = ContactZone.group(withinBodies, start.connectivity());
        found.forEach(zone -> initialOverlaps.add(position(zone.firstPair())));
        zones = boxes(found, start, start);
    }

    private ContactWatch(Surface surface, int[] origins) {
        this.origins = origins;
        current = surface;
        crossings = crossingsOf(surface);
    }

    private static SelfCrossings crossingsOf(Surface surface) {
        return new SelfCrossings(surface.connectivity().corners(), Bodies.byVertex(surface), surface.positions());
    }

    /** Returns the triangles of a surface that cross another, and also, if asked, those that only touch. */
    public static List<Triangle> meetingTriangles(Surface surface, boolean orTouching) {
        double gap = orTouching ? TOUCHING_GAP * surface.size() : 0;
        return crossingsOf(surface).find(surface.positions(), gap, false, (body, other) -> false).stream()
                .flatMapToInt(pair -> IntStream.of(pair.first(), pair.second()))
                .distinct()
                .mapToObj(triangle -> Triangle.of(surface, triangle))
                .toList();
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
                || (state.length - 2 - bodies - 2 * (int) state[1]) % 6 != 0) {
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
        watch.zones = new Boxes(Arrays.copyOfRange(state, at, state.length));
        return watch;
    }

    /**
     * Returns what {@link #restore} needs besides the current surface, in the order that checkpoints store: the numbers
     * of bodies and of ignored pairs, the origins, the pairs, and the boxes.
     */
    public double[] state() {
        double[] state = new double[2 + origins.length + 2 * ignoredOrigins.size() + 6 * zones.count()];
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
        System.arraycopy(zones.toArray(), 0, state, at, 6 * zones.count());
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
        List<ContactZone> found = ContactZone.group(find(moved, 0, zones.count() == 0), moved.connectivity());
        Boxes swept = boxes(found, current, moved);
        Optional<Vector3> contact = IntStream.range(0, found.size())
                .filter(zone ->
                        IntStream.range(0, zones.count()).noneMatch(known -> swept.meets(zone, zones, known, 0)))
                .mapToObj(zone -> position(found.get(zone).firstPair()))
                .findFirst();
        trial = new Trial(moved, boxes(found, moved, moved), contact);
        return trial;
    }

    private List<Pair> find(Surface surface, double gap, boolean wasEmbedded) {
        return crossings.find(
                surface.positions(),
                gap,
                wasEmbedded,
                (body, other) -> ignoredOrigins.contains(originPair(body, other)));
    }

    private Vector3 position(Pair pair) {
        return Vector3.at(crossings.meetingPoint(pair), 0);
    }

    private static Boxes boxes(List<ContactZone> found, Surface before, Surface after) {
        Boxes boxes = new Boxes(found.size());
        for (int zone = 0; zone < found.size(); zone++) {
            found.get(zone).include(boxes, zone, before, after);
        }
        return boxes;
    }

    private long originPair(int body, int otherBody) {
        return (long) Math.min(origins[body], origins[otherBody]) << 32 | Math.max(origins[body], origins[otherBody]);
    }
}
