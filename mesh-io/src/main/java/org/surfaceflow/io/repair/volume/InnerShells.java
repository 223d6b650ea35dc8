package org.surfaceflow.io.repair.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.surfaceflow.io.repair.mesh.RepairNotes;
import org.surfaceflow.io.repair.mesh.Triangles;
import org.surfaceflow.io.repair.sheets.Winding;
import org.surfaceflow.kernel.topology.HalfEdges;

/** Sorts the polygons whose corners are all nodes of volume cells. Most only label the skin; a closed shell is a body. */
final class InnerShells {
    private InnerShells() {}

    /**
     * Returns the closed shells, facing outward: the nodes are the volume's, so a shell bounds matter and no cavity.
     *
     * @param skin the faces of the skin, with the file's own vertices
     */
    static List<int[]> among(
            List<int[]> polygons, List<int[]> skin, double[] positions, int[] place, RepairNotes findings) {
        List<int[]> inner = distinct(offSkin(polygons, skin, place));
        Triangles fans = Triangles.fans(positions, inner);
        int[] listed = fans.corners.clone();
        HalfEdges edges = fans.halfEdges();
        int[] patch = Triangles.patches(edges);
        BitSet open = new BitSet();
        IntStream.range(0, edges.count()).filter(h -> !edges.isManifold(h)).forEach(h -> open.set(patch[h / 3]));
        Winding.unify(fans, new RepairNotes());
        double[] volumes = fans.volumes(patch);
        List<int[]> shells = new ArrayList<>();
        int triangle = 0;
        for (int[] polygon : inner) {
            boolean turned = fans.corners[3 * triangle + 1] != listed[3 * triangle + 1];
            if (!open.get(patch[triangle])) {
                shells.add(turned == (volumes[patch[triangle]] < 0) ? polygon : reversed(polygon));
            }
            triangle += polygon.length - 2;
        }
        findings.repair(
                inner.size() - shells.size(), "left out # face(|s) on the volume's nodes that enclose(s|) nothing");
        return shells;
    }

    /** A polygon is on the skin if one face of that has all its corners. */
    private static List<int[]> offSkin(List<int[]> polygons, List<int[]> skin, int[] place) {
        Map<Integer, List<int[]>> facesAt = new HashMap<>();
        for (int[] face : polygons.isEmpty() ? List.<int[]>of() : skin) {
            for (int vertex : face) {
                facesAt.computeIfAbsent(place[vertex], any -> new ArrayList<>()).add(face);
            }
        }
        return polygons.stream()
                .filter(polygon -> facesAt.getOrDefault(place[polygon[0]], List.of()).stream()
                        .noneMatch(face -> Arrays.stream(polygon)
                                .allMatch(corner -> Arrays.stream(face).anyMatch(own -> place[own] == place[corner]))))
                .toList();
    }

    private static List<int[]> distinct(List<int[]> polygons) {
        Set<List<Integer>> seen = new HashSet<>();
        return polygons.stream()
                .filter(polygon ->
                        seen.add(Arrays.stream(polygon).sorted().boxed().toList()))
                .toList();
    }

    static int[] reversed(int[] polygon) {
        return IntStream.rangeClosed(1, polygon.length)
                .map(i -> polygon[polygon.length - i])
                .toArray();
    }
}
