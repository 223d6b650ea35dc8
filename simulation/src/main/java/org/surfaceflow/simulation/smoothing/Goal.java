package org.surfaceflow.simulation.smoothing;

import org.surfaceflow.geometry.Surface;
import org.surfaceflow.remeshing.sizing.Scales;

/**
 * What a smoother is asked for.
 *
 * @param length the wavelength that fades to 1/e where the surface is thick and free
 * @param maxDistance how far the surface may move, which may be infinite
 * @param simplifies whether small tunnels and handles go
 */
public record Goal(double length, double maxDistance, boolean simplifies) {
    /**
     * Where a body or a gap is thin, the length falls to this many times its width. In that length's time, the fastest
     * wave on a rod grows by a quarter. With two widths, the steps of voxels would stay wherever they are a voxel thin.
     */
    static final double LENGTHS_PER_WIDTH = 3;

    /** Of the surface's size. A sphere needs about 120 vertices to look like one. */
    static final double ROUND_EDGE = 0.35;

    /** Returns the time in which surface diffusion smooths over the length. */
    public double time() {
        return Math.pow(length / (2 * Math.PI), 4);
    }

    /** Returns this goal with a length that a surface can use. A longer one would change nothing, and cost digits. */
    public Goal within(Surface surface) {
        return new Goal(Math.min(length, 2 * LENGTHS_PER_WIDTH * surface.boundingDiagonal()), maxDistance, simplifies);
    }

    /** Returns the width from which the surface counts as thick and free. */
    double reach() {
        return length / LENGTHS_PER_WIDTH;
    }

    public boolean isBounded() {
        return Double.isFinite(maxDistance);
    }

    /** Returns the longest mean edge that can hold a ripple of the length, and show a round body. */
    public double coarsestEdge(Surface surface) {
        return Math.min(length / 2, ROUND_EDGE * surface.size());
    }

    /** Returns whether a mesh has longer edges than that. */
    public boolean outdoes(Surface surface) {
        return Scales.edgeOf(surface) > coarsestEdge(surface);
    }
}
