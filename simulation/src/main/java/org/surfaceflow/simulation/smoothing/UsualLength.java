package org.surfaceflow.simulation.smoothing;

import static org.surfaceflow.kernel.measure.TriangleFormulas.squaredDistance;

import org.surfaceflow.geometry.Surface;
import org.surfaceflow.kernel.measure.TriangleFormulas;
import org.surfaceflow.remeshing.isotropic.TriangleQuality;
import org.surfaceflow.remeshing.sizing.Scales;

/** The length that takes away the steps of voxels and the terraces of thick slices, and little else. */
public final class UsualLength {
    /**
     * In mean edges, or in those that reach across slices. Marching cubes makes them half a slice long, or a whole one.
     */
    private static final double EDGES = 5;

    /** For a coarse mesh: in mean thicknesses, and at least of the surface's size. */
    private static final double THICKNESSES = 2;

    private static final double LEAST_SHARE = 0.25;

    /** In mean edges, and of the surface's size. A triangle that is longer than either is a facet, as from CAD. */
    private static final double THICKEST_SLICE = 8;

    private static final double THICKEST_SHARE = 0.5;

    /** The walls between slices make up at least this share of the area. */
    private static final double WALLS = 0.05;

    /** Of triangles by their longest edge, so that they need not be sorted. */
    private static final int BINS = 256;

    private UsualLength() {}

    public static double of(Surface surface) {
        double edge = Scales.edgeOf(surface);
        if (EDGES * edge > surface.size()
                && (edge > Goal.ROUND_EDGE * surface.size() || !(surface.sigmaMax() <= TriangleQuality.UNFIT))) {
            // So few facets have no roughness, and only their corners are rounded, in keeping with the thickness.
            double thickness = 2 * Math.abs(surface.volume()) / surface.area();
            return Math.min(surface.size(), Math.max(THICKNESSES * thickness, LEAST_SHARE * surface.size()));
        }
        double slice = sliceOf(surface, Math.min(THICKEST_SLICE * edge, THICKEST_SHARE * surface.size()));
        return Math.min(EDGES * Math.max(edge, slice), surface.size());
    }

    /** Thick slices show as walls of stretched triangles, and this is their length; 0 if there are none. */
    private static double sliceOf(Surface surface, double thickest) {
        int[] corners = surface.connectivity().corners();
        double[] x = surface.positions();
        double[] areas = new double[BINS];
        for (int first = 0; first < corners.length; first += 3) {
            int a = corners[first], b = corners[first + 1], c = corners[first + 2];
            if (TriangleFormulas.sigma(x, a, b, c) > TriangleQuality.POOR) {
                double longest = Math.max(
                        squaredDistance(x, a, x, b),
                        Math.max(squaredDistance(x, b, x, c), squaredDistance(x, c, x, a)));
                int bin = (int) (BINS * Math.sqrt(longest) / thickest);
                if (bin < BINS) {
                    areas[bin] += TriangleFormulas.doubleArea(x, a, b, c) / 2;
                }
            }
        }
        int bin = BINS;
        for (double walls = 0; bin > 0 && walls < WALLS * surface.area(); ) {
            walls += areas[--bin];
        }
        return thickest * bin / BINS;
    }
}
