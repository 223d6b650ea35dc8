package org.surfaceflow.simulation.mesh;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.Wall;
import org.surfaceflow.kernel.search.SelfCrossings.Pair;
import org.surfaceflow.remeshing.contact.ContactWatch;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.Triangle;
import org.surfaceflow.remeshing.rims.Clip;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.remeshing.topology.Necks;
import org.surfaceflow.simulation.mesh.resolution.MeshSettings;

/** Decides which crossings a step may end with, because a new mesh then takes them away. */
record ContactRules(MeshSettings settings, Surface before, Surface after, Scales scales) {

    /** In edges: the collar that a patch spares, and the seam beside it. */
    private static final int BESIDE_PINS = 2;

    /**
     * Returns what keeps the step from being taken.
     *
     * @param girth that of the longest fold or tunnel that counts as below the resolution
     */
    Optional<Contact> contact(ContactWatch watch, double girth) {
        Optional<Contact> touchdown = touchdown();
        List<Pair> crossings = touchdown.isPresent() ? List.of() : watch.newCrossings(after);
        if (crossings.isEmpty()) {
            return touchdown;
        }
        BitSet specks = scales.tinyBodies(before);
        List<Pair> resolved = crossings.stream()
                .filter(pair ->
                        !specks.get(Bodies.of(before, pair.first())) && !specks.get(Bodies.of(before, pair.second())))
                .toList();
        boolean settles = (settings.merges() || settings.cuts())
                && resolved.stream().allMatch(pair -> isShallow(pair.first()) && isShallow(pair.second()))
                && Necks.areJoined(
                        before,
                        resolved.stream()
                                .filter(pair -> !settings.merges() || isFooting(pair))
                                .toList(),
                        girth);
        BitSet toPin = settles
                ? besidePins(resolved.stream().map(pair -> cornersOf(pair).toArray()))
                : new BitSet();
        return settles && toPin.isEmpty()
                ? Optional.empty()
                : Optional.of(new Contact(watch.position(crossings.get(0)), false, toPin));
    }

    /**
     * A touchdown must be shallow. Unless the run merges, it must also be beside a rim, and so a matter of the mesh.
     */
    private Optional<Contact> touchdown() {
        Wall wall = settings.wall();
        BitSet sunk = Clip.sunk(after, wall);
        if (wall == null || sunk.isEmpty()) {
            return Optional.empty();
        }
        boolean settles = settings.merges()
                || (settings.cuts() && Clip.awayFromRims(after, sunk).isEmpty());
        Vector3 deepest = sunk.stream()
                .mapToObj(after::position)
                .min(Comparator.comparingDouble(wall::heightOf))
                .orElseThrow();
        settles &= wall.heightOf(deepest) > -scales.fine() / 2;
        BitSet toPin = settles ? besidePins(sunk.stream().mapToObj(vertex -> new int[] {vertex})) : new BitSet();
        return settles && toPin.isEmpty()
                ? Optional.empty()
                : Optional.of(new Contact(wall.atHeight(deepest, 0), true, toPin));
    }

    private boolean isShallow(int triangle) {
        return Triangle.of(after, triangle)
                        .heightOf(Triangle.of(before, triangle).centroid())
                < scales.fine();
    }

    /**
     * Returns whether two triangles of one body stand back to back at its rim, where its footing narrows. A grid would
     * widen that again, so it is approached and lifted.
     */
    private boolean isFooting(Pair pair) {
        Triangle one = Triangle.of(before, pair.first());
        Triangle other = Triangle.of(before, pair.second());
        return settings.wall() != null
                && Bodies.of(before, pair.first()) == Bodies.of(before, pair.second())
                && cornersOf(pair).anyMatch(before.connectivity()::isOnRim)
                && other.centroid().minus(one.centroid()).dot(one.normal().minus(other.normal())) < 0;
    }

    /** Returns the free vertices of those faults that lie beside pins. */
    private BitSet besidePins(Stream<int[]> faults) {
        PinMargin margin = new PinMargin(before, BESIDE_PINS);
        faults.filter(margin::holdsAny).forEach(margin::noteFault);
        return margin.toPin();
    }

    private IntStream cornersOf(Pair pair) {
        return IntStream.range(0, 6)
                .map(k -> before.connectivity().corner(k < 3 ? pair.first() : pair.second(), k % 3));
    }
}
