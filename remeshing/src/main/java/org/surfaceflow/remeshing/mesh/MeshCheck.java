package org.surfaceflow.remeshing.mesh;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.advice.Advice;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.Wall;
import org.surfaceflow.kernel.measure.Loops;
import org.surfaceflow.kernel.measure.VolumeOffset;
import org.surfaceflow.kernel.topology.Fans;

/**
 * What a new mesh must pass before it replaces the old one. Being a {@link Surface}, it is a finite manifold already.
 */
public final class MeshCheck {
    /** In roots of a vertex's share of its body's area, which are about mean edges. Remeshing moves it by less than one, and a cut draws its stumps back further. */
    private static final double NEAR = 3;

    /** Of the surface's size: far more than the round-off on a wall that is oblique. */
    private static final double ON_WALL = 1e-9;

    private MeshCheck() {}

    /** Returns what offsets the bodies of a surface to their volumes, and leaves its pins and its wall alone. */
    public static VolumeOffset offsetFor(Surface surface, @Nullable Wall wall) {
        Vector3 normal = wall == null ? Vector3.ZERO : wall.normal();
        Fans fans = Fans.of(surface.connectivity().corners(), surface.vertexCount());
        int[] pins = Bodies.pins(surface).stream().toArray();
        return new VolumeOffset(fans, Bodies.byVertex(surface), Loops.SERIAL)
                .restrict(pins, normal.x(), normal.y(), normal.z());
    }

    /**
     * Offsets each body of a new mesh to its volume.
     *
     * @throws RemeshingException if that fails, or takes a body far from where it is
     */
    public static Surface withVolumes(Surface made, double[] volumes, @Nullable Wall wall) {
        VolumeOffset offset = offsetFor(made, wall);
        double[] positions = made.positions();
        offset.restore(positions, volumes, false);
        Surface restored = requireVolumes(made, offset, positions, volumes);
        requireNear(made, Remeshed.unchanged(restored));
        return restored;
    }

    /** Returns a mesh at the positions that an offset has just given it, if it has its volumes there. */
    public static Surface requireVolumes(Surface made, VolumeOffset offset, double[] positions, double[] volumes) {
        int missed = offset.missedAt(positions, volumes, false);
        if (missed != NONE) {
            throw fault("not keep the volume of the body", made.position(missed));
        }
        return made.withPositions(positions);
    }

    /** Returns whether a new mesh has all the pins of the old one, and no rim that is neither pinned nor on the wall. */
    public static boolean keepsBoundary(Surface old, Surface made, @Nullable Wall wall) {
        return pinsOf(made).containsAll(pinsOf(old))
                && Bodies.onRims(made)
                        .filter(vertex -> !made.isPinned(vertex))
                        .allMatch(vertex -> wall != null
                                && Math.abs(wall.heightOf(made.position(vertex))) <= ON_WALL * made.size());
    }

    private static Set<Vector3> pinsOf(Surface surface) {
        return Bodies.pins(surface).stream().mapToObj(surface::position).collect(Collectors.toSet());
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

        double[] tolerances = tolerances(old, fresh);
        double[] inherited = fresh.inherited(old, tolerances);
        requireNear(fresh.surface(), inherited, old, fresh.ancestors(), "stray from the surface");
        requireNear(old, tolerances, fresh.surface(), descendants(old, fresh), "leave out a part of the surface");
    }

    /** Returns the corners of the triangles that have a corner or their centre beyond a distance from another surface. */
    public static BitSet strayed(Surface from, Surface to, double distance) {
        NearestTriangles tree = new NearestTriangles(to);
        BitSet far = Bits.below(from.triangleCount(), triangle -> {
            Triangle face = Triangle.of(from, triangle);
            return Stream.of(face.a(), face.b(), face.c(), face.centroid())
                    .anyMatch(point -> tree.nearest(point, distance, any -> true) == NONE);
        });
        return Bits.of(Bodies.cornersOf(from, far.stream().toArray()));
    }

    /** Returns a tolerance for each old body, from the coarser of its two meshes. */
    private static double[] tolerances(Surface old, Remeshed fresh) {
        double[] areas = old.componentAreas();
        int[] before = Bodies.vertexCounts(old), after = new int[before.length];
        Arrays.stream(fresh.ancestors())
                .forEach(ancestor -> after[old.connectivity().componentOf(ancestor)]++);
        Arrays.setAll(areas, body -> NEAR * Math.sqrt(areas[body] / Math.min(before[body], after[body])));
        return areas;
    }

    /** Returns for each old vertex a new one that came from it, or none. */
    private static int[] descendants(Surface old, Remeshed fresh) {
        int[] descendants = new int[old.vertexCount()];
        Arrays.fill(descendants, NONE);
        for (int vertex = 0; vertex < fresh.ancestors().length; vertex++) {
            descendants[fresh.ancestors()[vertex]] = vertex;
        }
        return descendants;
    }

    /** A vertex that is near its partner on the other surface needs no search, so the tree is built on demand. */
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
        return new RemeshingException("the new mesh would " + what, position, Advice.SMALLER_EDGES + " may help");
    }
}
