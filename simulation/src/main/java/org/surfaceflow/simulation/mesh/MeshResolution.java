package org.surfaceflow.simulation.mesh;

import java.util.Arrays;
import java.util.List;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.remeshing.sizing.Survey;
import org.surfaceflow.remeshing.topology.Necks;

/**
 * The edge lengths of a run, which follow from its first good mesh. Without an edge length from the user, a surface that
 * shrinks or grows keeps about its number of vertices.
 *
 * @param vertexCount that of the first good mesh
 * @param edgePerExtent its edge length, over its bounding diagonal
 * @param refinement the finest edge, over the coarse one
 */
record MeshResolution(MeshSettings settings, int vertexCount, double edgePerExtent, double refinement) {
    /** With fewer, a body that keeps its volume grows into a needle. */
    static final int FEWEST_VERTICES = 40;

    /** Three halvings at a neck put its time of closing within the error of the rest of the mesh. */
    private static final double REFINEMENT = 1.0 / 8;

    /** Of the largest body's size. A neck so thin closes in no time, so a fine mesh needs only one halving. */
    private static final double FINEST_NEEDED = 0.003;

    /** A neck that is thin from the start must still shrink to half before it is cut, within a further factor of ten. */
    static MeshResolution of(MeshSettings settings, Surface first) {
        int count = first.vertexCount();
        double edgePerExtent = Scales.edgeFor(first.area(), count) / first.boundingDiagonal();
        double coarse = new MeshResolution(settings, count, edgePerExtent, 1)
                .scales(first)
                .coarse();
        double largestBody = Arrays.stream(Bodies.sizes(first)).max().orElseThrow();
        double refinement = Math.min(0.5, Math.max(REFINEMENT, FINEST_NEEDED * largestBody / coarse));
        Scales scales = new Scales(coarse, refinement * coarse, settings.maxVertices());
        double girth = 2 * scales.neckGirth();
        List<Necks.Loop> necks = Necks.find(new Survey(first, scales), girth);
        double share = necks.isEmpty() ? 1 : Math.max(0.1, necks.get(0).girth() / girth);
        return new MeshResolution(settings, count, edgePerExtent, share * refinement);
    }

    static MeshResolution restore(MeshSettings settings, Archive archive) {
        return new MeshResolution(
                settings, archive.count("vertexCount"), archive.number("edgePerExtent"), archive.number("refinement"));
    }

    void save(Archive archive) {
        archive.put("vertexCount", vertexCount)
                .put("edgePerExtent", edgePerExtent)
                .put("refinement", refinement);
    }

    Scales scales(Surface surface) {
        // A tube that thins to a curve loses its area and not its extent, and must not be followed for ever.
        double own =
                Math.max(Scales.edgeFor(surface.area(), vertexCount), 0.5 * edgePerExtent * surface.boundingDiagonal());
        double coarse = settings.edgeLength() > 0 ? settings.edgeLength() : own;
        coarse = Math.max(coarse, Scales.edgeFor(surface.area(), settings.budget()));
        coarse = Math.min(coarse, Scales.edgeFor(surface.area(), FEWEST_VERTICES));
        return new Scales(coarse, refinement * coarse, settings.maxVertices());
    }
}
