package org.surfaceflow.io.repair.holes;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.repair.mesh.Polygon;
import org.surfaceflow.io.repair.mesh.RepairNotes;
import org.surfaceflow.io.repair.mesh.Rings;
import org.surfaceflow.io.repair.mesh.Triangles;

/** Closes the holes of consistently oriented triangles. */
public final class Holes {
    static final String FILLED = "filled # hole(|s)";

    private static final int MOST_EDGES = 200;

    /** The largest cap, as a part of the area of the patch around it. */
    private static final double LARGEST_AREA = 0.25;

    private final Triangles mesh;
    private final Rings rings;
    private final int[] patch;
    private final double[] patchArea;

    // Lists of the open half-edges, not yet walked, that arrive at each vertex.
    private final int[] firstArriving;
    private final int[] nextArriving;

    /** The edges between vertices on rims, which a cap must not repeat. */
    private final Set<Long> chords = new HashSet<>();

    private final IntStream.Builder caps = IntStream.builder();
    private final List<Vector3> centres = new ArrayList<>();
    private final List<Vector3> tooLarge = new ArrayList<>();
    private final RepairNotes findings;

    private Holes(Triangles mesh, RepairNotes findings) {
        this.findings = findings;
        this.mesh = mesh;
        rings = new Rings(mesh);
        patch = Triangles.patches(rings.edges);
        patchArea = new double[patch.length];
        firstArriving = new int[mesh.vertexCount()];
        nextArriving = new int[mesh.corners.length];
    }

    /** Closes the flat cuts, of any size, and then the other holes that are small. Tells of the lids' corners. */
    public static Triangles fill(Triangles input, RepairNotes findings, Consumer<Vector3> onLid) {
        Triangles mesh = Cuts.close(input, findings, onLid);
        Holes holes = new Holes(mesh, findings);
        holes.findRims();
        holes.walkRims();
        findings.problem(
                holes.tooLarge,
                "# hole(|s) too large to fill",
                "close in a mesh editor what is not flat, and has over " + MOST_EDGES
                        + " edges or a quarter of its body's area");
        return mesh.withPoints(holes.centres).withCorners(holes.caps.build());
    }

    private void findRims() {
        Arrays.fill(firstArriving, NONE);
        for (int triangle = 0; triangle < patch.length; triangle++) {
            patchArea[patch[triangle]] += mesh.normal(triangle).length();
        }
        for (List<Edge> rim : Rims.of(mesh, rings)) {
            for (Edge edge : rim) {
                int h = edge.halfEdge();
                nextArriving[h] = firstArriving[mesh.to(h)];
                firstArriving[mesh.to(h)] = h;
            }
        }
        for (int h = 0; h < nextArriving.length; h++) {
            if (firstArriving[mesh.from(h)] != NONE && firstArriving[mesh.to(h)] != NONE) {
                chords.add(key(mesh.from(h), mesh.to(h)));
            }
        }
    }

    /** Walks open edges backwards and cuts off a loop at each return, so holes that meet at a vertex come singly. */
    private void walkRims() {
        int[] path = new int[mesh.vertexCount()];
        int[] depthOf = new int[path.length];
        for (int start = 0; start < path.length; start++) {
            int depth = 0;
            path[0] = start;
            depthOf[start] = 0;
            while (firstArriving[path[depth]] != NONE) {
                int h = firstArriving[path[depth]];
                firstArriving[path[depth]] = nextArriving[h];
                int vertex = mesh.from(h);
                if (depthOf[vertex] <= depth && path[depthOf[vertex]] == vertex) {
                    close(Arrays.copyOfRange(path, depthOf[vertex], depth + 1), patchArea[patch[h / 3]]);
                    depth = depthOf[vertex];
                } else {
                    path[++depth] = vertex;
                    depthOf[vertex] = depth;
                }
            }
        }
    }

    private void close(int[] rim, double surroundingArea) {
        if (rim.length < 3) {
            return;
        }
        if (rim.length <= MOST_EDGES) {
            Triangles cap = new Triangles(mesh.positions, Polygon.triangulate(mesh.positions, rim));
            double area = IntStream.range(0, cap.count())
                    .mapToDouble(triangle -> cap.normal(triangle).length())
                    .sum();
            if (area <= LARGEST_AREA * surroundingArea) {
                addCap(cap, rim);
                findings.repair(1, FILLED);
                findings.lid(cap.corners, mesh.positions);
                return;
            }
        }
        tooLarge.add(mesh.point(rim[0]));
    }

    private void addCap(Triangles cap, int[] rim) {
        long[] sides = IntStream.range(0, cap.corners.length)
                .mapToLong(h -> key(cap.from(h), cap.to(h)))
                .toArray();
        if (Arrays.stream(sides).filter(chords::contains).count() == rim.length) {
            Arrays.stream(sides).forEach(chords::add);
            Arrays.stream(cap.corners).forEach(caps);
            return;
        }
        Vector3 centre = Vector3.ZERO;
        for (int i = 0; i < rim.length; i++) {
            centre = centre.plus(mesh.point(rim[i]).times(1.0 / rim.length));
            caps.add(rim[i]).add(rim[(i + 1) % rim.length]).add(mesh.vertexCount() + centres.size());
        }
        centres.add(centre);
    }

    private long key(int a, int b) {
        return (long) Math.min(a, b) * mesh.vertexCount() + Math.max(a, b);
    }
}
