package org.surfaceflow.remeshing;

import static org.surfaceflow.remeshing.EditableMesh.NONE;

import java.util.Arrays;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/** What a new mesh must pass before it replaces the old one. Being a {@link Surface}, it is closed and finite already. */
public final class MeshCheck {
    /** In a body's mean edge lengths. Remeshing moves it by less than one, and a cut may drop a piece a few long. */
    private static final double NEAR = 3;

    private MeshCheck() {}

    /**
     * Requires that no triangle is flat, that each body has its volume, and that the two surfaces lie near each other.
     * An old body that has no pieces was meant to go.
     *
     * @param volumes what each new body must enclose
     * @throws RemeshingException with the first fault
     */
    public static void require(Surface old, Remeshed fresh, double[] volumes) {
        Surface surface = fresh.surface();
        for (int triangle = 0; triangle < surface.triangleCount(); triangle++) {
            if (!Double.isFinite(surface.sigma(triangle))) {
                throw fault("have a flat triangle", facet(surface, triangle).centroid());
            }
        }
        requireVolumes(old, surface, volumes);
        requireNear(old, fresh);
    }

    /** Rounding offsets a body by 1e-16 of its coordinates. The old surface sets that, in case the new one blew up. */
    private static void requireVolumes(Surface old, Surface surface, double[] wanted) {
        double[] volumes = surface.componentVolumes();
        double[] areas = surface.componentAreas();
        double offset = 1e-14 * (old.position(0).length() + old.boundingDiagonal());
        for (int vertex = 0; vertex < surface.vertexCount(); vertex++) {
            int body = surface.connectivity().componentOf(vertex);
            if (!(Math.abs(volumes[body] - wanted[body]) <= offset * Math.min(areas[body], old.area()))) {
                throw fault("not keep the volume of the body", surface.position(vertex));
            }
        }
    }

    private static void requireNear(Surface old, Remeshed fresh) {
        Surface surface = fresh.surface();
        int[] parents = fresh.parents(old);
        double[] tolerances = tolerances(old, surface, parents);
        double[] inherited =
                Arrays.stream(parents).mapToDouble(parent -> tolerances[parent]).toArray();
        requireNear(surface, inherited, old, fresh.ancestors(), "stray from the surface");
        requireNear(old, tolerances, surface, descendants(old, fresh), "leave out a part of the surface");
    }

    /** Returns a tolerance for each old body, from the coarser of its two meshes. */
    private static double[] tolerances(Surface old, Surface fresh, int[] parents) {
        double[] tolerances = old.componentAreas();
        int[] before = Scales.bodyVertexCounts(old);
        int[] after = new int[before.length];
        int[] pieces = Scales.bodyVertexCounts(fresh);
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
                descendants[corners[corner]] = descendants[corners[EditableMesh.next(corner)]];
            }
        }
        return descendants;
    }

    /** A vertex that is near its partner on the other surface needs no search, so the tree is seldom built. */
    private static void requireNear(Surface from, double[] tolerances, Surface to, int[] partners, String otherwise) {
        FacetTree tree = null;
        for (int vertex = 0; vertex < from.vertexCount(); vertex++) {
            Vector3 point = from.position(vertex);
            double tolerance = tolerances[from.connectivity().componentOf(vertex)];
            if (tolerance == Double.POSITIVE_INFINITY
                    || (partners[vertex] != NONE
                            && to.position(partners[vertex]).minus(point).length() <= tolerance)) {
                continue;
            }
            tree = tree == null ? treeOf(to) : tree;
            if (tree.nearest(point, tolerance, facet -> true) == NONE) {
                throw fault(otherwise, point);
            }
        }
    }

    private static FacetTree treeOf(Surface surface) {
        Facet[] facets = new Facet[surface.triangleCount()];
        Arrays.setAll(facets, triangle -> facet(surface, triangle));
        return new FacetTree(facets);
    }

    private static Facet facet(Surface surface, int triangle) {
        Connectivity mesh = surface.connectivity();
        return new Facet(
                surface.position(mesh.corner(triangle, 0)),
                surface.position(mesh.corner(triangle, 1)),
                surface.position(mesh.corner(triangle, 2)));
    }

    /** Returns the refusal of a new mesh that would do something, as in "cross itself". */
    public static RemeshingException fault(String what, Vector3 position) {
        return new RemeshingException("the new mesh would " + what, position, "a smaller edge length may help");
    }
}
