package org.surfaceflow.remeshing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.function.Consumer;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.remeshing.contact.Nearness;
import org.surfaceflow.remeshing.grid.Rebuilds;
import org.surfaceflow.remeshing.input.FirstMesh;
import org.surfaceflow.remeshing.isotropic.TriangleQuality;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.sizing.Scales;

/** The boundary of all that a surface encloses: bodies that overlap become one, and what is hidden goes. */
public final class Union {
    /** Of the mesh's edges. The groove where bodies meet is rounded by about this much. */
    private static final double SPACING = 0.25;

    /** Of the surface's size. A coarser mesh would lose its creases to the patches, so it is refined first. */
    private static final double COARSEST = 0.2;

    private Union() {}

    /** Returns the union, which is the very surface if nothing overlaps or touches. */
    public static Surface of(Surface input, int maxVertices, Consumer<? super String> warn) {
        if (!input.connectivity().isClosed() || input.hasPins()) {
            throw new IllegalArgumentException(
                    "only a closed surface without pins has a union; a run can still merge at contacts");
        }
        BitSet overlaps = Nearness.overlaps(input);
        if (overlaps.isEmpty()) {
            return input;
        }
        Surface surface = input;
        if (input.sigmaMax() > TriangleQuality.UNFIT || edgeOf(input) > COARSEST * input.size()) {
            surface = FirstMesh.nearly(input, 0, maxVertices, warn).surface();
            overlaps = Nearness.overlaps(surface);
        }
        double edge = Math.min(edgeOf(surface), Bodies.edgeAt(surface, overlaps));
        Scales scales = new Scales(edgeOf(surface), SPACING * edge, Integer.MAX_VALUE);
        Rebuilds rebuilds = new Rebuilds(scales, 1, null, warn);
        for (BitSet at = withUnfit(overlaps, surface);
                !at.isEmpty();
                at = withUnfit(Nearness.overlaps(surface), surface)) {
            rebuilds.beginRound(surface.position(at.nextSetBit(0)));
            surface = rebuilds.around(surface, at, new ArrayList<>(), new BitSet())
                    .surface();
        }
        return surface;
    }

    /** Adds a corner of each unfit triangle to some vertices, and returns them. */
    private static BitSet withUnfit(BitSet vertices, Surface surface) {
        TriangleQuality.unfit(surface)
                .forEach(triangle -> vertices.set(surface.connectivity().corner(triangle, 0)));
        return vertices;
    }

    private static double edgeOf(Surface surface) {
        return Scales.edgeFor(surface.area(), surface.vertexCount());
    }
}
