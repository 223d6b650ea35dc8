package org.surfaceflow.remeshing.input;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.surfaceflow.advice.Advice;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.kernel.measure.VolumeOffset;
import org.surfaceflow.remeshing.contact.Nearness;
import org.surfaceflow.remeshing.isotropic.EdgeSizes;
import org.surfaceflow.remeshing.isotropic.IsotropicRemesher;
import org.surfaceflow.remeshing.isotropic.Leeway;
import org.surfaceflow.remeshing.isotropic.TriangleQuality;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.MeshCheck;
import org.surfaceflow.remeshing.mesh.NearestTriangles;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.mesh.RemeshingException;
import org.surfaceflow.remeshing.mesh.Triangle;
import org.surfaceflow.remeshing.sizing.Scales;

/**
 * Gives a poor input well-shaped triangles, and keeps its creases, its corners and its shape.
 *
 * <p>No edit may leave the tolerance, so curved parts keep short edges. Where that leaves a poor triangle, the size is
 * lowered. So it comes to follow the curvature without an estimate of that, which slivers and noise would spoil.
 */
public final class FirstMesh {
    /** Botsch and Kobbelt's band: an edge at its limits is as far from the size before a split or collapse as after. */
    private static final double SHORT = 0.8;

    private static final double LONG = 4.0 / 3;

    /** Of the largest body's size. That gives a sphere about 1,400 vertices. */
    private static final double COARSEST = 0.1;
    /** Of a smaller body's own size, for about 150. */
    private static final double COARSEST_OF_SMALL = 0.3;

    /** A little coarser than the input, to pay for the vertices that its details keep. */
    private static final double COARSENING = 1.25;

    /** The sizes leave the rest of the vertex limit for those details. */
    private static final double SHARE_OF_LIMIT = 0.7;

    /** By how much the size grows per distance from a detail; steeply, so that details cost few vertices. */
    private static final double SLOPE = 0.6;

    /** Enough for a mesh to follow a change of its sizes. Later rounds edit a few per cent of it. */
    private static final int SETTLING_ROUNDS = 3;

    /** A round that changes the number of vertices by this share changes the mean edge by 5%, a fifth of its band. */
    private static final double SETTLED = 0.1;

    /** Of the bounding diagonal: what the new mesh's tolerance leaves of the promised 0.2%. */
    private static final double MOST_OFFSET = 0.0009;

    // Bounds on the work, for inputs on which it does not end by itself.
    private static final int MOST_ROUNDS = 16;
    private static final int MOST_ATTEMPTS = 3;

    private final Connectivity input;
    private final int maxVertices;
    private final EditableSurface mesh;
    private final Envelope envelope;
    private final double[] bodyEdges;
    private final EdgeSizes sizes;
    private final IsotropicRemesher remesher;
    private Leeway leeway = Leeway.NARROW;

    private FirstMesh(Surface surface, double edgeLength, int maxVertices, List<Triangle> delicate) {
        input = surface.connectivity();
        this.maxVertices = maxVertices;
        mesh = new EditableSurface(surface);
        BitSet corners = Creases.mark(mesh, surface.boundingDiagonal());
        envelope = new Envelope(surface, mesh);
        delicate.forEach(envelope::narrow);
        bodyEdges = bodyEdges(surface, edgeLength);
        sizes = new EdgeSizes(mesh, SHORT, LONG, this::bodyEdgeAt);
        // Slivers are split before they merge, so the mesh may pass its limit on the way.
        int mostOnTheWay = (int) Math.min(Integer.MAX_VALUE, 2L * maxVertices);
        remesher = new IsotropicRemesher(mesh, sizes, new InputShape(mesh, envelope, corners), mostOnTheWay);
    }

    /**
     * Remeshes a surface, and gives each body its volume back. That can close a gap, so crossings are sought after it.
     *
     * @param edgeLength the length of edges where the shape needs none shorter, or 0 to choose one for each body
     * @param leastVertices the fewest that the result may have
     * @param maxVertices a hard limit, to which the tolerance gives way if it must
     * @param warn is told if it did
     * @throws IllegalArgumentException if the surface cannot be meshed with so few vertices, or without making it
     *     pass through itself
     */
    public static Remeshed of(
            Surface input, double edgeLength, int leastVertices, int maxVertices, Consumer<? super String> warn) {
        List<Triangle> delicate = new ArrayList<>();
        for (int attempt = 1; ; attempt++) {
            List<String> warnings = new ArrayList<>();
            Remeshed result =
                    new FirstMesh(input, edgeLength, maxVertices, delicate).make(leastVertices, warnings::add);
            result = new Remeshed(withVolumesOf(input, result), result.ancestors());
            List<Triangle> crossings = addedCrossings(input, result.surface());
            if (crossings.isEmpty()) {
                warnings.forEach(warn);
                return result;
            }
            if (attempt == MOST_ATTEMPTS) {
                throw new RemeshingException(
                        "remeshing with at most " + maxVertices
                                + " vertices would make the surface pass through itself",
                        crossings.get(0).centroid(),
                        "try more vertices or shorter edges");
            }
            delicate.addAll(crossings);
        }
    }

    private static Surface withVolumesOf(Surface input, Remeshed remeshed) {
        Surface made = remeshed.surface();
        double[] volumes = remeshed.inherited(input, input.componentVolumes()), x = made.positions();
        VolumeOffset offset = MeshCheck.offsetFor(made, null);
        offset.restoreWithinFlatFaces(x, volumes, MOST_OFFSET * input.boundingDiagonal());
        return MeshCheck.requireVolumes(made, offset, x, volumes);
    }

    /** As {@link #of}, for a caller that restores volumes and mends crossings itself. */
    public static Remeshed nearly(Surface input, double edgeLength, int maxVertices, Consumer<? super String> warn) {
        return new FirstMesh(input, edgeLength, maxVertices, List.of()).make(0, warn);
    }

    private Remeshed make(int leastVertices, Consumer<? super String> warn) {
        improve();
        meetLimit(warn);
        fillTo(leastVertices);
        return mesh.result();
    }

    /** Sheets that cross at a shallow angle do so somewhere else after the slightest change, so nearby ones are not new. */
    private static List<Triangle> addedCrossings(Surface input, Surface result) {
        List<Triangle> found = meetingTriangles(result, false);
        List<Triangle> old = found.isEmpty() ? found : meetingTriangles(input, true);
        NearestTriangles known = new NearestTriangles(old.size(), old::get);
        double drift = Creases.SHORTEST_FEATURE * input.boundingDiagonal();
        return found.stream()
                .filter(triangle ->
                        known.nearest(triangle.centroid(), 2 * triangle.radius() + drift, any -> true) == NONE)
                .toList();
    }

    private static List<Triangle> meetingTriangles(Surface surface, boolean orTouching) {
        return Nearness.meetingTriangles(surface, orTouching)
                .mapToObj(at -> Triangle.of(surface, at))
                .toList();
    }

    private double[] bodyEdges(Surface surface, double edgeLength) {
        double[] areas = surface.componentAreas();
        double[] typical = new double[areas.length];
        for (int edge = 0; edge < mesh.edgeSlots(); edge += 3) {
            int body = input.componentOf(mesh.origin(edge));
            double doubleArea = mesh.doubleArea(edge);
            typical[body] += doubleArea / (2 * areas[body]) * Scales.edgeFor(doubleArea, 1);
        }
        double[] edges = Bodies.sizes(surface);
        double largest = Arrays.stream(edges).max().orElseThrow();
        double[] bounds = Bodies.sizesToResolve(surface);
        double vertices = 0;
        for (int body = 0; body < areas.length; body++) {
            double coarsest = Math.min(COARSEST * largest, COARSEST_OF_SMALL * bounds[body]);
            double wanted = edgeLength > 0 ? edgeLength : Math.min(coarsest, COARSENING * typical[body]);
            edges[body] = Math.max(Scales.edgeFor(areas[body], maxVertices), wanted);
            vertices += Scales.vertexCount(areas[body], edges[body]);
        }
        double factor = Math.max(1, Math.sqrt(vertices / (SHARE_OF_LIMIT * maxVertices)));
        return Arrays.stream(edges).map(edge -> factor * edge).toArray();
    }

    private double bodyEdgeAt(int vertex) {
        return bodyEdges[input.componentOf(mesh.ancestor(vertex))];
    }

    private void improve() {
        remesher.activateAll();
        remesher.shortenSlivers(Leeway.NARROW);
        remesher.activateAll();
        remesher.even(Leeway.NARROW);
        remesher.remesh(1, Leeway.NARROW);
        for (int round = 0, before = 0;
                round < MOST_ROUNDS && Math.abs(mesh.vertexCount() - before) > SETTLED * before;
                round++) {
            before = mesh.vertexCount();
            remesher.remesh(1, Leeway.NARROW);
        }
        int refinements = 0;
        for (; refinements < MOST_ROUNDS - SETTLING_ROUNDS && refineAtPoorTriangles(); refinements++) {
            remesher.remesh(1, Leeway.NARROW);
        }
        if (refinements > 0) {
            // Many of the added vertices were needed only on the way.
            resize(1);
        }
        for (int round = 0; round < MOST_ROUNDS / 2 && remesher.forceCollapses(this::isTiny); round++) {
            remesher.remesh(1, Leeway.WIDE);
        }
        remesher.finish();
    }

    /** Lowers the size where triangles have stayed poor, down to twice the tolerance. Tells whether there were any. */
    private boolean refineAtPoorTriangles() {
        BitSet lowered = new BitSet();
        for (int edge = 0; edge < mesh.edgeSlots() && mesh.vertexCount() < maxVertices; edge += 3) {
            if (mesh.hasEdge(edge)
                    && mesh.sigma(edge) > TriangleQuality.POOR
                    && IntStream.range(edge, edge + 3).noneMatch(mesh::isHeld)) {
                // Small enough that the longest side is split.
                double size = 0.6 * Math.max(mesh.length(edge), Math.max(mesh.length(edge + 1), mesh.length(edge + 2)));
                double finest = 2 * envelope.toleranceAt(mesh.triangle(edge).centroid());
                for (int side = edge; side < edge + 3 && size > finest; side++) {
                    sizes.lower(mesh.origin(side), size);
                    lowered.set(mesh.origin(side));
                }
            }
        }
        sizes.grade(lowered, SLOPE);
        remesher.activate(lowered);
        return !lowered.isEmpty();
    }

    /** Scales each body's size, forgets where it was lowered, and lets the mesh follow. */
    private void resize(double factor) {
        Arrays.setAll(bodyEdges, body -> factor * bodyEdges[body]);
        sizes.setAll(this::bodyEdgeAt);
        remesher.activateAll();
        remesher.remesh(SETTLING_ROUNDS, leeway);
    }

    /** Shortens all edges until there are so many vertices. The longest are split first, up to the limit. */
    private void fillTo(int least) {
        remesher.limitTo(maxVertices);
        for (int round = 0; mesh.vertexCount() < least; round++) {
            if (round == 2 * MOST_ROUNDS) {
                throw new IllegalArgumentException("this surface cannot be meshed with " + maxVertices
                        + " vertices; the most reached were " + mesh.vertexCount());
            }
            // Where the shape has set the lengths, the sizes lie far above them.
            double used = mesh.primaryEdges()
                    .mapToDouble(edge -> mesh.length(edge) / sizes.longest(edge))
                    .reduce(0, Math::max);
            resize(Math.min(1, used) * Math.sqrt((double) mesh.vertexCount() / maxVertices));
            remesher.finish();
        }
    }

    /** Tiny edges would force tiny time steps on a flow. Details under half the tolerance are not worth that, unless the size there is nearly as small. */
    private boolean isTiny(int edge) {
        return mesh.length(edge) < Math.min(envelope.widest() / 2, sizes.along(edge) / 8);
    }

    /**
     * Each round takes out about a quarter of the vertices, so none gives up much more than the limit asks. The
     * tolerance grows as the square of the edges, like a chord's height. The bends give way once the tolerance has
     * nearly trebled, and the creases once it has again.
     */
    private void meetLimit(Consumer<? super String> warn) {
        int round = 0;
        for (; mesh.vertexCount() > maxVertices; round++) {
            if (round == 2 * MOST_ROUNDS) {
                throw new IllegalArgumentException("this surface cannot be meshed with at most " + maxVertices
                        + " vertices; the fewest reached were " + mesh.vertexCount());
            }
            leeway = new Leeway(Math.pow(1.3, round), (round < 4 ? Leeway.WIDE : Leeway.WIDEST).flatness(), round < 8);
            resize(1.15);
        }
        if (round > 1) {
            warn.accept("to fit into " + maxVertices + " vertices, remeshing may have moved the surface by more than"
                    + " 0.2% of its bounding diagonal, and lost creases; " + Advice.MORE_VERTICES
                    + " to keep the shape");
        }
    }
}
