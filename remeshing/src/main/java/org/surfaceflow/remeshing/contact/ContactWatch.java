package org.surfaceflow.remeshing.contact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.Loops;
import org.surfaceflow.kernel.search.Boxes;
import org.surfaceflow.kernel.search.SelfCrossings;
import org.surfaceflow.kernel.search.SelfCrossings.Pair;
import org.surfaceflow.remeshing.mesh.Remeshed;

/**
 * Notices when a moving surface passes through itself: when two triangles that share no vertex cross.
 *
 * <p>Bodies that touch or overlap at the start are ignored from then on, and so are their pieces. Any other crossing
 * that is there at the start is followed, as a box around its curve, until it is gone.
 * A watch that is restored gives the same answers.
 */
public final class ContactWatch {
    private static final int MOST_OVERLAPS_LISTED = 5;

    private record Trial(Surface surface, Boxes zones, List<Pair> added) {}

    private Surface current;
    private final SelfCrossings crossings;
    private final Loops loops;

    /** For each body, the body at the start that it is, or is a piece of. */
    private final int[] origins;

    private final Set<Long> ignoredOrigins = new TreeSet<>();

    /** A box around each crossing of the current surface. */
    private Boxes zones = new Boxes(0);

    private final List<Vector3> initialOverlaps = new ArrayList<>();
    /** At a rim, sheets can meet that do not face each other. */
    private final BitSet rims = new BitSet();

    /** So they can where remeshing has changed the surface; null if that is not known. */
    private @Nullable BitSet edited;

    private @Nullable Trial trial;

    private Surface searched;
    private @Nullable Predicate<Vector3> engulfing;

    /** Starts to watch a surface on some threads, and notes what touches or overlaps already. */
    public ContactWatch(Surface start, Loops loops) {
        this(start, IntStream.range(0, start.connectivity().componentCount()).toArray(), loops);
        List<Pair> withinBodies = new ArrayList<>();
        for (Pair pair : find(start, Nearness.TOUCHING_GAP * start.size(), rims)) {
            int body = crossings.bodyOf(pair.first());
            int otherBody = crossings.bodyOf(pair.second());
            if (body == otherBody) {
                withinBodies.add(pair);
            } else if (ignoredOrigins.add(originPair(body, otherBody))) {
                initialOverlaps.add(position(pair));
            }
        }
        List<ContactZone> found = zonesOf(withinBodies);
        found.forEach(zone -> initialOverlaps.add(position(zone.firstPair())));
        zones = boxes(found, start, start);
    }

    /** Returns a watch that tolerates no crossing, not even those that a surface has. */
    public static ContactWatch strict(Surface start, Loops loops) {
        return new ContactWatch(start, new int[start.connectivity().componentCount()], loops);
    }

    private ContactWatch(Surface surface, int[] origins, Loops loops) {
        this.loops = loops;
        this.origins = origins;
        current = surface;
        searched = surface;
        crossings = Nearness.crossingsOf(surface, loops);
        surface.connectivity().rims().forEach(rim -> Arrays.stream(rim).forEach(rims::set));
    }

    /**
     * Continues a watch from its current surface and its {@link #state}. It lists no initial overlaps.
     *
     * @throws IllegalArgumentException if the state does not belong to such a surface
     */
    public static ContactWatch restore(Surface current, double[] state, Loops loops) {
        int bodies = current.connectivity().componentCount();
        if (state.length < 2 + bodies
                || state[0] != bodies
                || !(state[1] >= 0 && 2 + bodies + 2 * state[1] <= state.length)
                || (state.length - 2 - bodies - 2 * (int) state[1]) % 6 != 0) {
            throw new IllegalArgumentException("the saved contacts do not fit a surface of " + bodies + " bodies");
        }
        ContactWatch watch = new ContactWatch(current, new int[bodies], loops);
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
     * Returns the triangles that cross after a trial step, and not on the current surface. The watch stays as it is.
     *
     * @throws IllegalArgumentException unless {@code moved} has the current triangles
     */
    public List<Pair> newCrossings(Surface moved) {
        return examine(moved, rims).added;
    }

    /** Returns the crossings of the current surface that are not tolerated, such as those that remeshing has added. */
    public List<Pair> addedCrossings() {
        return examine(current, edited).added;
    }

    /** Returns whether a point of the surface last examined is in two bodies at once, or in a cavity outside its body. */
    public boolean isEngulfed(Vector3 point) {
        if (engulfing == null) {
            engulfing = Nearness.engulfing(crossings, searched);
        }
        return engulfing.test(point);
    }

    /** Makes a moved surface the current one. This costs nothing if it was the last given to {@link #newCrossings}. */
    public void accept(Surface moved) {
        zones = examine(moved, rims).zones;
        current = moved;

        trial = null;
    }

    /**
     * Returns a watch on a new mesh that knows the old one's crossings, so that {@link #addedCrossings} finds only those that
     * remeshing added. This watch stays as it is.
     */
    public ContactWatch remeshed(Surface old, Remeshed fresh) {
        int[] newOrigins = fresh.parents(old);
        for (int body = 0; body < newOrigins.length; body++) {
            newOrigins[body] = origins[newOrigins[body]];
        }
        ContactWatch watch = new ContactWatch(fresh.surface(), newOrigins, loops);
        watch.ignoredOrigins.addAll(ignoredOrigins);
        watch.zones = zones;
        watch.edited = fresh.editedVertices(old);
        watch.edited.or(watch.rims);
        return watch;
    }

    @SuppressWarnings("ReferenceEquality") // the very surface that was examined last
    private Trial examine(Surface moved, @Nullable BitSet loose) {
        if (trial != null && trial.surface == moved) {
            return trial;
        }
        if (!moved.connectivity().equals(current.connectivity())) {
            throw new IllegalArgumentException("the moved surface has other triangles than the watched one");
        }
        List<ContactZone> found = zonesOf(find(moved, 0, zones.count() == 0 ? loose : null));
        Boxes swept = boxes(found, current, moved);
        List<Pair> added = IntStream.range(0, found.size())
                .filter(zone -> IntStream.range(0, zones.count()).noneMatch(known -> swept.meets(zone, zones, known)))
                .mapToObj(found::get)
                .flatMap(zone -> zone.pairs().stream())
                .toList();
        trial = new Trial(moved, boxes(found, moved, moved), added);
        return trial;
    }

    private List<ContactZone> zonesOf(List<Pair> pairs) {
        return crossings.curves(pairs).stream().map(ContactZone::new).toList();
    }

    /**
     * A body that moves from positions without crossings can only meet itself face to face.
     *
     * @param loose the vertices for which that does not hold, or null if it holds for none
     */
    private List<Pair> find(Surface surface, double gap, @Nullable BitSet loose) {
        searched = surface;
        engulfing = null;
        double[] x = surface.positions();
        SelfCrossings.Ignored ignored = (body, other) -> ignoredOrigins.contains(originPair(body, other));
        return loose != null && crossings.findFacing(x, gap, loose, ignored).isEmpty()
                ? List.of()
                : crossings.find(x, gap, ignored);
    }

    /** Returns where a pair meets, on the surface last examined. */
    public Vector3 position(Pair pair) {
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
