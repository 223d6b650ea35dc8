package org.surfaceflow.remeshing;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;
import static org.surfaceflow.kernel.topology.HalfEdges.next;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.Wall;
import org.surfaceflow.kernel.measure.Loops;
import org.surfaceflow.kernel.measure.VolumeOffset;
import org.surfaceflow.kernel.topology.Fans;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.NearestTriangles;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.mesh.RemeshingException;
import org.surfaceflow.remeshing.mesh.Triangle;
import org.surfaceflow.remeshing.sizing.Scales;

/**
 * What a new mesh must pass before it replaces the old one. Being a {@link Surface}, it is a finite manifold already.
 */
public final class MeshCheck {
    /** In a body's mean edge lengths. Remeshing moves it by less than one, and a cut draws its stumps back further. */
    private static final double NEAR = 3;

    /** Of the surface's size: far more than the round-off on a wall that is oblique. */
    private static final double ON_WALL = 1e-9;

    private MeshCheck() {}

    /**
     * Offsets each body of a new mesh to its volume.
     *
     * @throws RemeshingException if that fails, or takes a body far from where it is
     */
    public static Surface withVolumes(Surface made, double[] volumes, @Nullable Wall wall) {
        Vector3 normal = wall == null ? Vector3.ZERO : wall.normal();
        double[] positions = made.positions();
        VolumeOffset offset = new VolumeOffset(
                        Fans.of(made.connectivity().corners(), made.vertexCount()), Bodies.byVertex(made), Loops.SERIAL)
                .restrict(
                        IntStream.range(0, made.vertexCount())
                                .filter(made::isPinned)
                                .toArray(),
                        normal.x(),
                        normal.y(),
                        normal.z());
        offset.restore(positions, volumes, false);
        int missed = offset.missedAt(positions, volumes, false);
        if (missed != NONE) {
            throw fault("not keep the volume of the body", made.position(missed));
        }
        Surface restored = made.withPositions(positions);
        requireNear(made, Remeshed.unchanged(made).with(restored));
        return restored;
    }

    /** Requires that a new mesh has every pin of the old one, and no rim that is neither pinned nor on the wall. */
    public static void requireBoundary(Surface old, Surface made, @Nullable Wall wall) {
        Set<Vector3> lost = IntStream.range(0, old.vertexCount())
                .filter(old::isPinned)
                .mapToObj(old::position)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        for (int vertex = 0; vertex < made.vertexCount(); vertex++) {
            Vector3 point = made.position(vertex);
            if (made.isPinned(vertex)) {
                lost.remove(point);
            } else if (made.connectivity().isOnRim(vertex)
                    && (wall == null || Math.abs(wall.heightOf(point)) > ON_WALL * made.size())) {
                throw fault("have a loose rim", point);
            }
        }
        if (!lost.isEmpty()) {
            throw fault("lose a pinned vertex", lost.iterator().next());
        }
    }

    /** Returns a new mesh, if each of its triangles has an area. */
    public static Surface withoutFlatTriangles(Surface made) {
        for (int triangle = 0; triangle < made.triangleCount(); triangle++) {
            if (!Double.isFinite(made.sigma(triangle))) {
                throw fault("have a flat triangle", Triangle.of(made, triangle).centroid());
            }
        }
        return made;
    }

    /** Requires that a new mesh and the old one lie near each other. */
    public static void requireNear(Surface old, Remeshed fresh) {
        int[] parents = fresh.parents(old);
        double[] tolerances = tolerances(old, fresh.surface(), parents);
        double[] inherited =
                Arrays.stream(parents).mapToDouble(parent -> tolerances[parent]).toArray();
        requireNear(fresh.surface(), inherited, old, fresh.ancestors(), "stray from the surface");
        requireNear(old, tolerances, fresh.surface(), descendants(old, fresh), "leave out a part of the surface");
    }

    /**
     * Returns the corners of the triangles that have a corner or their centre beyond a distance from another surface.
     */
    public static BitSet strayed(Surface from, Surface to, double distance) {
        NearestTriangles tree = new NearestTriangles(to);
        BitSet far = new BitSet();
        for (int triangle = 0; triangle < from.triangleCount(); triangle++) {
            Triangle face = Triangle.of(from, triangle);
            boolean strays = Stream.of(face.a(), face.b(), face.c(), face.centroid())
                    .anyMatch(point -> tree.nearest(point, distance, any -> true) == NONE);
            for (int k = 0; k < 3 && strays; k++) {
                far.set(from.connectivity().corner(triangle, k));
            }
        }
        return far;
    }

    /** Returns a tolerance for each old body, from the coarser of its two meshes. */
    private static double[] tolerances(Surface old, Surface fresh, int[] parents) {
        double[] tolerances = old.componentAreas();
        int[] before = Bodies.vertexCounts(old);
        int[] after = new int[before.length];
        int[] pieces = Bodies.vertexCounts(fresh);
        for (int piece = 0; piece < pieces.length; piece++) {
            after[parents[piece]] += pieces[piece];
        }
        Arrays.setAll(tolerances, body -> NEAR * Scales.edgeFor(tolerances[body], Math.min(before[body], after[body])));
        return tolerances;
    }

    /** Returns, for most old vertices, a new one that came from it or from a neighbour. */
    private static int[] descendants(Surface old, Remeshed fresh) {
        int[] descendants = new int[old.vertexCount()];
        Arrays.fill(descendants, NONE);
        for (int vertex = 0; vertex < fresh.ancestors().length; vertex++) {
            descendants[fresh.ancestors()[vertex]] = vertex;
        }
        int[] corners = old.connectivity().corners();
        for (int corner = 0; corner < corners.length; corner++) {
            if (descendants[corners[corner]] == NONE) {
                descendants[corners[corner]] = descendants[corners[next(corner)]];
            }
        }
        return descendants;
    }

    /** A vertex that is near its partner on the other surface needs no search, so the tree is seldom built. */
    private static void requireNear(Surface from, double[] tolerances, Surface to, int[] partners, String otherwise) {
        NearestTriangles tree = null;
        for (int vertex = 0; vertex < from.vertexCount(); vertex++) {
            Vector3 point = from.position(vertex);
            double tolerance = tolerances[from.connectivity().componentOf(vertex)];
            if (partners[vertex] != NONE
                    && to.position(partners[vertex]).minus(point).length() <= tolerance) {
                continue;
            }
            tree = tree == null ? new NearestTriangles(to) : tree;
            if (tree.nearest(point, tolerance, triangle -> true) == NONE) {
                throw fault(otherwise, point);
            }
        }
    }

    /** Returns the refusal of a new mesh that would do something, as in "cross itself". */
    public static RemeshingException fault(String what, Vector3 position) {
        return new RemeshingException("the new mesh would " + what, position, "a smaller edge length may help");
    }
}
