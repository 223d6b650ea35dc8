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

    /** A narrow band makes stretched triangles equilateral, which lowers the error as much as more vertices do. */
    private static final double SHORT_WHEN_FINER = 0.7;

    private static final double LONG_WHEN_FINER = 1.4;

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
        double[] present = present(mesh);
        double[] curvatures = meanCurvatures(mesh, survey);
        EdgeSizes sizes = new EdgeSizes(
                mesh,
                SHORT,
                LONG,
                vertex -> wanted(mesh.ancestor(vertex), present[vertex], curvatures[vertex], survey, watch, scales));
        return graded(sizes, mesh);
    }

    /** The mesh around the patches keeps the sizes that it has, and the patches get the coarse one, graded from there. */
    public static EdgeSizes forPatches(EditableSurface mesh, Surface surface, BitSet made, Scales scales) {
        double[] bodySizes = Bodies.sizesToResolve(surface);
        double[] present = present(mesh);
        EdgeSizes sizes = new EdgeSizes(
                mesh,
                SHORT_IN_PATCHES,
                LONG,
                vertex -> made.get(vertex)
                        ? scales.coarseOn(bodySizes[surface.connectivity().componentOf(vertex)])
                        : present[vertex]);
        return graded(sizes, mesh);
    }

    /** Divides the area of the triangles at each vertex by a factor, if that is over 1. */
    public static EdgeSizes finer(EditableSurface mesh, double[] factors) {
        double[] present = present(mesh);
        return graded(
                new EdgeSizes(
                        mesh,
                        SHORT_WHEN_FINER,
                        LONG_WHEN_FINER,
                        vertex -> present[vertex] / Math.sqrt(Math.max(1, factors[vertex]))),
                mesh);
    }

    private static EdgeSizes graded(EdgeSizes sizes, EditableSurface mesh) {
        BitSet all = new BitSet();
        all.set(0, mesh.vertexSlots());
        sizes.grade(all, SLOPE);
        return sizes;
    }

    /** Returns the edge length that the triangles at each vertex have, by their area. */
    private static double[] present(EditableSurface mesh) {
        double[] sizes = new double[mesh.vertexSlots()];
        int[] counts = new int[sizes.length];
        for (int first = 0; first < mesh.edgeSlots(); first += 3) {
            if (mesh.hasEdge(first)) {
                double doubleArea = mesh.doubleArea(first);
                for (int edge = first; edge < first + 3; edge++) {
                    sizes[mesh.origin(edge)] += doubleArea;
                    counts[mesh.origin(edge)]++;
                }
            }
        }
        for (int vertex = 0; vertex < sizes.length; vertex++) {
            sizes[vertex] = Scales.edgeFor(sizes[vertex], counts[vertex]);
        }
        return sizes;
    }

    /** Returns the mean of the surveyed curvature at each vertex and its neighbours. */
    private static double[] meanCurvatures(EditableSurface mesh, Survey survey) {
        double[] sums = new double[mesh.vertexSlots()];
        int[] counts = new int[sums.length];
        for (int edge = 0; edge < mesh.edgeSlots(); edge++) {
            if (mesh.hasEdge(edge)) {
                sums[mesh.origin(edge)] += survey.curvature[mesh.ancestor(mesh.target(edge))];
                counts[mesh.origin(edge)]++;
            }
        }
        for (int vertex = 0; vertex < sums.length; vertex++) {
            sums[vertex] = (sums[vertex] + survey.curvature[mesh.ancestor(vertex)]) / (counts[vertex] + 1);
        }
        return sums;
    }

    private static double wanted(
            int source, double present, double curvature, Survey survey, MeshWatch watch, Scales scales) {
        double bodySize = survey.bodySizes[survey.surface.connectivity().componentOf(source)];
        double coarse = scales.coarseOn(bodySize);
        double resolving = Math.max(scales.fineOn(bodySize), Math.min(coarse, Scales.TURN / curvature));
        // Edges may stay a little longer than the coarse length, so that a flat part is not split at once.
        return watch.isSharpening(survey, source) ? resolving : Math.max(resolving, Math.min(present, 1.3 * coarse));
    }
}
