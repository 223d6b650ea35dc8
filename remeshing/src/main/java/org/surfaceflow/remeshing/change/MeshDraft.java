package org.surfaceflow.remeshing.change;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.Wall;
import org.surfaceflow.kernel.topology.DisjointSets;
import org.surfaceflow.remeshing.mesh.Bits;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.LastingMesh;
import org.surfaceflow.remeshing.mesh.MeshCheck;
import org.surfaceflow.remeshing.mesh.NearestTriangles;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.sizing.MeshWatch;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.remeshing.sizing.Survey;
import org.surfaceflow.remeshing.topology.Speck;
import org.surfaceflow.remeshing.topology.TopologyChange;

/**
 * A run's mesh while it changes, with the volume that each body owes and the events so far. A speck is no part of the
 * mesh, only a record.
 */
public final class MeshDraft {
    /** Of the extent of the coordinates. They hold a narrower ball to no more than five digits. */
    private static final double NEGLIGIBLE = 1e-11;

    final LastingMesh mesh;
    final Surface present;
    final List<Speck> specks = new ArrayList<>();
    final List<TopologyChange> changes = new ArrayList<>();
    final @Nullable Wall wall;

    private final BooleanSupplier roundsAll;

    /** The vertex of the present surface that each one stems from. */
    private int[] ancestors;

    private double[] volumes;
    private Scales scales;
    private MeshWatch watch;
    private @Nullable Survey survey;

    /**
     * Starts on the present surface, whose bodies are those of the mesh and then the specks.
     *
     * @param roundsAll whether a tiny body is a speck even if it has a finer mesh than a speck's ball
     */
    public MeshDraft(
            LastingMesh mesh,
            Surface present,
            double[] volumes,
            Scales scales,
            MeshWatch watch,
            @Nullable Wall wall,
            BooleanSupplier roundsAll) {
        this.mesh = mesh;
        this.present = present;
        this.scales = scales;
        this.watch =
                watch.carriedTo(IntStream.range(0, mesh.surface().vertexCount()).toArray());
        this.wall = wall;
        this.roundsAll = roundsAll;
        int resolved = surface().connectivity().componentCount();
        addSpecks(Remeshed.unchanged(present), body -> body >= resolved, volumes);
        this.volumes = Arrays.copyOf(volumes, resolved);
        ancestors = IntStream.range(0, surface().vertexCount()).toArray();
        setSpecksAside();
    }

    /** Returns the resolved bodies. */
    public Surface surface() {
        return mesh.surface();
    }

    /** Returns them with their ancestors on the present surface. */
    Remeshed bodies() {
        return new Remeshed(surface(), ancestors);
    }

    @SuppressWarnings("ReferenceEquality") // the very surface
    public Survey survey() {
        if (survey == null || survey.surface != surface()) {
            survey = new Survey(surface(), scales);
        }
        return survey;
    }

    /** Returns what is known of the curvature at each vertex. */
    public MeshWatch watch() {
        return watch;
    }

    /** Returns the run's scales, with the limit on vertices that the specks leave. */
    public Scales scales() {
        return new Scales(scales.coarse(), scales.fine(), scales.maxVertices() - speckVertices())
                .settling(scales.crudeSpecks(), scales.meshedSpecks());
    }

    public int speckVertices() {
        return Speck.VERTICES * specks.size();
    }

    /** Goes on at the resolution that a first or a finer mesh has given the run. */
    public void rescale(Scales first) {
        scales = first;
        survey = null;
        watch = new MeshWatch(survey());
    }

    /** Goes on to a mesh that was made from all of {@link #surface}. */
    public void replaceBy(Remeshed fresh) {
        Surface old = surface();
        mesh.replaceBy(fresh);
        follow(old, fresh);
    }

    /** Ends the edits that an operation has made in the mesh. */
    void commit() {
        Surface old = surface();
        follow(old, mesh.commit());
    }

    /** The volume of a body's tiny pieces goes to its others, and a body of which nothing is left becomes a speck. */
    private void follow(Surface old, Remeshed made) {
        BitSet crumbs = scales.tinyPieces(old, made);
        Remeshed fresh = made;
        if (!crumbs.isEmpty()) {
            Remeshed rest = Remeshed.unchanged(made.surface()).without(crumbs::get);
            mesh.replaceBy(rest);
            fresh = rest.after(made);
        }
        Remeshed before = new Remeshed(old, ancestors);
        Families families = new Families(old, fresh);
        addSpecks(before, families.lost()::get, volumes);
        ancestors = fresh.after(before).ancestors();
        volumes = families.share(volumes, fresh.surface().componentVolumes());
        watch = watch.carriedTo(fresh.ancestors());
    }

    private void addSpecks(Remeshed from, IntPredicate chosen, double[] owed) {
        Connectivity bodies = from.surface().connectivity();
        if (IntStream.range(0, bodies.componentCount()).noneMatch(chosen)) {
            return;
        }
        Iterator<Vector3> centres = Bodies.centres(from.surface(), chosen).iterator();
        BitSet standing = Bodies.having(from.surface(), bodies::isOnRim);
        int[] members = Bodies.firstVertices(from.surface());
        IntStream.range(0, members.length).filter(chosen).forEach(body -> {
            Speck speck = new Speck(centres.next(), owed[body], from.ancestors()[members[body]]);
            specks.add(wall == null ? speck : speck.beside(wall, standing.get(body)));
        });
    }

    /** Turns the tiny bodies into specks. */
    void setSpecksAside() {
        BitSet tiny = scales.tinyBodies(surface());
        if (!tiny.isEmpty() && !roundsAll.getAsBoolean()) {
            int[] counts = Bodies.vertexCounts(surface());
            tiny.and(Bits.below(counts.length, body -> counts[body] <= Speck.VERTICES));
        }
        if (!tiny.isEmpty()) {
            replaceBy(Remeshed.unchanged(surface()).without(tiny::get));
        }
        if (!specks.isEmpty()) {
            double least = Math.pow(NEGLIGIBLE * present.boundingDiagonal(), 3);
            absorb(k -> Math.abs(specks.get(k).volume()) <= least);
        }
    }

    /** A tiny body that a pin holds can neither go nor be made round, so it is pinned whole. Returns whether any is. */
    boolean pinTinyBodies() {
        Surface surface = surface();
        BitSet held = scales.tinyPinnedBodies(surface);
        if (!held.isEmpty()) {
            replaceBy(Remeshed.unchanged(surface.pinning(vertex ->
                    surface.isPinned(vertex) || held.get(surface.connectivity().componentOf(vertex)))));
        }
        return !held.isEmpty();
    }

    /** Lets all specks vanish. If the total volume is kept, the other bodies share theirs. */
    public void removeSpecks(boolean keepsTotal) {
        specks.forEach(speck -> changes.add(new TopologyChange(TopologyChange.Kind.VANISHED, speck.centre())));
        if (keepsTotal) {
            volumes = Families.plus(
                    volumes, specks.stream().mapToDouble(Speck::volume).sum());
        }
        specks.clear();
    }

    /** Hands some specks' volumes to the nearest of the resolved bodies, and returns whether there were any. */
    boolean absorb(IntPredicate chosen) {
        int[] absorbed = IntStream.range(0, specks.size()).filter(chosen).toArray();
        if (absorbed.length == 0) {
            return false;
        }
        NearestTriangles triangles = new NearestTriangles(surface());
        for (int k = absorbed.length - 1; k >= 0; k--) {
            Speck speck = specks.remove(absorbed[k]);
            int nearest = triangles.nearest(speck.centre(), Double.POSITIVE_INFINITY, any -> true);
            volumes[Bodies.of(surface(), nearest)] += speck.volume();
            changes.add(new TopologyChange(TopologyChange.Kind.MERGE, speck.centre()));
        }
        return true;
    }

    /** Makes one speck of each set, and returns whether any had several. */
    boolean join(DisjointSets sets) {
        int count = specks.size();
        for (int k = count - 1; k > 0; k--) {
            if (sets.root(k) != k) {
                Speck speck = specks.remove(k);
                specks.set(sets.root(k), specks.get(sets.root(k)).plus(speck));
                changes.add(new TopologyChange(TopologyChange.Kind.MERGE, speck.centre()));
            }
        }
        return specks.size() < count;
    }

    /** Offsets the resolved bodies to their volumes. */
    void restoreVolumes() {
        if (surface().hasPins()) {
            relievePinnedBodies();
        }
        mesh.moveTo(MeshCheck.withVolumes(surface(), volumes, wall));
    }

    /** A body that is pinned all over has the volume that it has, and the largest of the others makes up the total. */
    private void relievePinnedBodies() {
        Surface surface = surface();
        BitSet moving = Bodies.having(surface, vertex -> !surface.isPinned(vertex));
        double[] own = surface.componentVolumes();
        double[] areas = surface.componentAreas();
        int largest = Bits.least(moving.stream(), body -> -areas[body]);
        for (int body = moving.nextClearBit(0); body < volumes.length; body = moving.nextClearBit(body + 1)) {
            if (largest >= 0) {
                volumes[largest] += volumes[body] - own[body];
            }
            volumes[body] = own[body];
        }
    }

    /** Returns the resolved bodies, and after them a ball or a cap for each speck. */
    Remeshed whole() {
        return Remeshed.join(Stream.concat(Stream.of(bodies()), specks.stream().map(speck -> speck.mesh(wall)))
                .toList());
    }

    double[] wholeVolumes() {
        return DoubleStream.concat(Arrays.stream(volumes), specks.stream().mapToDouble(Speck::volume))
                .toArray();
    }
}
