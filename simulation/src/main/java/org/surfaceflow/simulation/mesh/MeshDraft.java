package org.surfaceflow.simulation.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.Wall;
import org.surfaceflow.kernel.topology.DisjointSets;
import org.surfaceflow.remeshing.MeshCheck;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.NearestTriangles;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.sizing.MeshWatch;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.remeshing.sizing.Survey;
import org.surfaceflow.remeshing.topology.Speck;
import org.surfaceflow.remeshing.topology.TopologyChange;
import org.surfaceflow.remeshing.topology.TopologyChange.Kind;

/**
 * A new mesh while it is being made, with the volume that each body owes. Specks are set aside from the mesh until the
 * end, so they cost nothing meanwhile.
 */
final class MeshDraft {
    final List<Speck> specks = new ArrayList<>();
    final List<TopologyChange> changes = new ArrayList<>();
    final @Nullable Wall wall;

    private final Surface present;
    private final boolean roundsAll;

    /** The resolved bodies; the ancestors are vertices of the run's present mesh. */
    private Remeshed bodies;

    private double[] volumes;
    private Scales scales;
    private MeshWatch watch;

    /** A tiny body with a mesh of its own, finer than a ball's, is a speck only with {@code roundsAll}. */
    MeshDraft(
            Surface present, double[] volumes, Scales scales, MeshWatch watch, @Nullable Wall wall, boolean roundsAll) {
        this.present = present;
        this.wall = wall;
        this.roundsAll = roundsAll;
        bodies = Remeshed.unchanged(present);
        this.volumes = volumes.clone();
        this.scales = scales;
        this.watch = watch.carriedTo(bodies.ancestors());
        setSpecksAside();
    }

    Surface surface() {
        return bodies.surface();
    }

    Remeshed bodies() {
        return bodies;
    }

    /** Returns the vertices at which the draft differs from the run's mesh. */
    BitSet editedVertices() {
        return bodies.editedVertices(present);
    }

    /** Returns what is known of the curvature at each vertex. */
    MeshWatch watch() {
        return watch;
    }

    /** Returns the run's scales, with the limit on vertices that the specks leave. */
    Scales scales() {
        return new Scales(scales.coarse(), scales.fine(), scales.maxVertices() - speckVertices())
                .settling(scales.crudeSpecks(), scales.meshedSpecks());
    }

    int speckVertices() {
        return Speck.VERTICES * specks.size();
    }

    /** Goes on at the resolution that a first or a finer mesh has given the run. */
    void rescale(Scales first) {
        scales = first;
        watch = new MeshWatch(new Survey(surface(), scales));
    }

    void setSpecksAside() {
        Surface surface = surface();
        BitSet held = scales.tinyPinnedBodies(surface);
        if (!held.isEmpty()) {
            bodies = bodies.with(surface.pinning(vertex ->
                    surface.isPinned(vertex) || held.get(surface.connectivity().componentOf(vertex))));
        }
        BitSet tiny = scales.tinyBodies(surface());
        int[] counts = Bodies.vertexCounts(surface());
        IntStream.range(0, counts.length)
                .filter(body -> counts[body] > Speck.VERTICES && !roundsAll)
                .forEach(tiny::clear);
        if (!tiny.isEmpty()) {
            replace(Remeshed.unchanged(surface()).without(tiny::get));
        }
    }

    /** Goes on to a mesh that was made from {@link #surface}. The volume of a body's tiny pieces goes to its others. */
    void advance(Remeshed fresh) {
        replace(scales.withoutTinyPieces(surface(), fresh));
    }

    /** A body of which the new mesh has nothing becomes a speck, so no volume is lost. */
    private void replace(Remeshed fresh) {
        Families families = new Families(surface(), fresh);
        BitSet lost = families.lost();
        if (!lost.isEmpty()) {
            Remeshed gone = bodies.without(body -> !lost.get(body));
            Iterator<Remeshed> pieces =
                    gone.split(Bodies.byVertex(gone.surface())).iterator();
            for (int body : lost.stream().toArray()) {
                Remeshed piece = pieces.next();
                Speck speck = new Speck(piece.surface().centroid(), volumes[body], piece.ancestors()[0]);
                specks.add(wall == null || piece.surface().connectivity().isClosed() ? speck : speck.standingOn(wall));
            }
        }
        bodies = fresh.after(bodies);
        volumes = families.share(volumes, fresh.surface().componentVolumes());
        watch = watch.carriedTo(fresh.ancestors());
    }

    /** Lets all specks vanish. If the total volume is kept, the other bodies share theirs. */
    void removeSpecks(boolean keepsTotal) {
        specks.forEach(speck -> changes.add(new TopologyChange(Kind.VANISHED, speck.centre())));
        if (keepsTotal) {
            volumes = Families.plus(
                    volumes, specks.stream().mapToDouble(Speck::volume).sum());
        }
        specks.clear();
    }

    /** Hands some specks' volumes to the nearest of the resolved bodies. */
    void absorb(BitSet chosen) {
        NearestTriangles triangles = new NearestTriangles(surface());
        for (int k = chosen.length() - 1; k >= 0; k = chosen.previousSetBit(k - 1)) {
            Speck speck = specks.remove(k);
            int nearest = triangles.nearest(speck.centre(), Double.POSITIVE_INFINITY, any -> true);
            volumes[Bodies.of(surface(), nearest)] += speck.volume();
            changes.add(new TopologyChange(Kind.MERGE, speck.centre()));
        }
    }

    /** Makes one speck of each set, and returns whether any had several. */
    boolean join(DisjointSets sets) {
        int count = specks.size();
        for (int k = count - 1; k > 0; k--) {
            if (sets.root(k) != k) {
                Speck speck = specks.remove(k);
                specks.set(sets.root(k), specks.get(sets.root(k)).plus(speck));
                changes.add(new TopologyChange(Kind.MERGE, speck.centre()));
            }
        }
        return specks.size() < count;
    }

    /** Moves some vertices a distance into their bodies. */
    void drawBack(BitSet vertices, double distance) {
        double[] positions = surface().positions();
        double[] normals = surface().vertexNormals();
        vertices.stream().filter(vertex -> !surface().isPinned(vertex)).forEach(vertex -> {
            double step =
                    Math.copySign(distance, volumes[surface().connectivity().componentOf(vertex)]);
            Vector3 moved = Vector3.at(positions, vertex)
                    .minus(Vector3.at(normals, vertex).times(step));
            (wall != null && surface().connectivity().isOnRim(vertex) ? wall.atHeight(moved, 0) : moved)
                    .storeAt(positions, vertex);
        });
        bodies = bodies.with(surface().withPositions(positions));
    }

    /** Offsets the resolved bodies to their volumes. */
    void restoreVolumes() {
        if (surface().hasPins()) {
            relievePinnedBodies();
        }
        bodies = bodies.with(MeshCheck.withVolumes(surface(), volumes, wall));
    }

    /** A body that is pinned all over has the volume that it has, and the largest of the others makes up the total. */
    private void relievePinnedBodies() {
        Surface surface = surface();
        BitSet moving = Bodies.having(surface, vertex -> !surface.isPinned(vertex));
        double[] present = surface.componentVolumes();
        double[] areas = surface.componentAreas();
        Optional<Integer> largest = moving.stream().boxed().max(Comparator.comparingDouble(body -> areas[body]));
        for (int body = moving.nextClearBit(0); body < volumes.length; body = moving.nextClearBit(body + 1)) {
            if (largest.isPresent()) {
                volumes[largest.get()] += volumes[body] - present[body];
            }
            volumes[body] = present[body];
        }
    }

    /** Returns the resolved bodies, and after them a ball or a cap for each speck. */
    Remeshed whole() {
        return Remeshed.join(Stream.concat(Stream.of(bodies), specks.stream().map(speck -> speck.mesh(wall)))
                .toList());
    }

    double[] wholeVolumes() {
        return DoubleStream.concat(Arrays.stream(volumes), specks.stream().mapToDouble(Speck::volume))
                .toArray();
    }
}
