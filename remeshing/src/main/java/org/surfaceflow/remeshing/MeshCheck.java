package org.surfaceflow.remeshing;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;
import static org.surfaceflow.kernel.topology.HalfEdges.next;

import java.util.Arrays;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.Loops;
import org.surfaceflow.kernel.measure.VolumeOffset;
import org.surfaceflow.kernel.topology.Fans;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.NearestTriangles;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.mesh.RemeshingException;
import org.surfaceflow.remeshing.mesh.Triangle;
import org.surfaceflow.remeshing.sizing.Scales;

/** What a new mesh must pass before it replaces the old one. Being a {@link Surface}, it is closed and finite already. */
public final class MeshCheck {
    /** In a body's mean edge lengths. Remeshing moves it by less than one, and a cut draws its stumps back further. */
    private static final double NEAR = 3;

    private MeshCheck() {}

    /**
     * Offsets each body of a new mesh to its volume.
     *
     * @throws RemeshingException if that fails, or takes a body far from where it is
     */
    public static Surface withVolumes(Surface made, double[] volumes) {
        double[] positions = made.positions();
        VolumeOffset offset = new VolumeOffset(
                Fans.of(made.connectivity().corners(), made.vertexCount()), Bodies.byVertex(made), Loops.SERIAL);
        offset.restore(positions, volumes, false);
        int missed = offset.missedAt(positions, volumes, false);
        if (missed != NONE) {
            throw fault("not keep the volume of the body", made.position(missed));
        }
        Surface restored = made.withPositions(positions);
        requireNear(made, new Remeshed(restored, Remeshed.unchanged(made).ancestors()));
        return restored;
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
