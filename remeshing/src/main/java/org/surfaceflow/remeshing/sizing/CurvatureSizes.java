package org.surfaceflow.remeshing.sizing;

import java.util.BitSet;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.remeshing.isotropic.EdgeSizes;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.EditableSurface;

/** The edge lengths that a moving surface needs. */
public final class CurvatureSizes {
    /** A wide band, since each edit disturbs the flow: most of the mesh is left alone. */
    private static final double SHORT = 0.45;

    private static final double LONG = 1.55;

    /** A grid's triangles are all too small, so they are collapsed until few edges are short. */
    private static final double SHORT_IN_PATCHES = 0.8;

    /** By how much the size may grow per distance; gently, since a neck draws in what lies around it. */
    private static final double SLOPE = 0.35;

    private CurvatureSizes() {}

    /**
     * Follows the curvature where the surface is sharpening. Elsewhere the curvature may only coarsen the mesh, so that
     * noise and creases get no vertices.
     *
     * @param mesh the surveyed surface, perhaps cut
     */
    public static EdgeSizes of(EditableSurface mesh, Survey survey, MeshWatch watch, Scales scales) {
        return graded(new EdgeSizes(mesh, SHORT, LONG, vertex -> wanted(mesh, vertex, survey, watch, scales)), mesh);
    }

    /** The mesh around the patches keeps the sizes that it has, and the patches get the coarse one, graded from there. */
    public static EdgeSizes forPatches(EditableSurface mesh, Surface surface, BitSet made, Scales scales) {
        double[] bodySizes = Bodies.sizesToResolve(surface);
        EdgeSizes sizes = new EdgeSizes(
                mesh,
                SHORT_IN_PATCHES,
                LONG,
                vertex -> made.get(vertex)
                        ? scales.coarseOn(bodySizes[surface.connectivity().componentOf(vertex)])
                        : present(mesh, vertex));
        return graded(sizes, mesh);
    }

    private static EdgeSizes graded(EdgeSizes sizes, EditableSurface mesh) {
        BitSet all = new BitSet();
        all.set(0, mesh.vertexSlots());
        sizes.grade(all, SLOPE);
        return sizes;
    }

    private static double present(EditableSurface mesh, int vertex) {
        int[] fan = mesh.fan(vertex);
        double doubleArea = 0;
        for (int edge : fan) {
            doubleArea += mesh.areaNormal(edge).length();
        }
        return Scales.edgeFor(doubleArea, fan.length);
    }

    private static double wanted(EditableSurface mesh, int vertex, Survey survey, MeshWatch watch, Scales scales) {
        int source = mesh.ancestor(vertex);
        int[] fan = mesh.fan(vertex);
        double curvature = survey.curvature[source];
        for (int edge : fan) {
            curvature += survey.curvature[mesh.ancestor(mesh.target(edge))];
        }
        curvature /= fan.length + 1;
        double bodySize = survey.bodySizes[survey.surface.connectivity().componentOf(source)];
        double coarse = scales.coarseOn(bodySize);
        double resolving = Math.max(scales.fineOn(bodySize), Math.min(coarse, Scales.TURN / curvature));
        // Edges may stay a little longer than the coarse length, so that a flat part is not split at once.
        return watch.isSharpening(survey, source)
                ? resolving
                : Math.max(resolving, Math.min(present(mesh, vertex), 1.3 * coarse));
    }
}
