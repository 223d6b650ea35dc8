package org.surfaceflow.remeshing.contact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.Loops;
import org.surfaceflow.kernel.search.Boxes;
import org.surfaceflow.kernel.search.SelfCrossings;
import org.surfaceflow.kernel.search.SelfCrossings.Pair;
import org.surfaceflow.kernel.topology.HalfEdges;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.Remeshed;

/**
 * Notices when a moving surface passes through itself: when two triangles that share no edge cross.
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
    /** At a rim or a pin, sheets can meet that do not face each other. */
    private final BitSet held = new BitSet();

    private @Nullable Trial trial;

    private Surface searched;
    private @Nullable Predicate<Vector3> engulfing;

    /** Starts to watch a surface on some threads, and notes what touches or overlaps already. */
    public ContactWatch(Surface start, Loops loops) {
        this(start, IntStream.range(0, start.connectivity().componentCount()).toArray(), loops);
        List<Pair> withinBodies = new ArrayList<>();
        for (Pair pair : find(start, Nearness.TOUCHING_GAP * start.size(), held)) {
            int body = crossings.bodyOf(pair.first());
            int otherBody = crossings.bodyOf(pair.second());
            if (body == otherBody) {
                withinBodies.add(pair);
            } else if (ignoredOrigins.add(originPair(body, otherBody))) {
                initialOverlaps.add(position(pair));
            }
        }
        List<List<Pair>> found = crossings.curves(withinBodies);
        found.forEach(zone -> initialOverlaps.add(position(zone.get(0))));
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
        Bodies.onRims(surface).forEach(held::set);
        held.or(Bodies.pins(surface));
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
        Arrays.setAll(watch.origins, body -> (int) state[2 + body]);
        int at = 2 + bodies;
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
        DoubleStream.Builder state = DoubleStream.builder().add(origins.length).add(ignoredOrigins.size());
        Arrays.stream(origins).forEach(state::add);
        ignoredOrigins.forEach(pair -> state.add((int) (pair >> 32)).add(pair.intValue()));
        Arrays.stream(zones.toArray()).forEach(state::add);
        return state.build().toArray();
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
        return examine(moved, held).added;
    }

    /** Returns the crossings of the current surface that are not tolerated, such as those that remeshing has added. */
    public List<Pair> addedCrossings() {
        return examine(current, null).added;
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
        zones = examine(moved, held).zones;
        current = moved;

        trial = null;
    }

    /**
     * Returns a watch on a new mesh that knows the old one's crossings, so that {@link #addedCrossings} finds only those that
     * remeshing added. This watch stays as it is.
     */
    public ContactWatch remeshed(Remeshed fresh) {
        int[] newOrigins = Arrays.stream(fresh.parents(current))
                .map(parent -> origins[parent])
                .toArray();
        ContactWatch watch = new ContactWatch(fresh.surface(), newOrigins, loops);
        watch.ignoredOrigins.addAll(ignoredOrigins);
        watch.zones = zones;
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
        List<List<Pair>> found = crossings.curves(find(moved, 0, zones.count() == 0 ? loose : null));
        Boxes swept = boxes(found, current, moved);
        List<Pair> added = IntStream.range(0, found.size())
                .filter(zone -> IntStream.range(0, zones.count()).noneMatch(known -> swept.meets(zone, zones, known)))
                .mapToObj(found::get)
                .flatMap(List::stream)
                .toList();
        trial = new Trial(moved, boxes(found, moved, moved), added);
        return trial;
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

    /** Returns a box around each curve of crossings, on its way from one surface to the other, with half an edge to spare. */
    private static Boxes boxes(List<List<Pair>> curves, Surface before, Surface after) {
        Boxes boxes = new Boxes(curves.size());
        for (int zone = 0; zone < curves.size(); zone++) {
            for (Pair pair : curves.get(zone)) {
                int[] corners =
                        Bodies.cornersOf(after, pair.first(), pair.second()).toArray();
                for (int k = 0; k < corners.length; k++) {
                    Vector3 end = after.position(corners[HalfEdges.next(k)]);
                    double spare = end.minus(after.position(corners[k])).length() / 2;
                    for (Vector3 at : List.of(before.position(corners[k]), after.position(corners[k]))) {
                        boxes.include(zone, at.x() - spare, at.y() - spare, at.z() - spare);
                        boxes.include(zone, at.x() + spare, at.y() + spare, at.z() + spare);
                    }
                }
            }
        }
        return boxes;
    }

    private long originPair(int body, int otherBody) {
        return (long) Math.min(origins[body], origins[otherBody]) << 32 | Math.max(origins[body], origins[otherBody]);
    }
}
