package org.surfaceflow.io.repair;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.InvalidMeshException;
import org.surfaceflow.geometry.MeshProblem;
import org.surfaceflow.geometry.MeshProblem.Kind;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.repair.faces.FlatFaces;
import org.surfaceflow.io.repair.faces.Holes;
import org.surfaceflow.io.repair.faces.Polygon;
import org.surfaceflow.io.repair.mesh.Findings;
import org.surfaceflow.io.repair.mesh.Triangles;
import org.surfaceflow.io.repair.orientation.Bodies;
import org.surfaceflow.io.repair.orientation.Winding;
import org.surfaceflow.io.repair.weld.Duplicates;
import org.surfaceflow.io.repair.weld.Welder;

/** Takes a file's polygons through the repairs, in order. A mesh that is already a surface skips those of topology. */
public final class Repair {
    /** A component whose volume is below this part of its area to the power 3/2 is a sheet. */
    private static final double NO_VOLUME = 1e-13;

    // Between these sizes, the fourth powers of lengths that the measures form fit in a double.
    private static final double SMALLEST = 1e-60;
    private static final double LARGEST = 1e60;

    private final Findings findings;
    private Triangles mesh;
    private boolean orientable = true;

    private Repair(double[] positions, int[] corners, int[] polygonEnds, Findings findings) {
        this.findings = findings;
        mesh = new Triangles(positions, triangulate(positions, corners, polygonEnds, findings));
    }

    /**
     * Repairs polygons, and takes ownership of the arrays. The readers have seen to it that every corner is a vertex
     * with a finite position.
     *
     * @param polygonEnds for each polygon, the index after its last corner
     * @param findings the repairs that were made while reading
     */
    public static Repaired of(
            double[] positions,
            int[] corners,
            int[] polygonEnds,
            VertexListing listing,
            boolean fillHoles,
            Findings findings) {
        Repair repair = new Repair(positions, corners, polygonEnds, findings);
        try {
            return repair.finish(repair.close(listing, fillHoles));
        } catch (InvalidMeshException e) {
            for (MeshProblem problem : e.problems()) {
                if (repair.orientable || problem.kind() != Kind.INCONSISTENT_ORIENTATION) {
                    boolean hint = problem.kind() == Kind.OPEN_EDGE && !fillHoles;
                    findings.problems.add(problem + (hint ? "; small holes can be filled" : ""));
                }
            }
            return repair.result(null, e);
        }
    }

    private static int[] triangulate(double[] positions, int[] corners, int[] polygonEnds, Findings findings) {
        if (corners.length == 3 * polygonEnds.length) {
            return corners;
        }
        IntStream.Builder triangles = IntStream.builder();
        BitSet repeated = Duplicates.markPolygons(corners, polygonEnds);
        findings.repair(repeated.cardinality(), "dropped # duplicate polygon(|s)");
        int polygons = 0;
        for (int polygon = repeated.nextClearBit(0);
                polygon < polygonEnds.length;
                polygon = repeated.nextClearBit(polygon + 1)) {
            int start = polygon == 0 ? 0 : polygonEnds[polygon - 1];
            int end = polygonEnds[polygon];
            int[] outline = withoutRepeats(corners, start, end);
            if (outline.length > 3) {
                Arrays.stream(Polygon.triangulate(positions, outline)).forEach(triangles);
            } else {
                // With fewer than three distinct corners the triangle is collapsed, and a later stage drops it.
                triangles.add(outline[0]).add(outline[1 % outline.length]).add(outline[2 % outline.length]);
            }
            polygons += end - start > 3 ? 1 : 0;
        }
        findings.repair(polygons, "triangulated # polygon(|s)");
        return triangles.build().toArray();
    }

    private static int[] withoutRepeats(int[] corners, int start, int end) {
        int[] outline = new int[end - start];
        int size = 0;
        for (int corner = start; corner < end; corner++) {
            if (size == 0 || corners[corner] != outline[size - 1]) {
                outline[size++] = corners[corner];
            }
        }
        return Arrays.copyOf(outline, size > 1 && outline[size - 1] == outline[0] ? size - 1 : size);
    }

    private Surface close(VertexListing listing, boolean fillHoles) {
        if (mesh.count() == 0) {
            return validated();
        }
        int listed = mesh.vertexCount();
        mesh = mesh.compacted();
        if (listing != VertexListing.WITH_INNER_NODES) {
            findings.repair(listed - mesh.vertexCount(), "dropped # unused (vertex|vertices)");
        }
        if (listing == VertexListing.PER_FACE) {
            return withRepairedTopology(true, fillHoles);
        }
        try {
            return validated();
        } catch (InvalidMeshException needsRepair) {
            return withRepairedTopology(false, fillHoles);
        }
    }

    private Surface withRepairedTopology(boolean unindexed, boolean fillHoles) {
        mesh = Welder.weld(mesh, unindexed, findings);
        orientable = Winding.unify(mesh, findings);
        if (fillHoles && orientable) {
            mesh = Holes.fill(mesh, findings);
        }
        return validated();
    }

    private Surface validated() {
        return Surface.of(mesh.positions, mesh.corners);
    }

    private Repaired finish(Surface closed) {
        double size = closed.boundingDiagonal();
        if (!(size >= SMALLEST && size <= LARGEST)) {
            findings.problem(List.of(mesh.point(0)), "# mesh of a size outside 1e-60 to 1e60", "use other units");
            return result(null, null);
        }
        Surface surface = closed;
        if (FlatFaces.any(mesh)) {
            mesh = FlatFaces.remove(mesh, findings);
            surface = validated();
        }
        reportSheets(surface);
        return result(findings.problems.isEmpty() ? Bodies.turnOutward(mesh, surface, findings) : null, null);
    }

    private void reportSheets(Surface surface) {
        double[] volumes = surface.componentVolumes();
        double[] areas = surface.componentAreas();
        Map<Integer, Vector3> sheets = new TreeMap<>();
        for (int vertex = 0; vertex < surface.vertexCount(); vertex++) {
            int body = surface.connectivity().componentOf(vertex);
            if (Math.abs(volumes[body]) <= NO_VOLUME * areas[body] * Math.sqrt(areas[body])) {
                sheets.putIfAbsent(body, surface.position(vertex));
            }
        }
        findings.problem(
                List.copyOf(sheets.values()),
                "# component(|s) without volume",
                "delete two-sided sheets, or give them a thickness");
    }

    private Repaired result(@Nullable Surface surface, @Nullable InvalidMeshException cause) {
        return new Repaired(
                surface,
                List.copyOf(findings.repairs),
                List.copyOf(findings.problems),
                cause,
                mesh.vertexCount(),
                mesh.count());
    }
}
