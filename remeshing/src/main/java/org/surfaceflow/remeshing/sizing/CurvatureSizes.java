package org.surfaceflow.remeshing.sizing;

import java.util.Arrays;
import java.util.BitSet;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.kernel.measure.TriangleFormulas;
import org.surfaceflow.kernel.topology.HalfEdges;
import org.surfaceflow.remeshing.mesh.Bodies;

/** The edge lengths that a moving surface needs at its vertices. */
public final class CurvatureSizes {
    /** Of the coarse length. Edges may stay a little longer, so that a flat part is not split at once. */
    private static final double LONGEST = 1.3;

    /** In lengths of a pinned edge, which no edit can remove. The triangles on it then have a sigma of 8 at most. */
    private static final double BESIDE_PINNED_EDGE = 3;

    private CurvatureSizes() {}

    /**
     * Follows the curvature where the surface is sharpening. Elsewhere the curvature may only coarsen the mesh, so that
     * noise and creases get no vertices.
     */
    public static double[] of(Survey survey, MeshWatch watch, Scales scales) {
        double[] sizes = present(survey.surface);
        double[] curvatures = meanCurvatures(survey);
        for (int vertex = 0; vertex < sizes.length; vertex++) {
            double bodySize = survey.bodySizes[survey.surface.connectivity().componentOf(vertex)];
            double coarse = scales.coarseOn(bodySize);
            double resolving = Math.max(scales.fineOn(bodySize), Math.min(coarse, Scales.TURN / curvatures[vertex]));
            sizes[vertex] = watch.isSharpening(survey, vertex)
                    ? resolving
                    : Math.max(resolving, Math.min(sizes[vertex], LONGEST * coarse));
        }
        return besidePins(survey.surface, sizes);
    }

    /** The vertices that a grid has made get the coarse size, and the others keep those that they have. */
    public static double[] afterGrid(Surface surface, BitSet made, Scales scales) {
        double[] bodySizes = Bodies.sizesToResolve(surface);
        double[] sizes = present(surface);
        made.stream()
                .forEach(vertex -> sizes[vertex] =
                        scales.coarseOn(bodySizes[surface.connectivity().componentOf(vertex)]));
        return besidePins(surface, sizes);
    }

    private static double[] besidePins(Surface surface, double[] sizes) {
        int[] corners = surface.hasPins() ? surface.connectivity().corners() : new int[0];
        for (int edge = 0; edge < corners.length; edge++) {
            int a = corners[edge], b = corners[HalfEdges.next(edge)];
            if (surface.isPinned(a) && surface.isPinned(b) && !surface.isPinned(corners[HalfEdges.previous(edge)])) {
                double size = BESIDE_PINNED_EDGE
                        * surface.position(a).minus(surface.position(b)).length();
                sizes[a] = Math.min(sizes[a], size);
                sizes[b] = Math.min(sizes[b], size);
            }
        }
        return sizes;
    }

    /** Returns the edge length that the triangles at each vertex have, by their area. */
    public static double[] present(Surface surface) {
        int[] corners = surface.connectivity().corners();
        double[] sizes = TriangleFormulas.lumpedMasses(corners, surface.positions());
        int[] counts = new int[sizes.length];
        for (int vertex : corners) {
            counts[vertex]++;
        }
        Arrays.setAll(sizes, vertex -> Scales.edgeFor(6 * sizes[vertex], counts[vertex]));
        return sizes;
    }

    /** Returns the mean of the surveyed curvature at each vertex and its neighbours. */
    private static double[] meanCurvatures(Survey survey) {
        int[] corners = survey.surface.connectivity().corners();
        double[] sums = new double[survey.curvature.length];
        int[] counts = new int[sums.length];
        for (int edge = 0; edge < corners.length; edge++) {
            sums[corners[edge]] += survey.curvature[corners[HalfEdges.next(edge)]];
            counts[corners[edge]]++;
        }
        Arrays.setAll(sums, vertex -> (sums[vertex] + survey.curvature[vertex]) / (counts[vertex] + 1));
        return sums;
    }
}
