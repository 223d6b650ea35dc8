package org.surfaceflow.simulation.smoothing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.kernel.measure.Loops;
import org.surfaceflow.kernel.measure.TriangleFormulas;
import org.surfaceflow.kernel.measure.VolumeOffset;
import org.surfaceflow.kernel.search.Boxes;
import org.surfaceflow.kernel.search.SelfCrossings;
import org.surfaceflow.kernel.search.SelfCrossings.Pair;
import org.surfaceflow.kernel.topology.Fans;
import org.surfaceflow.remeshing.mesh.Bits;
import org.surfaceflow.remeshing.mesh.Bodies;

/** Measures one mesh wherever its vertices go: how thin it is, where it crosses, and what lies in what. */
final class Gauge {
    /** Of neighbours, over which a normal is averaged. */
    private static final int RINGS = 2;

    final int[] bodies;
    final Fans fans;

    /** What each body must enclose. */
    final double[] volumes;

    private final Surface mesh;
    private final int[] corners;
    private final double[] sizes;
    private final Loops loops;
    private final SelfCrossings search;
    private final VolumeOffset offset;
    private final BitSet openBodies;

    /** A vertex of each body. */
    private final int[] probes;

    Gauge(Surface mesh, double[] volumes, Loops loops) {
        this.mesh = mesh;
        this.volumes = volumes;
        this.loops = loops;
        corners = mesh.connectivity().corners();
        sizes = Bodies.sizes(mesh);
        bodies = Bodies.byVertex(mesh);
        search = new SelfCrossings(corners, bodies, mesh.positions(), loops);
        fans = Fans.of(corners, bodies.length);
        offset = new VolumeOffset(fans, bodies, loops)
                .restrict(Bodies.pins(mesh).stream().toArray(), 0, 0, 0);
        openBodies = Bodies.having(mesh, mesh.connectivity()::isOnRim);
        probes = Bodies.firstVertices(mesh);
    }

    /** Returns the vertices that pass a test. */
    BitSet where(IntPredicate test) {
        return Bits.below(bodies.length, test);
    }

    /** Returns the widths at some vertices, up to a reach, which all others get. */
    double[] widths(double[] x, double reach, IntPredicate chosen) {
        double[] widths = search.widths(x).upTo(reach, broadNormals(x), chosen);
        for (int vertex = 0; vertex < widths.length; vertex++) {
            // A speck may have too few triangles for one to lie opposite.
            widths[vertex] = Math.min(widths[vertex], 2 * sizes[bodies[vertex]]);
        }
        return widths;
    }

    /**
     * Returns unit normals that are averaged over a few rings. Those round a bump of one voxel then point up, and it
     * does not count as thin. Those round a rod, a neck or a tunnel still point apart.
     */
    private double[] broadNormals(double[] x) {
        double[] normals = new double[x.length];
        loops.forEach(bodies.length, (from, to) -> VolumeOffset.gradient(fans, x, normals, from, to));
        double[] spare = new double[x.length];
        for (int ring = 0; ring < RINGS; ring++) {
            loops.forEach(bodies.length, (from, to) -> average(normals, spare, from, to));
            System.arraycopy(spare, 0, normals, 0, spare.length);
        }
        return normals;
    }

    private void average(double[] vectors, double[] result, int from, int to) {
        int[] starts = fans.starts();
        int[] neighbours = fans.neighbours();
        for (int vertex = from; vertex < to; vertex++) {
            int i = 3 * vertex;
            double x = vectors[i], y = vectors[i + 1], z = vectors[i + 2];
            for (int k = starts[vertex]; k < starts[vertex + 1]; k++) {
                x += vectors[3 * neighbours[k]];
                y += vectors[3 * neighbours[k] + 1];
                z += vectors[3 * neighbours[k] + 2];
            }
            double inverse = 1 / Math.sqrt(x * x + y * y + z * z + Double.MIN_NORMAL);
            result[i] = x * inverse;
            result[i + 1] = y * inverse;
            result[i + 2] = z * inverse;
        }
    }

    /** Lowers the widths around some thin places to a slope of 1, or the iteration would not follow the mobility. */
    void grade(double[] widths, BitSet thin, double[] x) {
        int[] starts = fans.starts();
        int[] neighbours = fans.neighbours();
        for (BitSet front = (BitSet) thin.clone(); !front.isEmpty(); ) {
            for (int vertex = front.nextSetBit(0); vertex >= 0; vertex = front.nextSetBit(vertex + 1)) {
                front.clear(vertex);
                for (int k = starts[vertex]; k < starts[vertex + 1]; k++) {
                    int other = neighbours[k];
                    double width = widths[vertex] + Math.sqrt(TriangleFormulas.squaredDistance(x, vertex, x, other));
                    if (width < widths[other]) {
                        widths[other] = width;
                        front.set(other);
                    }
                }
            }
        }
    }

    /**
     * Returns the corners of the pairs that cross, except of those whose triangles both have an excused vertex.
     *
     * @param all false to search only pairs that face each other. Nearly every new crossing has some, and they are found
     *     sooner.
     */
    BitSet crossings(double[] x, boolean all, IntPredicate excused) {
        List<Pair> pairs = all
                ? search.find(x, 0, (body, other) -> false)
                : search.findFacing(x, 0, new BitSet(), (body, other) -> false);
        return Bits.of(pairs.stream()
                .filter(pair -> Bodies.cornersOf(mesh, pair.first()).noneMatch(excused)
                        || Bodies.cornersOf(mesh, pair.second()).noneMatch(excused))
                .flatMapToInt(pair -> Bodies.cornersOf(mesh, pair.first(), pair.second())));
    }

    /** Returns how often the other closed bodies enclose a vertex of each. */
    int[] depths(double[] x) {
        return Arrays.stream(probes)
                .map(vertex -> probes.length == 1
                        ? 0
                        : search.winding(x, body -> body != bodies[vertex] && !openBodies.get(body))
                                .at(x[3 * vertex], x[3 * vertex + 1], x[3 * vertex + 2]))
                .toArray();
    }

    /** Returns the corners of the triangles whose motion can have taken them past that vertex of a body. */
    BitSet sweeping(int body, double[] before, double[] after) {
        int vertex = probes[body];
        Boxes swept = new Boxes(2);
        Stream.of(before, after).forEach(x -> swept.include(0, x[3 * vertex], x[3 * vertex + 1], x[3 * vertex + 2]));
        BitSet near = new BitSet();
        for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
            swept.clear(1);
            swept.include(1, corners, before, triangle);
            swept.include(1, corners, after, triangle);
            if (swept.meets(0, swept, 1)) {
                Bodies.cornersOf(mesh, triangle).forEach(near::set);
            }
        }
        return near;
    }

    /** Returns some vertices and their neighbours. */
    BitSet widened(BitSet vertices) {
        BitSet wider = (BitSet) vertices.clone();
        vertices.stream()
                .flatMap(vertex -> Arrays.stream(fans.neighbours(), fans.starts()[vertex], fans.starts()[vertex + 1]))
                .forEach(wider::set);
        return wider;
    }

    /** Offsets x to the volumes, each vertex by its freedom, and returns the bodies for which that has failed. */
    BitSet restoreVolumes(double[] x, double[] freedom) {
        offset.weigh(freedom).restore(x, volumes, false);
        return offset.missedBodies(x, volumes);
    }

    /** Returns the free corners of the triangles that a motion has made worse, and that are beyond a sigma. */
    BitSet squeezed(double[] before, double[] after, double sigma) {
        boolean[] found = new boolean[mesh.triangleCount()];
        loops.forEach(found.length, (from, to) -> {
            for (int t = from; t < to; t++) {
                double now = TriangleFormulas.sigma(corners, after, t);
                found[t] = now > sigma && now > TriangleFormulas.sigma(corners, before, t);
            }
        });
        int[] triangles = Bits.below(found.length, t -> found[t]).stream().toArray();
        return Bits.of(Bodies.cornersOf(mesh, triangles).filter(vertex -> !mesh.isPinned(vertex)));
    }
}
