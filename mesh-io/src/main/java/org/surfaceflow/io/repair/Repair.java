package org.surfaceflow.io.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.advice.Advice;
import org.surfaceflow.geometry.InvalidMeshException;
import org.surfaceflow.geometry.MeshProblem;
import org.surfaceflow.geometry.MeshProblem.Kind;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.repair.holes.Holes;
import org.surfaceflow.io.repair.mesh.FlatFaces;
import org.surfaceflow.io.repair.mesh.Polygons;
import org.surfaceflow.io.repair.mesh.RepairNotes;
import org.surfaceflow.io.repair.mesh.Triangles;
import org.surfaceflow.io.repair.sheets.CollapsedParts;
import org.surfaceflow.io.repair.sheets.Diagonals;
import org.surfaceflow.io.repair.sheets.Outward;
import org.surfaceflow.io.repair.sheets.Sheets;
import org.surfaceflow.io.repair.sheets.Strays;
import org.surfaceflow.io.repair.sheets.Winding;
import org.surfaceflow.io.repair.weld.Places;
import org.surfaceflow.io.repair.weld.TJunctions;
import org.surfaceflow.io.repair.weld.Welder;

/** Takes a file's polygons through the repairs, in order. A mesh that is already a surface skips those of topology. */
public final class Repair {
    // Between these sizes, the fourth powers of lengths that the measures form fit in a double.
    private static final double SMALLEST = 1e-60;
    private static final double LARGEST = 1e60;

    /** A smaller change of the volume does not show in the nine digits that are printed. */
    private static final double NOTICEABLE_SHARE = 1e-9;

    /** A flat sheet has no volume to compare with, so it counts as this part of its size thick. */
    private static final double SHEET = 1e-6;

    /**
     * What the file and the user say about the repairs.
     *
     * @param pins the places of the vertices to pin
     */
    public record Choices(
            VertexListing listing, boolean fillHoles, boolean pinsLids, boolean allowsRims, List<Vector3> pins) {}

    private final Choices choices;
    private final RepairNotes findings;
    private final List<Vector3> pins;
    private Triangles mesh;
    private boolean orientable = true;
    private boolean mayHaveMembranes;

    private Repair(double[] positions, int[] corners, int[] polygonEnds, Choices choices, RepairNotes findings) {
        this.choices = choices;
        this.findings = findings;
        pins = new ArrayList<>(choices.pins);
        mesh = Polygons.triangulate(positions, corners, polygonEnds, findings);
    }

    /**
     * Repairs polygons, and takes ownership of the arrays. The readers have seen to it that every corner is a vertex
     * with a finite position.
     *
     * @param polygonEnds for each polygon, the index after its last corner
     * @param findings the repairs that were made while reading
     */
    public static Repaired of(
            double[] positions, int[] corners, int[] polygonEnds, Choices choices, RepairNotes findings) {
        Repair repair = new Repair(positions, corners, polygonEnds, choices, findings);
        try {
            return repair.finish(repair.close());
        } catch (InvalidMeshException e) {
            for (MeshProblem problem : e.problems()) {
                if (repair.orientable || problem.kind() != Kind.INCONSISTENT_ORIENTATION) {
                    String hint = (choices.fillHoles ? "" : "; " + Advice.FILL_HOLES) + "; or " + Advice.PIN_RIMS
                            + ", or " + Advice.SLIDE_ON_WALL;
                    findings.problems.add(problem + (problem.kind() == Kind.OPEN_EDGE ? hint : ""));
                }
            }
            return repair.result(null, e);
        }
    }

    private Surface close() {
        if (mesh.count() == 0) {
            return validated();
        }
        int listed = mesh.vertexCount();
        mesh = mesh.compacted();
        if (choices.listing != VertexListing.WITH_INNER_NODES) {
            findings.repair(listed - mesh.vertexCount(), "dropped # unused (vertex|vertices)");
        }
        boolean unindexed = choices.listing == VertexListing.PER_FACE;
        long before = findings.repairCount();
        if (!unindexed) {
            Surface surface = surfaceOrNull();
            if (surface != null) {
                return surface;
            }
            mendInto(FlatFaces.contract(mesh, findings).compacted());
            Diagonals.align(mesh);
        }
        mesh = Welder.weld(mesh, unindexed, findings);
        mayHaveMembranes = findings.repairCount() > before;
        Surface surface = surfaceOrNull();
        return surface != null ? surface : withRepairedTopology();
    }

    /** Until the last stage, sheets that touch share their vertices, so an edge is open only where a face is missing. */
    private Surface withRepairedTopology() {
        mayHaveMembranes = true;
        mendInto(FlatFaces.contract(mesh, findings).compacted());
        mendInto(TJunctions.close(mesh, findings));
        mesh = Strays.drop(mesh, findings);
        orientable = Winding.unify(mesh, findings);
        if (choices.fillHoles && orientable) {
            RepairNotes filling = new RepairNotes();
            mesh = Holes.fill(mesh, filling, choices.pinsLids ? pins::add : corner -> {});
            findings.add(filling);
            findings.problems.addAll(choices.allowsRims ? List.of() : filling.problems);
        }
        mesh = choices.allowsRims && orientable
                ? Sheets.separateAtRimsToo(mesh, findings)
                : Sheets.separate(mesh, findings);
        return validated();
    }

    private void mendInto(Triangles mended) {
        findings.volumeChange += mesh.volumeUpTo(mended);
        mesh = mended;
    }

    /** An open mesh goes through all repairs even if rims are allowed, since they may be cracks. */
    private @Nullable Surface surfaceOrNull() {
        try {
            return Surface.of(mesh.positions, mesh.corners);
        } catch (InvalidMeshException needsRepair) {
            return null;
        }
    }

    private Surface validated() {
        return choices.allowsRims
                ? Surface.allowingRims(mesh.positions, mesh.corners)
                : Surface.of(mesh.positions, mesh.corners);
    }

    private Repaired finish(Surface whole) {
        double size = whole.boundingDiagonal();
        if (!(size >= SMALLEST && size <= LARGEST)) {
            findings.problem(List.of(mesh.point(0)), "# mesh of a size outside 1e-60 to 1e60", "use other units");
            return result(null, null);
        }
        Surface surface = whole;
        BitSet empty = CollapsedParts.emptyComponents(whole);
        if (empty.cardinality() == whole.connectivity().componentCount()) {
            return refuseSheets(whole);
        }
        if (mayHaveMembranes || !empty.isEmpty() || FlatFaces.any(mesh)) {
            mesh = CollapsedParts.remove(mesh, findings);
            surface = validated();
            FlatFaces.reportUnusable(mesh, findings);
        }
        if (findings.problems.isEmpty()) {
            surface = Outward.turnOutward(mesh, surface, findings);
        }
        if (Math.abs(findings.volumeChange)
                > NOTICEABLE_SHARE * Math.max(Math.abs(surface.volume()), SHEET * size * surface.area())) {
            findings.repair(
                    1,
                    String.format(
                            Locale.ROOT,
                            "closing cracks changed the volume by %.2g, to %.9g",
                            findings.volumeChange,
                            surface.volume()));
        }
        surface = pinned(surface);
        return result(findings.problems.isEmpty() ? surface : null, null);
    }

    /** A vertex that was welded lies within a crack's width of its place. */
    private Surface pinned(Surface surface) {
        if (pins.isEmpty()) {
            return surface;
        }
        int count = mesh.vertexCount();
        Triangles both = mesh.withPoints(pins);
        BitSet all = new BitSet();
        all.set(0, both.vertexCount());
        int[] places = Places.leaders(both.positions, all.stream().toArray(), Welder.widestCrack(both, all));
        BitSet chosen = new BitSet();
        Arrays.stream(places, count, places.length).forEach(chosen::set);
        if (chosen.nextSetBit(0) >= count) {
            findings.problem(pins, "# (vertex|vertices) to pin, none on the surface", "pin corners of its faces");
        }
        findings.repair(
                chosen.get(count, places.length).cardinality(), "left out # pin(|s) that (is|are) not on the surface");
        return surface.pinning(vertex -> chosen.get(places[vertex]));
    }

    private Repaired refuseSheets(Surface surface) {
        Map<Integer, Vector3> sheets = new TreeMap<>();
        for (int vertex = 0; vertex < surface.vertexCount(); vertex++) {
            sheets.putIfAbsent(surface.connectivity().componentOf(vertex), surface.position(vertex));
        }
        findings.problem(
                List.copyOf(sheets.values()), "# component(|s) without volume", "give two-sided sheets a thickness");
        return result(null, null);
    }

    private Repaired result(@Nullable Surface surface, @Nullable InvalidMeshException cause) {
        return new Repaired(
                surface, findings.repairs(), List.copyOf(findings.problems), cause, mesh.vertexCount(), mesh.count());
    }
}
