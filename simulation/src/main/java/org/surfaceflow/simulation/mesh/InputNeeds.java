package org.surfaceflow.simulation.mesh;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.contact.Nearness;
import org.surfaceflow.remeshing.isotropic.TriangleQuality;
import org.surfaceflow.remeshing.mesh.Bits;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.Clip;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.LastingMesh;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.remeshing.sizing.Survey;
import org.surfaceflow.remeshing.topology.NeckWatch;

/** What a run's input needs before the first step. */
record InputNeeds(MeshSettings settings, Scales scales, Surface input, Survey survey) {
    /** The input is kept if the logarithm of its edge length is this near to that of the one asked for. */
    private static final double EDGE_LENGTH_SLACK = 0.25;

    /** In coarse edges, and of the surface's size. An edge beyond either is a facet's, as in a CAD export. */
    private static final double LONG_EDGE = 4;

    private static final double COARSE_EDGE = 0.4;

    /** A body of few vertices is faceted too, if even the fewest that it needs would have so many coarse edges' length. */
    private static final double LARGE_BODY = 1.5;

    /** Of the finest edge. A gap so narrow is sure to be closed by a grid of that spacing. */
    private static final double NARROW_GAP = 0.5;

    /** The cosine between normals from which an edge counts as a crease. */
    private static final double PLEATED = Math.cos(Math.toRadians(40));

    Need of(LastingMesh mesh) {
        if (isFaceted(hasFlatSlivers(mesh)) || missesSettings()) {
            return Need.FIRST_MESH;
        }
        int[] counts = Bodies.vertexCounts(input);
        BitSet tiny = scales.tinyBodies(input);
        BitSet sheets = Bodies.withPinnedRim(input);
        if (TriangleQuality.unfit(input).findAny().isPresent()
                || IntStream.range(0, counts.length)
                        .anyMatch(body -> counts[body] < MeshResolution.FEWEST_VERTICES
                                && !tiny.get(body)
                                && !sheets.get(body))) {
            return Need.RENEWAL;
        }
        boolean unsettled = !tiny.isEmpty()
                || (settings.merges() && !Clip.sunk(input, settings.wall()).isEmpty())
                || (settings.cuts() && new NeckWatch().findsNeck(survey, mesh, scales.neckGirth()))
                || !closures().isEmpty();
        return unsettled ? Need.SETTLING : Need.NONE;
    }

    /** Facets have creases to be kept. Short slivers, as from marching cubes, are mended where they are. */
    private boolean isFaceted(boolean hasFlatSlivers) {
        int[] counts = Bodies.vertexCounts(input);
        double[] areas = input.componentAreas();
        int fewest = MeshResolution.FEWEST_VERTICES;
        return (hasFlatSlivers
                        && survey.hasEdgesOver(Math.min(LONG_EDGE * scales.coarse(), COARSE_EDGE * input.size())))
                || input.vertexCount() - Bodies.onRims(input).count() < fewest
                || IntStream.range(0, counts.length)
                        .anyMatch(body -> counts[body] < fewest
                                && Scales.edgeFor(areas[body], fewest) > LARGE_BODY * scales.coarse());
    }

    /** The slivers of a facet lie side by side in its plane. Those that are folded against each other are pleats. */
    private boolean hasFlatSlivers(LastingMesh mesh) {
        if (input.sigmaMax() <= TriangleQuality.UNFIT) {
            return false;
        }
        EditableSurface edges = mesh.edges();
        return IntStream.range(0, input.triangleCount())
                        .filter(triangle -> !(input.sigma(triangle) <= TriangleQuality.UNFIT))
                        .map(triangle -> Bits.least(
                                IntStream.range(3 * triangle, 3 * triangle + 3), edge -> -edges.length(edge)))
                        .map(longest -> edges.doubleArea(longest) > 0 && edges.flatness(longest) < PLEATED ? -1 : 1)
                        .sum()
                > 0;
    }

    private boolean missesSettings() {
        double ratio = Scales.edgeOf(input) / scales.coarse();
        return input.vertexCount() > settings.maxVertices()
                || (settings.edgeLength() > 0
                        && (Math.abs(Math.log(ratio)) > EDGE_LENGTH_SLACK
                                || survey.hasEdgesOver(LONG_EDGE * scales.coarse())));
    }

    /**
     * Returns the places where sheets are to be joined at once: in gaps below the resolution, and if the run merges,
     * wherever they touch or cross. Gaps between bodies count only then.
     */
    List<Vector3> closures() {
        if (!settings.cuts() && !settings.merges()) {
            return List.of();
        }
        Stream<Vector3> overlaps =
                settings.merges() ? Nearness.meetings(input).stream().mapToObj(input::position) : Stream.empty();
        return Stream.concat(overlaps, Nearness.gaps(input, NARROW_GAP * scales.fine(), settings.merges()).stream())
                .toList();
    }
}
