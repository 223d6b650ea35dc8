package org.surfaceflow.remeshing.renewal;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.isotropic.EdgeSizes;
import org.surfaceflow.remeshing.isotropic.IsotropicRemesher;
import org.surfaceflow.remeshing.isotropic.KeptShape;
import org.surfaceflow.remeshing.isotropic.Leeway;
import org.surfaceflow.remeshing.isotropic.TriangleQuality;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.sizing.CurvatureSizes;
import org.surfaceflow.remeshing.sizing.MeshWatch;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.remeshing.sizing.Survey;

/** Renews the mesh of a surface that a flow has smoothed, only where triangles are poor or of the wrong size. */
public final class Renewal {
    /** Enough to refine a coarse edge down to the finest, and to let the mesh settle. */
    private static final int ROUNDS = 6;

    /** Of the finest length. A shorter edge in a patch goes, whatever the curvature. */
    private static final double CROWDED = 0.45;

    private Renewal() {}

    /** Returns the new mesh of a surveyed surface, which {@code mesh} is a copy of, perhaps cut. */
    public static Remeshed of(EditableSurface mesh, Survey survey, MeshWatch watch, Scales scales) {
        EdgeSizes sizes = CurvatureSizes.of(mesh, survey, watch, scales);
        IsotropicRemesher remesher = new IsotropicRemesher(mesh, sizes, new SmoothShape(mesh), scales.maxVertices());
        BitSet poor = new BitSet();
        for (int edge = 0; edge < mesh.edgeSlots(); edge++) {
            if ((mesh.isPrimary(edge) && !sizes.fits(edge))
                    || (edge % 3 == 0 && mesh.sigma(edge) > TriangleQuality.POOR)) {
                poor.set(mesh.origin(edge));
                poor.set(mesh.target(edge));
            }
        }
        remesher.activate(poor);
        remesher.remesh(ROUNDS, Leeway.WIDE);
        // Short edges at a sharp tip would soon call for the next new mesh, and a cut may add too many vertices.
        if (remesher.forceCollapses(
                edge -> mesh.length(edge) < sizes.shortest(edge) || mesh.vertexCount() > scales.maxVertices())) {
            remesher.remesh(1, Leeway.WIDE);
        }
        remesher.finish();
        return mesh.result();
    }

    /**
     * Coarsens the patches that a grid has rebuilt to the mesh's own edges, as far as their curvature lets it.
     *
     * @param made the vertices of the patches
     */
    public static Remeshed ofPatches(Surface surface, BitSet made, Scales scales, Leeway leeway) {
        EditableSurface mesh = new EditableSurface(surface);
        EdgeSizes sizes = CurvatureSizes.forPatches(mesh, surface, made, scales);
        IsotropicRemesher remesher = new IsotropicRemesher(mesh, sizes, new SmoothShape(mesh), scales.maxVertices());
        remesher.activate(made);
        remesher.remesh(ROUNDS, leeway);
        if (remesher.forceCollapses(edge -> mesh.length(edge) < CROWDED * Math.min(sizes.along(edge), scales.fine()))) {
            remesher.remesh(1, Leeway.WIDE);
        }
        remesher.finish();
        return mesh.result();
    }

    /** Returns a mesh whose triangles are smaller in area by a factor, at each vertex where that is over 1. */
    public static Remeshed finer(Surface surface, double[] factors, Scales scales) {
        EditableSurface mesh = new EditableSurface(surface);
        EdgeSizes sizes = CurvatureSizes.finer(mesh, factors);
        IsotropicRemesher remesher = new IsotropicRemesher(mesh, sizes, new SmoothShape(mesh), scales.maxVertices());
        BitSet coarse = new BitSet();
        IntStream.range(0, factors.length).filter(vertex -> factors[vertex] > 1).forEach(coarse::set);
        remesher.activate(coarse);
        remesher.remesh(ROUNDS, Leeway.WIDE);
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
