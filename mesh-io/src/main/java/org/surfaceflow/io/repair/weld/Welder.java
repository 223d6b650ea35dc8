package org.surfaceflow.io.repair.weld;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.repair.mesh.RepairNotes;
import org.surfaceflow.io.repair.mesh.Rings;
import org.surfaceflow.io.repair.mesh.Triangles;
import org.surfaceflow.kernel.measure.Rounding;

/** Drops collapsed and duplicate faces and closes seams: exact ones, then cracks at the least tolerance that helps. */
public final class Welder {
    /** Crack widths to try, as parts of the extent of the mesh. */
    private static final double[] TOLERANCES = {1e-10, 1e-7, 1e-6, 1e-5};

    /** Two programs that compute one point may round it so many steps apart. */
    private static final double ROUNDING_STEPS = 3;

    /** No crack is wider than this part of the mean edge. */
    private static final double WIDEST_CRACK = 0.1;

    /**
     * The mesh with some vertices welded, and without the faces that are then collapsed or duplicates.
     *
     * @param atCracks how many vertices were welded to one at another place
     * @param rim the vertices on open edges, which are those with an odd number of faces
     */
    private record Stage(Triangles mesh, RepairNotes findings, int atCracks, BitSet rim, long openEdges) {
        static Stage of(Triangles listed, int[] place, int atCracks) {
            RepairNotes findings = new RepairNotes();
            Triangles placed = listed.renamed(place);
            findings.volumeChange += atCracks > 0 ? listed.volumeUpTo(placed) : 0;
            Triangles whole = placed.without(placed::isCollapsed);
            findings.repair(placed.count() - whole.count(), "dropped # collapsed face(|s)");
            Triangles mesh = Duplicates.drop(whole, listed.without(placed::isCollapsed), findings);
            Rings rings = new Rings(mesh);
            return new Stage(
                    mesh,
                    findings,
                    atCracks,
                    rings.ends(rings.odd()),
                    rings.odd().count());
        }

        /** The vertices count too, because a weld beside T-junctions closes no edge yet. */
        long defects() {
            return openEdges + rim.cardinality();
        }
    }

    private Welder() {}

    /** Takes triangles that use every vertex. Bodies that touch may share vertices in the result. */
    public static Triangles weld(Triangles listed, boolean unindexed, RepairNotes findings) {
        int[] seams = Places.leaders(
                listed.positions,
                unindexed ? IntStream.range(0, listed.vertexCount()).toArray() : rim(listed));
        Stage exact = Stage.of(listed, seams, 0);
        Stage best = exact;
        if (exact.openEdges > 0) {
            for (WeldReach tolerance : tolerances(listed, exact.rim)) {
                if (best.openEdges > 0 && tolerance.widest() > 0) {
                    int[] cracks =
                            Places.leaders(listed.positions, exact.rim.stream().toArray(), tolerance);
                    int[] place =
                            Arrays.stream(seams).map(vertex -> cracks[vertex]).toArray();
                    int count = Places.countJoined(cracks);
                    Stage tried = count == 0 ? best : Stage.of(listed, place, count);
                    best = tried.defects() < best.defects() ? tried : best;
                }
            }
        }
        findings.add(best.findings);
        findings.repair(unindexed ? 0 : Places.countJoined(seams), "welded # repeated (vertex|vertices) at seams");
        findings.repair(best.atCracks, "welded # (vertex|vertices) at round-off cracks");
        return best.mesh.compacted();
    }

    /** Returns the vertices on open edges. A duplicate face must not hide one, and neither must a collapsed one. */
    private static int[] rim(Triangles listed) {
        Triangles single = Duplicates.once(listed.without(listed::isCollapsed));
        Rings rings = new Rings(single);
        return rings.ends(rings.odd()).stream().toArray();
    }

    /** Returns the width of the widest crack that may be closed between some vertices. */
    public static WeldReach widestCrack(Triangles mesh, BitSet vertices) {
        return last(tolerances(mesh, vertices));
    }

    private static WeldReach last(List<WeldReach> rising) {
        return rising.isEmpty() ? WeldReach.NONE : rising.get(rising.size() - 1);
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
        return Places.leaders(positions, candidates, last(tolerances(positions, candidates, extent, edge)));
    }

    /** Returns each vertex's leader among those that differ from it only in the last bit or two. */
    public static int[] coincident(Triangles mesh) {
        boolean single = Arrays.stream(mesh.positions).allMatch(Welder::isSingle);
        double extent = mesh.extent();
        double widest = WIDEST_CRACK * meanEdge(mesh);
        int[] all = IntStream.range(0, mesh.vertexCount()).toArray();
        return Places.leaders(mesh.positions, all, WeldReach.of(axis -> {
            double magnitude = Arrays.stream(all)
                    .mapToDouble(vertex -> Math.abs(mesh.positions[3 * vertex + axis]))
                    .reduce(extent, Math::max);
            return Math.min(2 * (single ? Math.ulp((float) magnitude) : Math.ulp(magnitude)), widest);
        }));
    }

    private static double meanEdge(Triangles mesh) {
        return IntStream.range(0, mesh.corners.length)
                .mapToDouble(h -> mesh.along(h).length())
                .average()
                .orElse(0);
    }

    private static List<WeldReach> tolerances(Triangles mesh, BitSet vertices) {
        return tolerances(mesh.positions, vertices.stream().toArray(), mesh.extent(), meanEdge(mesh));
    }

    /** Returns them rising. Only the rounding along an axis can allow more than the widest of the usual ones. */
    private static List<WeldReach> tolerances(double[] positions, int[] vertices, double extent, double edge) {
        double[] own = new double[3 * vertices.length];
        Arrays.setAll(own, i -> positions[3 * vertices[i / 3] + i % 3]);
        double[] steps = Rounding.steps(own);
        double rounding = ROUNDING_STEPS * Arrays.stream(steps).max().orElseThrow();
        double widest = TOLERANCES[TOLERANCES.length - 1] * extent;
        return DoubleStream.concat(Arrays.stream(TOLERANCES).map(share -> share * extent), DoubleStream.of(rounding))
                .sorted()
                .mapToObj(width -> WeldReach.of(axis ->
                        Math.min(WIDEST_CRACK * edge, Math.min(width, Math.max(widest, ROUNDING_STEPS * steps[axis])))))
                .filter(leeway -> Double.isFinite(leeway.widest()))
                .distinct()
                .toList();
    }

    /** Tells whether a number was stored as a float, or printed with no more digits than one has. */
    private static boolean isSingle(double value) {
        float rounded = (float) value;
        return rounded == value || Double.parseDouble(Float.toString(rounded)) == value;
    }
}
