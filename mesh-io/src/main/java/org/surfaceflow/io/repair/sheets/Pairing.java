package org.surfaceflow.io.repair.sheets;

import static org.surfaceflow.kernel.topology.HalfEdges.next;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.repair.mesh.Triangles;
import org.surfaceflow.kernel.topology.HalfEdges;

/** Decides which faces belong together at an edge that has more than two, half of them in each direction. */
final class Pairing {
    /** A face, by its angle about the edge; it opens if the solid lies at the angles just above. */
    private record Spoke(int halfEdge, double angle, boolean opens) {}

    private final Triangles mesh;
    private final int[] patch;
    private final boolean outward;

    Pairing(Triangles mesh, HalfEdges edges) {
        this.mesh = mesh;
        patch = Triangles.patches(edges);
        outward = Arrays.stream(mesh.volumes(patch)).sum() >= 0;
    }

    /** Sets the twins of the half-edges round one edge. */
    void pair(int[] ring, int[] twins) {
        if (!pairByPatch(ring, twins)) {
            pairByAngle(ring, twins);
        }
    }

    /** Pairs the faces that are connected elsewhere, which also suits bodies that overlap or are inside out. */
    private boolean pairByPatch(int[] ring, int[] twins) {
        Map<Integer, List<Integer>> byPatch = new HashMap<>();
        for (int h : ring) {
            byPatch.computeIfAbsent(patch[h / 3], key -> new ArrayList<>()).add(h);
        }
        boolean paired = byPatch.values().stream()
                .allMatch(faces -> faces.size() == 2 && mesh.from(faces.get(0)) != mesh.from(faces.get(1)));
        if (paired) {
            byPatch.values().forEach(faces -> join(faces.get(0), faces.get(1), twins));
        }
        return paired;
    }

    /** Pairs the two faces of each wedge of solid. They match like brackets, so no two sheets cross. */
    private void pairByAngle(int[] ring, int[] twins) {
        Deque<Integer> opened = new ArrayDeque<>();
        Deque<Integer> early = new ArrayDeque<>();
        for (Spoke spoke : alternating(spokes(ring))) {
            if (spoke.opens) {
                opened.push(spoke.halfEdge);
            } else if (opened.isEmpty()) {
                early.add(spoke.halfEdge);
            } else {
                join(opened.pop(), spoke.halfEdge, twins);
            }
        }
        early.forEach(h -> join(opened.pop(), h, twins));
    }

    private List<Spoke> spokes(int[] ring) {
        Vector3 axis = mesh.along(ring[0]);
        Vector3 up = mesh.normal(ring[0] / 3);
        Vector3 right = up.cross(axis).times(1 / axis.length());
        List<Spoke> spokes = new ArrayList<>();
        for (int h : ring) {
            Vector3 arm = mesh.along(next(h));
            double angle = Math.atan2(arm.dot(up), arm.dot(right));
            angle += angle < -Triangles.CONTACT_ANGLE ? 2 * Math.PI : 0;
            spokes.add(new Spoke(h, angle, (mesh.from(h) == mesh.from(ring[0])) != outward));
        }
        spokes.sort(Comparator.comparingDouble(Spoke::angle));
        return spokes;
    }

    /**
     * Orders faces that lie against each other so that solid and void take turns. If all of them do, they are taken for
     * the walls of bodies that touch.
     */
    private static List<Spoke> alternating(List<Spoke> spokes) {
        List<Spoke> closingFirst = new ArrayList<>(spokes);
        List<Spoke> openingFirst = new ArrayList<>(spokes);
        return alternate(closingFirst, false) <= alternate(openingFirst, true) ? closingFirst : openingFirst;
    }

    /** Returns how many faces remain out of turn. */
    private static int alternate(List<Spoke> spokes, boolean opensFirst) {
        int outOfTurn = 0;
        for (int i = 0; i < spokes.size(); i++) {
            boolean opens = opensFirst == (i % 2 == 0);
            double limit = spokes.get(i).angle + Triangles.CONTACT_ANGLE;
            for (int j = i + 1; spokes.get(i).opens != opens && j < spokes.size() && spokes.get(j).angle < limit; j++) {
                spokes.set(j, spokes.set(i, spokes.get(j)));
            }
            outOfTurn += spokes.get(i).opens == opens ? 0 : 1;
        }
        return outOfTurn;
    }

    static void join(int h, int twin, int[] twins) {
        twins[h] = twin;
        twins[twin] = h;
    }
}
