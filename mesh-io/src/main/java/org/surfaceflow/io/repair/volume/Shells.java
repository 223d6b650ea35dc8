package org.surfaceflow.io.repair.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.repair.mesh.RepairNotes;
import org.surfaceflow.io.repair.mesh.Triangles;
import org.surfaceflow.kernel.topology.DisjointSets;

/** Picks, from the polygons listed beside a volume, those that may bound a body of their own. */
final class Shells {
    private Shells() {}

    /** Whole patches are judged, not single polygons, so that a shell that touches the volume stays closed. */
    static List<int[]> among(
            List<int[]> polygons, BitSet ofCells, double[] positions, int[] place, RepairNotes findings) {
        List<int[]> kept = new ArrayList<>(polygons);
        // These are for InnerShells.
        kept.removeIf(polygon -> Arrays.stream(polygon).allMatch(ofCells::get));
        BitSet placesOfCells = new BitSet();
        ofCells.stream().forEach(vertex -> placesOfCells.set(place[vertex]));
        int copies = dropPatches(
                kept,
                place.length,
                vertex -> vertex,
                patch -> patch.stream()
                        .flatMapToInt(Arrays::stream)
                        .allMatch(vertex -> placesOfCells.get(place[vertex])));
        findings.repair(copies, "dropped # face(|s) on copies of the volume's vertices");
        int flat = dropPatches(
                kept, place.length, vertex -> place[vertex], patch -> isFlat(Triangles.fans(positions, patch)));
        findings.repair(flat, "dropped # face(|s) of flat sheets beside the volume");
        return kept;
    }

    /** Returns how many polygons went. Two are in one patch if they have corners of the same name. */
    private static int dropPatches(
            List<int[]> polygons, int vertices, IntUnaryOperator name, Predicate<List<int[]>> unwanted) {
        DisjointSets connected = new DisjointSets(vertices);
        for (int[] polygon : polygons) {
            Arrays.stream(polygon).map(name).forEach(corner -> connected.join(name.applyAsInt(polygon[0]), corner));
        }
        int[] patchOf = connected.roots();
        Map<Integer, List<int[]>> patches = new HashMap<>();
        for (int[] polygon : polygons) {
            patches.computeIfAbsent(patchOf[name.applyAsInt(polygon[0])], patch -> new ArrayList<>())
                    .add(polygon);
        }
        patches.values().removeIf(unwanted);
        int before = polygons.size();
        polygons.removeIf(polygon -> !patches.containsKey(patchOf[name.applyAsInt(polygon[0])]));
        return before - polygons.size();
    }

    private static boolean isFlat(Triangles patch) {
        List<Vector3> normals =
                IntStream.range(0, patch.count()).mapToObj(patch::normal).toList();
        Vector3 largest = normals.stream()
                .max(Comparator.comparingDouble(Vector3::length))
                .orElseThrow();
        return normals.stream()
                .allMatch(normal ->
                        normal.cross(largest).length() <= Triangles.CONTACT_ANGLE * Math.abs(normal.dot(largest)));
    }
}
