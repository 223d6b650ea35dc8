package org.surfaceflow.io.repair.holes;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.repair.mesh.Polygon;
import org.surfaceflow.io.repair.mesh.RepairNotes;
import org.surfaceflow.io.repair.mesh.Rings;
import org.surfaceflow.io.repair.mesh.Triangles;
import org.surfaceflow.io.repair.weld.WeldReach;
import org.surfaceflow.io.repair.weld.Welder;
import org.surfaceflow.kernel.search.BoxTree;
import org.surfaceflow.kernel.search.Boxes;
import org.surfaceflow.kernel.topology.DisjointSets;

/** Finds the rims that lie in a plane, or on the sides of the mesh's box, and closes them with flat lids. */
final class Cuts {
    private static final int LEAF_SIZE = 4;

    private final Rings rings;
    private final Border border;
    private final List<Cut> cuts = new ArrayList<>();

    /** The mesh, with the corners of its box if the lids need them. */
    private Triangles mesh;

    private boolean ambiguous;

    private Cuts(Triangles input) {
        mesh = input;
        rings = new Rings(input);
        List<Cut> rims = new ArrayList<>();
        Rims.of(input, rings).stream().filter(Rims::formLoops).forEach(rim -> rims.add(Cut.of(rim, input.positions)));
        WeldReach leeway = Welder.widestCrack(input, rings.ends(rings.irregular()));
        border = Border.of(input, rims, leeway);
        List<Cut> onBorder = rims.stream().filter(border::holds).toList();
        if (onBorder.stream().anyMatch(rim -> !rim.isLevelWith(rim, input.positions, leeway))) {
            cuts.addAll(border.sides(onBorder));
            ambiguous = !cuts.isEmpty() && border.isCutOnAllSides(onBorder);
        }
        if (!cuts.isEmpty()) {
            mesh = border.mesh;
            rims.removeIf(border::holds);
        }
        rims.removeIf(rim -> !rim.isLevelWith(rim, input.positions, leeway));
        if (!rims.isEmpty()) {
            addByPlane(rims, leeway);
        }
    }

    static Triangles close(Triangles input, RepairNotes findings, Consumer<Vector3> onLid) {
        Cuts found = new Cuts(input);
        BitSet covered = found.coveredFaces();
        // If that is everything, the mesh is a flat sheet, which no lid gives a volume.
        if (covered.cardinality() == input.count()) {
            return input;
        }
        if (!covered.isEmpty()) {
            findings.repair(covered.cardinality(), "dropped # face(|s) that a lid would lie against");
            found = new Cuts(input.without(covered::get).compacted());
        }
        IntStream.Builder corners = IntStream.builder();
        for (Cut cut : found.cuts) {
            List<int[]> outlines = Outlines.of(cut, found.mesh.positions);
            for (int[] outline : outlines) {
                int[] lid = Polygon.triangulate(found.mesh.positions, outline);
                Arrays.stream(lid).forEach(corners);
                findings.lid(lid, found.mesh.positions);
                // Any three points lie in a plane, so one missing triangle is no cut.
                if (outline.length > 3) {
                    Arrays.stream(outline).mapToObj(found.mesh::point).forEach(onLid);
                }
            }
            findings.repair(outlines.size(), Holes.FILLED);
        }
        findings.repair(
                found.ambiguous ? 1 : 0,
                "took the part that covers less of the border for the solid, as the mesh is cut on all six sides");
        return found.mesh.withCorners(corners.build());
    }

    /** Makes one cut of the flat rims that lie in one plane, and so near that one may be inside another. */
    private void addByPlane(List<Cut> rims, WeldReach leeway) {
        double tolerance = leeway.widest();
        Boxes boxes = new Boxes(rims.size());
        for (int rim = 0; rim < rims.size(); rim++) {
            for (Edge edge : rims.get(rim).edges()) {
                Vector3 p = mesh.point(edge.from());
                boxes.include(rim, p.x() - tolerance, p.y() - tolerance, p.z() - tolerance);
                boxes.include(rim, p.x() + tolerance, p.y() + tolerance, p.z() + tolerance);
            }
        }
        BoxTree tree = new BoxTree(rims.size(), LEAF_SIZE, (rim, into, box) -> into.include(box, boxes, rim));
        DisjointSets planes = new DisjointSets(rims.size());
        IntStream.range(0, rims.size())
                .forEach(rim -> tree.forEachMeeting(boxes, rim, other -> {
                    if (rims.get(rim).isLevelWith(rims.get(other), mesh.positions, leeway)) {
                        planes.join(rim, other);
                    }
                }));
        Map<Integer, List<Edge>> edges = new TreeMap<>();
        for (int rim = 0; rim < rims.size(); rim++) {
            edges.computeIfAbsent(planes.root(rim), key -> new ArrayList<>())
                    .addAll(rims.get(rim).edges());
        }
        edges.values().forEach(plane -> cuts.add(Cut.of(plane, mesh.positions)));
    }

    /** Returns the faces that lie in a cut and face away from its lid: parts of no thickness on the image's border. */
    private BitSet coveredFaces() {
        BitSet covered = new BitSet();
        Map<Integer, Vector3> inward = new HashMap<>();
        for (Cut cut : cuts) {
            inward.put(
                    border.sidesAt(cut.edges().stream().mapToInt(Edge::from)),
                    cut.normal().times(-1));
        }
        inward.remove(0);
        for (int face = 0; face < mesh.count() && !inward.isEmpty(); face++) {
            Vector3 away = inward.get(border.sidesAt(Arrays.stream(mesh.corners, 3 * face, 3 * face + 3)));
            covered.set(face, away != null && Triangles.areParallel(mesh.normal(face), away));
        }
        // Another plane may hold other faces too, so only those count that reach the rim.
        for (Cut cut : cuts) {
            Vector3 away = cut.normal().times(-1);
            Deque<Integer> front = new ArrayDeque<>();
            cut.edges().stream().map(Edge::halfEdge).filter(h -> h != NONE).forEach(front::add);
            while (!front.isEmpty()) {
                for (int h : rings.around(front.remove())) {
                    int face = h / 3;
                    if (!covered.get(face) && Triangles.areParallel(mesh.normal(face), away)) {
                        covered.set(face);
                        front.addAll(List.of(3 * face, 3 * face + 1, 3 * face + 2));
                    }
                }
            }
        }
        return covered;
    }
}
