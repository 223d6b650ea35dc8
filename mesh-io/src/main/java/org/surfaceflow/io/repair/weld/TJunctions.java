package org.surfaceflow.io.repair.weld;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.repair.mesh.RepairNotes;
import org.surfaceflow.io.repair.mesh.Rings;
import org.surfaceflow.io.repair.mesh.Triangles;
import org.surfaceflow.kernel.search.BoxTree;
import org.surfaceflow.kernel.search.Boxes;

/** Closes seams whose sides have different vertices: an open edge is split at the ends of those that run along it. */
public final class TJunctions {
    /** Edges run along each other only below this slope, however short they are against the width of a crack. */
    private static final double STEEPEST = 0.01;

    private static final int LEAF_SIZE = 4;

    private final Triangles mesh;
    private final WeldReach leeway;
    private final int[] open;
    private final BoxTree tree;
    private final IntStream.Builder triangles = IntStream.builder();

    private TJunctions(Triangles mesh, int[] open, WeldReach leeway) {
        this.mesh = mesh;
        this.open = open;
        this.leeway = leeway;
        tree = new BoxTree(open.length, LEAF_SIZE, (i, boxes, box) -> include(boxes, box, open[i], 0));
    }

    public static Triangles close(Triangles mesh, RepairNotes findings) {
        Rings rings = new Rings(mesh);
        int[] open = rings.irregular().filter(h -> rings.excess(h) != 0).toArray();
        if (open.length == 0) {
            return mesh;
        }
        TJunctions junctions = new TJunctions(mesh, open, Welder.widestCrack(mesh, rings.ends(Arrays.stream(open))));
        Map<Integer, List<Integer>> inner = new HashMap<>();
        BitSet vertices = new BitSet();
        for (int edge : open) {
            List<Integer> forward = junctions.verticesOn(edge);
            if (!forward.isEmpty()) {
                forward.forEach(vertices::set);
                List<Integer> backward = new ArrayList<>(forward);
                Collections.reverse(backward);
                for (int h : rings.around(edge)) {
                    inner.put(h, mesh.from(h) == mesh.from(edge) ? forward : backward);
                }
            }
        }
        findings.repair(vertices.cardinality(), "closed # T-junction(|s)");
        return inner.isEmpty() ? mesh : junctions.splitAt(inner);
    }

    private void include(Boxes boxes, int box, int h, double margin) {
        for (int vertex : new int[] {mesh.from(h), mesh.to(h)}) {
            Vector3 p = mesh.point(vertex);
            boxes.include(box, p.x() - margin, p.y() - margin, p.z() - margin);
            boxes.include(box, p.x() + margin, p.y() + margin, p.z() + margin);
        }
    }

    /** Returns the vertices between the ends of a half-edge, in its order. */
    private List<Integer> verticesOn(int h) {
        Vector3 start = mesh.point(mesh.from(h));
        Vector3 along = mesh.along(h);
        Boxes box = new Boxes(1);
        include(box, 0, h, leeway.widest());
        List<Integer> found = new ArrayList<>();
        tree.forEachMeeting(box, 0, i -> {
            Vector3 other = mesh.along(open[i]);
            if (other.cross(along).length() < STEEPEST * Math.abs(other.dot(along))) {
                for (int vertex : new int[] {mesh.from(open[i]), mesh.to(open[i])}) {
                    Vector3 arm = mesh.point(vertex).minus(start);
                    double nearerEnd = Math.min(arm.dot(along), along.minus(arm).dot(along));
                    double aside = arm.cross(along).length();
                    Vector3 gap = arm.minus(along.times(arm.dot(along) / along.dot(along)));
                    if (leeway.covers(gap) && aside < STEEPEST * nearerEnd) {
                        found.add(vertex);
                    }
                }
            }
        });
        return found.stream()
                .distinct()
                .sorted(Comparator.comparingDouble(
                        vertex -> mesh.point(vertex).minus(start).dot(along)))
                .toList();
    }

    private Triangles splitAt(Map<Integer, List<Integer>> inner) {
        for (int h = 0; h < mesh.corners.length; h += 3) {
            split(
                    mesh.from(h),
                    mesh.to(h),
                    mesh.apex(h),
                    inner.getOrDefault(h, List.of()),
                    inner.getOrDefault(h + 1, List.of()),
                    inner.getOrDefault(h + 2, List.of()));
        }
        // A flat triangle may have had its own tip on its edge.
        Triangles split = new Triangles(mesh.positions, triangles.build().toArray());
        return split.without(split::isCollapsed);
    }

    /** Takes a triangle and the vertices on each side, and halves the side that has the most. */
    private void split(int a, int b, int c, List<Integer> ab, List<Integer> bc, List<Integer> ca) {
        if (ab.size() < Math.max(bc.size(), ca.size())) {
            split(b, c, a, bc, ca, ab);
        } else if (ab.isEmpty()) {
            triangles.add(a).add(b).add(c);
        } else {
            int middle = ab.size() / 2;
            split(a, ab.get(middle), c, ab.subList(0, middle), List.of(), ca);
            split(ab.get(middle), b, c, ab.subList(middle + 1, ab.size()), bc, List.of());
        }
    }
}
