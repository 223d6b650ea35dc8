package org.surfaceflow.remeshing.grid;

import java.util.BitSet;
import java.util.function.Consumer;
import org.surfaceflow.advice.Advice;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.remeshing.contact.Nearness;
import org.surfaceflow.remeshing.input.FirstMesh;
import org.surfaceflow.remeshing.isotropic.TriangleQuality;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.LastingMesh;
import org.surfaceflow.remeshing.mesh.MeshCheck;
import org.surfaceflow.remeshing.sizing.CurvatureSizes;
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
                    "only a closed surface without pins has a union; a run can still " + Advice.MERGE);
        }
        BitSet overlaps = Nearness.overlaps(input);
        if (overlaps.isEmpty()) {
            return input;
        }
        Surface surface = input;
        if (input.sigmaMax() > TriangleQuality.UNFIT || Scales.edgeOf(input) > COARSEST * input.size()) {
            surface = FirstMesh.nearly(input, 0, maxVertices, warn).surface();
            overlaps = Nearness.overlaps(surface);
        }
        double[] sizes = CurvatureSizes.present(surface);
        double edge = Math.min(
                Scales.edgeOf(surface),
                overlaps.stream().mapToDouble(vertex -> sizes[vertex]).average().orElse(Double.MAX_VALUE));
        Scales scales = new Scales(Scales.edgeOf(surface), SPACING * edge, Integer.MAX_VALUE);
        LastingMesh mesh = new LastingMesh(surface);
        BitSet at = withUnfit(overlaps, surface);
        for (int round = 0; !at.isEmpty(); round++) {

            if (new Regrid(mesh, scales, null, 1, round)
                    .around(at, Bodies.verticesOf(surface, body -> true))
                    .isEmpty()) {
                throw MeshCheck.fault("lose a part that is too thin for it", surface.position(at.nextSetBit(0)));
            }
            surface = mesh.commit().surface();
            at = withUnfit(Nearness.overlaps(surface), surface);
        }
        return surface;
    }

    /** Adds the corners of each unfit triangle to some vertices, and returns them. */
    private static BitSet withUnfit(BitSet vertices, Surface surface) {
        Bodies.cornersOf(surface, TriangleQuality.unfit(surface).toArray()).forEach(vertices::set);
        return vertices;
    }
}
