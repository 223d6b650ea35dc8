package org.surfaceflow.simulation.mesh;

import java.util.Arrays;
import java.util.List;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.remeshing.sizing.Survey;
import org.surfaceflow.remeshing.topology.Necks;
import org.surfaceflow.simulation.checkpoint.Entries;

/**
 * The edge lengths of a run, which follow from its first good mesh. Without an edge length from the user, a surface that
 * keeps its volume keeps its edge length, and so does a body with pins, which cannot shrink to a point either. Any other
 * keeps about its number of vertices.
 *
 * @param vertexCount that of the first good mesh
 * @param edgePerExtent its edge length, over its bounding diagonal
 * @param keptEdge its edge length if that is kept, and otherwise 0
 * @param refinement the finest edge, over the coarse one
 */
public record MeshResolution(
        MeshSettings settings, int vertexCount, double edgePerExtent, double keptEdge, double refinement) {
    /** With fewer, a body that keeps its volume grows into a needle. */
    public static final int FEWEST_VERTICES = 40;

    /** The finest edge is from an eighth of the coarse one to half of it. */
    private static final double MOST_REFINED = 1.0 / 8;

    private static final double LEAST_REFINED = 1.0 / 2;

    /** The finest edge, in errors of a step. A neck of that radius closes in less time than the run's error in it. */
    private static final double ERRORS_PER_EDGE = 20;

    /** Of the largest body's size. A run that stops at a neck should get as near to its closing as is of any use. */
    private static final double WITHOUT_CUTS = 0.003;

    /** With so many vertices to a body, the floor of a mesh's energy lies within the test for rest. */
    private static final int COARSE_MESH = 2000;

    /**
     * Nothing is settled that would outlast the run, nor are walls as thick as the usual ones. A run that may not cut
     * gets a resolution at which the input's thinnest neck must still shrink to half, within a further factor of ten.
     */
    public static MeshResolution of(MeshSettings settings, Flow flow, Surface first) {
        int count = first.vertexCount();
        double edge = Scales.edgeFor(first.area(), count);
        double edgePerExtent = edge / first.boundingDiagonal();
        double keptEdge = flow.conservation() == Conservation.NOTHING && !leavesOnlyPins(first) ? 0 : edge;
        double coarse = new MeshResolution(settings, count, edgePerExtent, keptEdge, 1)
                .scales(first)
                .coarse();
        double largestBody = Arrays.stream(Bodies.sizes(first)).max().orElseThrow();
        double fine = Math.min(
                (settings.cuts() ? ERRORS_PER_EDGE * settings.accuracy() : WITHOUT_CUTS) * largestBody,
                Math.min(settings.reach(), Bodies.thickness(first)) / 2);
        double refinement = Math.max(MOST_REFINED, Math.min(LEAST_REFINED, fine / coarse));
        if (!settings.cuts()) {
            Scales scales = new Scales(coarse, refinement * coarse, settings.maxVertices());
            double girth = 2 * scales.neckGirth();
            List<Necks.Loop> necks = Necks.find(new Survey(first, scales), new EditableSurface(first), girth);
            refinement *= necks.isEmpty() ? 1 : Math.max(0.1, necks.get(0).girth() / girth);
        }
        return new MeshResolution(settings, count, edgePerExtent, keptEdge, refinement);
    }

    /** Returns the resolution with half the edge length, if the mesh of some bodies is so coarse that their energy can mislead. */
    public MeshResolution refined(int bodies) {
        return vertexCount < (long) COARSE_MESH * bodies
                ? new MeshResolution(settings, 4 * vertexCount, edgePerExtent / 2, keptEdge / 2, refinement)
                : this;
    }

    /** Saves this resolution, or returns the saved one. */
    MeshResolution keep(Entries entries) {
        return new MeshResolution(
                settings,
                entries.keep("vertexCount", vertexCount),
                entries.keep("edgePerExtent", edgePerExtent),
                entries.keep("keptEdge", keptEdge),
                entries.keep("refinement", refinement));
    }

    public Scales scales(Surface surface) {
        // A tube that thins to a curve loses its area and not its extent, and must not be followed for ever.
        double own =
                Math.max(Scales.edgeFor(surface.area(), vertexCount), 0.5 * edgePerExtent * surface.boundingDiagonal());
        double coarse = settings.edgeLength() > 0 ? settings.edgeLength() : Math.max(own, keptEdge);
        coarse = Math.max(coarse, Scales.edgeFor(surface.area(), settings.budget()));
        // Beside pins even the last free body may become a speck.
        double longest =
                Math.max(Scales.edgeFor(surface.area(), FEWEST_VERTICES), leavesOnlyPins(surface) ? keptEdge : 0);
        coarse = Math.min(coarse, longest);
        return new Scales(coarse, refinement * coarse, settings.maxVertices());
    }

    /** A sheet on a pinned rim shrinks to a film, which needs its vertices however small it is. */
    private static boolean leavesOnlyPins(Surface surface) {
        return surface.hasPins() && Bodies.withPinnedRim(surface).isEmpty();
    }
}
