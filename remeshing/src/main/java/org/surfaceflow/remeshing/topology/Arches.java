package org.surfaceflow.remeshing.topology;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.mesh.Bits;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.NearestTriangles;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.mesh.Triangle;
import org.surfaceflow.remeshing.topology.Necks.Loop;

/**
 * Lifts a body off the wall where its footing has narrowed to nothing, though the body above is still thick. The two
 * sides of the rim are sewn together there, which leaves an arch.
 */
final class Arches {
    /**
     * Of a neck's girth, which is eight finest edges: the width at which a footing is lifted, and up to which it is
     * sewn.
     */
    private static final double NARROW = 1.0 / 24;

    private static final double SEWN = 1.0 / 6;

    private Arches() {}

    /** Returns the narrowest footing, as a rim's edge on each side of it; those that are {@code apart} count. */
    static Optional<Loop> find(
            EditableSurface mesh, int[] rimEdges, double maxGirth, BiPredicate<Integer, Integer> apart) {
        NearestTriangles segments = mesh.segments(rimEdges);
        Optional<Loop> narrowest = Optional.empty();
        double width = NARROW * maxGirth;
        for (int edge : rimEdges) {
            Vector3 point = mesh.position(mesh.origin(edge));
            Vector3 inward = mesh.areaNormal(edge).times(-1);
            int found = segments.nearest(
                    point,
                    width,
                    k -> apart.test(mesh.origin(edge), mesh.origin(rimEdges[k]))
                            && mesh.vector(edge).dot(mesh.vector(rimEdges[k])) < 0
                            && segments.get(k).nearest(point).minus(point).dot(inward) > 0);
            if (found != NONE) {
                width = Math.sqrt(segments.get(found).squaredDistance(point));
                narrowest = Optional.of(new Loop(new int[] {edge, rimEdges[found]}, maxGirth, 0, point));
            }
        }
        return narrowest;
    }

    /** Sews a footing up, in both directions from where it is narrowest. The triangles there are poor. */
    static Remeshed lift(Surface surface, Loop footing) {
        EditableSurface mesh = new EditableSurface(surface);
        IntStream.Builder corners = IntStream.builder();
        Arrays.stream(mesh.corners()).forEach(corners);
        int one = mesh.origin(footing.edges()[0]);
        int other = mesh.origin(footing.edges()[1]);
        BitSet sewn = Bits.of(IntStream.of(one, other));
        sew(mesh, one, other, SEWN * footing.girth(), sewn, corners);
        sew(mesh, other, one, SEWN * footing.girth(), sewn, corners);
        Remeshed joined = mesh.result(corners.build().toArray());
        EditableSurface arch = new EditableSurface(joined.surface());
        for (int pass = 0; pass < 2; pass++) {
            sewn.stream().filter(arch::isFree).forEach(arch::smooth);
        }
        return arch.result();
    }

    /** Adds a strip of triangles, forward along the rim from one vertex and backward from the other. */
    private static void sew(
            EditableSurface mesh, int forward, int backward, double width, BitSet sewn, IntStream.Builder corners) {
        int[] ends = {forward, backward};
        int[] counts = new int[2];
        while (true) {
            int[] next = {mesh.neighboursInLine(ends[0])[0], mesh.neighboursInLine(ends[1])[1]};
            // An edge of each side is sewn in any case, so that the arch has vertices of its own.
            boolean isShort = Math.min(counts[0], counts[1]) == 0;
            int side = isShort
                    ? (counts[0] <= counts[1] ? 0 : 1)
                    : mesh.between(next[0], ends[1]).length()
                                    < mesh.between(ends[0], next[1]).length()
                            ? 0
                            : 1;
            Vector3 behind = mesh.position(ends[1 - side]);
            double across = Math.sqrt(new Triangle(behind, mesh.position(next[1 - side]), behind)
                    .squaredDistance(mesh.position(next[side])));
            if (sewn.get(next[side])
                    || mesh.isPinned(next[side])
                    || mesh.areNeighbours(next[side], ends[1 - side])
                    || (!isShort && across > width)) {
                return;
            }
            corners.add(ends[0]).add(ends[1]).add(next[side]);
            ends[side] = next[side];
            sewn.set(ends[side]);
            counts[side]++;
        }
    }
}
