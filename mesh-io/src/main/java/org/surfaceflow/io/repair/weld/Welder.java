package org.surfaceflow.io.repair.weld;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.repair.mesh.Findings;
import org.surfaceflow.io.repair.mesh.Triangles;
import org.surfaceflow.kernel.topology.HalfEdges;

/** Drops collapsed and duplicate faces and closes seams: exact ones, then cracks at the least tolerance that helps. */
public final class Welder {
    /** Crack widths to try, as parts of the extent of the mesh. */
    private static final double[] TOLERANCES = {1e-10, 1e-7, 1e-6, 1e-5};

    // The rounding of a coordinate relative to its magnitude, with room for a few operations.
    private static final double SINGLE_ROUNDING = 2e-6;
    private static final double DOUBLE_ROUNDING = 1e-14;

    /** No crack is wider than this part of the mean edge. */
    private static final double WIDEST_CRACK = 0.1;

    /**
     * A state of the mesh, with the numbers of faces dropped on the way.
     *
     * @param apart the vertices that share a place with another, but belong to a different sheet
     * @param rim the vertices on open edges
     * @param defects the half-edges without exactly one twin
     */
    @SuppressWarnings("ArrayRecordComponent") // Stages are never compared.
    private record Stage(Triangles mesh, int collapsed, int duplicates, int apart, int[] rim, int defects) {
        static Stage of(Triangles mesh, int collapsed, int duplicates, int apart) {
            HalfEdges edges = mesh.halfEdges();
            boolean[] onRim = new boolean[mesh.vertexCount()];
            int defects = 0;
            for (int h = 0; h < mesh.corners.length; h++) {
                defects += edges.isManifold(h) ? 0 : 1;
                if (edges.isRim(h)) {
                    onRim[mesh.from(h)] = true;
                    onRim[mesh.to(h)] = true;
                }
            }
            int[] rim = IntStream.range(0, onRim.length).filter(v -> onRim[v]).toArray();
            return new Stage(mesh, collapsed, duplicates, apart, rim, defects);
        }
    }

    private Welder() {}

    public static Triangles weld(Triangles input, boolean unindexed, Findings findings) {
        Triangles whole = input.without(input::isCollapsed);
        Triangles single = whole.without(Duplicates.among(whole, true));
        Stage start = Stage.of(single.compacted(), input.count() - whole.count(), whole.count() - single.count(), 0);
        Stage exact = improve(start, 0);
        Stage best = exact;
        if (exact.rim.length > 0) {
            for (double tolerance : tolerances(exact)) {
                Stage tried = best.defects > 0 && tolerance > 0 ? improve(exact, tolerance) : best;
                best = tried.defects < best.defects ? tried : best;
            }
        }
        findings.repair(best.collapsed, "dropped # collapsed face(|s)");
        findings.repair(best.duplicates, "dropped # duplicate face(|s)");
        if (!unindexed) {
            findings.repair(
                    start.mesh.vertexCount() - exact.mesh.vertexCount(),
                    "welded # repeated (vertex|vertices) at seams");
        }
        findings.repair(
                exact.mesh.vertexCount() - best.mesh.vertexCount(), "welded # (vertex|vertices) at round-off cracks");
        findings.repair(best.apart, "kept # (vertex|vertices) apart where bodies touch");
        return best.mesh;
    }

    /**
     * Returns each vertex's leader, with the candidates grouped across the widest crack that is allowed.
     *
     * @param finestSpacing gives the least distance between corners of a cell that is more than a given round-off
     */
    public static int[] places(double[] positions, int[] candidates, DoubleUnaryOperator finestSpacing) {
        Vector3 first = Vector3.at(positions, candidates[0]);
        double extent = 0;
        for (int vertex : candidates) {
            extent = Math.max(extent, Vector3.at(positions, vertex).minus(first).length());
        }
        double edge = finestSpacing.applyAsDouble(TOLERANCES[0] * extent);
        double widest = Arrays.stream(tolerances(positions, candidates, extent, edge))
                .max()
                .orElse(0);
        return Places.leaders(positions, candidates, widest);
    }

    private static Stage improve(Stage from, double tolerance) {
        int[] place = Places.leaders(from.mesh.positions, from.rim, tolerance);
        if (Places.countJoined(place) == 0) {
            return from;
        }
        Stage welded = stitch(from, place, true);
        if (welded.defects > 0 && welded.duplicates > from.duplicates) {
            // Two faces back to back may be the walls of two bodies that touch.
            Stage walled = stitch(from, place, false);
            welded = walled.defects < welded.defects ? walled : welded;
        }
        return welded;
    }

    private static Stage stitch(Stage from, int[] place, boolean dropBackToBack) {
        Triangles whole = from.mesh.without(from.mesh.renamed(place)::isCollapsed);
        Triangles single = whole.without(Duplicates.among(whole.renamed(place), dropBackToBack));
        Triangles stitched = Stitcher.stitch(single, place).compacted();
        return Stage.of(
                stitched,
                from.collapsed + from.mesh.count() - whole.count(),
                from.duplicates + whole.count() - single.count(),
                from.apart
                        + stitched.vertexCount()
                        - single.renamed(place).compacted().vertexCount());
    }

    private static double[] tolerances(Stage stage) {
        Triangles mesh = stage.mesh;
        double extent = 0;
        double edgeSum = 0;
        for (int h = 0; h < mesh.corners.length; h++) {
            extent = Math.max(
                    extent, mesh.point(mesh.from(h)).minus(mesh.point(0)).length());
            edgeSum += mesh.along(h).length();
        }
        return tolerances(mesh.positions, stage.rim, extent, edgeSum / mesh.corners.length);
    }

    private static double[] tolerances(double[] positions, int[] vertices, double extent, double edge) {
        double magnitude = 0;
        boolean single = true;
        for (int vertex : vertices) {
            Vector3 p = Vector3.at(positions, vertex);
            magnitude = Math.max(magnitude, p.length());
            single = single && isSingle(p.x()) && isSingle(p.y()) && isSingle(p.z());
        }
        double[] widths = Arrays.copyOf(TOLERANCES, TOLERANCES.length + 1);
        for (int i = 0; i < TOLERANCES.length; i++) {
            widths[i] *= extent;
        }
        widths[TOLERANCES.length] = magnitude * (single ? SINGLE_ROUNDING : DOUBLE_ROUNDING);
        double widest = WIDEST_CRACK * edge;
        return Arrays.stream(widths)
                .map(width -> Math.min(width, widest))
                .filter(Double::isFinite)
                .sorted()
                .distinct()
                .toArray();
    }

    /** Tells whether a number was stored as a float, or printed with no more digits than one has. */
    private static boolean isSingle(double value) {
        float rounded = (float) value;
        return rounded == value || Double.parseDouble(Float.toString(rounded)) == value;
    }
}
