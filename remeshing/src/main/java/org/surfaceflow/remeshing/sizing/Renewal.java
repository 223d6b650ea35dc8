package org.surfaceflow.remeshing.sizing;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.TriangleFormulas;
import org.surfaceflow.kernel.topology.HalfEdges;
import org.surfaceflow.remeshing.isotropic.EdgeSizes;
import org.surfaceflow.remeshing.isotropic.IsotropicRemesher;
import org.surfaceflow.remeshing.isotropic.KeptShape;
import org.surfaceflow.remeshing.isotropic.Leeway;
import org.surfaceflow.remeshing.isotropic.TriangleQuality;
import org.surfaceflow.remeshing.mesh.Bits;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.Remeshed;

/** Renews the mesh of a surface that a flow has smoothed, only where triangles are poor or of the wrong size. */
public final class Renewal {
    /** Enough to refine a coarse edge down to the finest, and to let the mesh settle. */
    private static final int ROUNDS = 6;

    /** In sizes. The band is wide, since each edit disturbs the flow: most of the mesh is left alone. */
    private static final double SHORT = 0.45;

    private static final double LONG = 1.55;

    /** A grid's triangles are all too small, so they are collapsed until few edges are short. */
    private static final double SHORT_WHEN_COARSER = 0.8;

    /** A narrow band makes stretched triangles equilateral, which lowers the error as much as more vertices do. */
    private static final double SHORT_WHEN_FINER = 0.7;

    private static final double LONG_WHEN_FINER = 1.4;

    /** By how much the size may grow per distance; gently, since a neck draws in what lies around it. */
    private static final double SLOPE = 0.35;

    private Renewal() {}

    /** Returns the vertices whose edges are far from some sizes, or whose triangles are poor. */
    public static BitSet misfits(Surface surface, double[] sizes) {
        int[] corners = surface.connectivity().corners();
        double[] x = surface.positions();
        BitSet misfits = new BitSet(sizes.length);
        for (int edge = 0; edge < corners.length; edge++) {
            int a = corners[edge], b = corners[HalfEdges.next(edge)];
            double share = 2 * Math.sqrt(TriangleFormulas.squaredDistance(x, a, x, b)) / (sizes[a] + sizes[b]);
            if (((share < SHORT || share > LONG) && !(surface.isPinned(a) && surface.isPinned(b)))
                    || (edge % 3 == 0
                            && TriangleFormulas.freeSigma(corners, x, edge / 3, surface::isPinned)
                                    > TriangleQuality.POOR)) {
                misfits.set(a);
                misfits.set(b);
            }
        }
        return misfits;
    }

    /** Edits a surface where it does not fit some sizes, and leaves it with at most so many vertices. */
    public static Remeshed of(Surface surface, double[] wanted, int maxVertices) {
        EditableSurface mesh = new EditableSurface(surface);
        BitSet active = misfits(surface, wanted);
        EdgeSizes sizes = new EdgeSizes(mesh, SHORT, LONG, vertex -> wanted[vertex]);
        sizes.grade(active, SLOPE);
        IsotropicRemesher remesher = remeshed(mesh, sizes, active, Leeway.WIDE, maxVertices);
        // Short edges at a sharp tip would soon call for the next new mesh, and a cut may add too many vertices.
        return finished(
                mesh, remesher, edge -> mesh.length(edge) < sizes.shortest(edge) || mesh.vertexCount() > maxVertices);
    }

    /** Coarsens some vertices, as a grid has made them, to the edges around them, as far as their curvature lets it. */
    public static Remeshed coarser(Surface surface, BitSet made, Scales scales, Leeway leeway) {
        EditableSurface mesh = new EditableSurface(surface);
        EdgeSizes sizes = graded(mesh, SHORT_WHEN_COARSER, LONG, CurvatureSizes.afterGrid(surface, made, scales));
        IsotropicRemesher remesher = remeshed(mesh, sizes, made, leeway, scales.maxVertices());
        return finished(mesh, remesher, edge -> mesh.length(edge) < SHORT * Math.min(sizes.along(edge), scales.fine()));
    }

    /** Returns a mesh whose triangles are smaller in area by a factor, at each vertex where that is over 1. */
    public static Remeshed finer(Surface surface, double[] factors, int maxVertices) {
        EditableSurface mesh = new EditableSurface(surface);
        double[] wanted = CurvatureSizes.present(surface);
        Arrays.setAll(wanted, vertex -> wanted[vertex] / Math.sqrt(Math.max(1, factors[vertex])));
        EdgeSizes sizes = graded(mesh, SHORT_WHEN_FINER, LONG_WHEN_FINER, wanted);
        BitSet coarse = Bits.below(factors.length, vertex -> factors[vertex] > 1);
        return finished(mesh, remeshed(mesh, sizes, coarse, Leeway.WIDE, maxVertices), edge -> false);
    }

    private static EdgeSizes graded(EditableSurface mesh, double shortest, double longest, double[] wanted) {
        EdgeSizes sizes = new EdgeSizes(mesh, shortest, longest, vertex -> wanted[vertex]);
        sizes.grade(Bits.below(wanted.length, vertex -> true), SLOPE);
        return sizes;
    }

    private static IsotropicRemesher remeshed(
            EditableSurface mesh, EdgeSizes sizes, BitSet active, Leeway leeway, int maxVertices) {
        IsotropicRemesher remesher = new IsotropicRemesher(mesh, sizes, new SmoothShape(mesh), maxVertices);
        remesher.activate(active);
        remesher.remesh(ROUNDS, leeway);
        return remesher;
    }

    /** Collapses the edges that must go even at a price, and mends the triangles that are still poor. */
    private static Remeshed finished(EditableSurface mesh, IsotropicRemesher remesher, IntPredicate mustGo) {
        if (remesher.forceCollapses(mustGo)) {
            remesher.remesh(1, Leeway.WIDE);
        }
        remesher.finish();
        return mesh.result();
    }

    /** The curved surface that the mesh's normals imply. */
    private record SmoothShape(EditableSurface mesh) implements KeptShape {
        /** The middle of the parabola that is square to the normals at both ends, but no higher than a sliver is wide. */
        @Override
        public Vector3 over(int edge) {
            Vector3 along = mesh.vector(edge);
            Vector3 from = mesh.normal(mesh.origin(edge));
            Vector3 to = mesh.normal(mesh.target(edge));
            double doubleArea = Double.POSITIVE_INFINITY;
            for (int side : mesh.sides(edge)) {
                doubleArea = Math.min(doubleArea, mesh.doubleArea(side));
            }
            // Under a third of the narrower triangle's height, so that its halves hardly tilt.
            double limit = doubleArea > 0 ? 0.3 * doubleArea / along.length() : 0;
            if (mesh.twin(edge) == NONE) {
                // The rim's own parabola stays in the wall.
                Vector3 bend = mesh.rimTangent(mesh.origin(edge)).minus(mesh.rimTangent(mesh.target(edge)));
                return mesh.middle(edge).plus(bend.unit().times(Math.min(limit, bend.length() * along.length() / 8)));
            }

            double bulge = Math.max(-limit, Math.min(limit, to.minus(from).dot(along) / 8));
            return mesh.middle(edge).plus(from.plus(to).unit().times(bulge));
        }

        /** The tangent plane, in which a vertex keeps the volume. A move along a rim is on its tangent already. */
        @Override
        public Vector3 project(int vertex, Vector3 point, boolean alongCrease) {
            Vector3 normal = mesh.normal(vertex);
            return alongCrease ? point : point.minus(normal.times(normal.dot(point.minus(mesh.position(vertex)))));
        }
    }
}
