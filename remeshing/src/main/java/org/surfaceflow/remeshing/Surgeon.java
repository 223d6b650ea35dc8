package org.surfaceflow.remeshing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/** Changes the topology of one surveyed surface: cuts its thin necks, and removes bodies. */
public final class Surgeon {
    private final Survey survey;
    private final List<Necks.Loop> necks;

    /** Looks for necks up to a girth. */
    public Surgeon(Survey survey, double maxGirth) {
        this.survey = survey;
        necks = Necks.find(survey, maxGirth);
    }

    /** Returns whether there is a neck up to a girth; this is quicker than finding them all. */
    public static boolean seesNeck(Survey survey, double maxGirth) {
        return Necks.exist(survey, maxGirth);
    }

    /** Returns the middle of each neck, thinnest first. */
    public List<Vector3> necks() {
        return necks.stream().map(Necks.Loop::centre).toList();
    }

    /** Returns the girth of the thinnest neck, or infinity. */
    public double thinnestGirth() {
        return necks.isEmpty() ? Double.POSITIVE_INFINITY : necks.get(0).girth();
    }

    /** Cuts the necks, rounds off the stumps and renews the mesh. */
    public Remeshed cut(MeshWatch watch, Scales scales) {
        EditableMesh mesh = new EditableMesh(survey.surface);
        for (Necks.Loop neck : necks) {
            for (int tip : mesh.cut(neck.edges(), neck.centre())) {
                roundOff(mesh, tip);
            }
        }
        return new Adapter(mesh, survey, watch, scales).run();
    }

    /** Plain smoothing draws a stump back, which also opens a gap between the two. */
    private static void roundOff(EditableMesh mesh, int tip) {
        Set<Integer> stump = new LinkedHashSet<>();
        for (int edge : mesh.fan(tip)) {
            stump.add(mesh.target(edge));
        }
        stump.add(tip);
        for (int pass = 0; pass < 3; pass++) {
            stump.forEach(mesh::moveTowardsNeighbours);
        }
    }

    /** Returns the surface without some of its bodies; at least one must stay. */
    public static Remeshed remove(Surface surface, IntPredicate doomed) {
        EditableMesh mesh = new EditableMesh(surface);
        for (int vertex = 0; vertex < surface.vertexCount(); vertex++) {
            if (mesh.hasVertex(vertex) && doomed.test(surface.connectivity().componentOf(vertex))) {
                mesh.removeBody(vertex);
            }
        }
        return mesh.result();
    }

    /** Returns the mean position of the vertices of each of some bodies. */
    public static List<Vector3> centres(Surface surface, IntPredicate chosen) {
        Connectivity connectivity = surface.connectivity();
        double[] sums = new double[3 * connectivity.componentCount()];
        int[] counts = Scales.bodyVertexCounts(surface);
        for (int vertex = 0; vertex < surface.vertexCount(); vertex++) {
            int body = connectivity.componentOf(vertex);
            Vector3.at(sums, body).plus(surface.position(vertex)).storeAt(sums, body);
        }
        List<Vector3> centres = new ArrayList<>();
        for (int body = 0; body < counts.length; body++) {
            if (chosen.test(body)) {
                centres.add(Vector3.at(sums, body).times(1.0 / counts[body]));
            }
        }
        return centres;
    }

    /** Returns whether the sheet nearest to a place is, within a radius, a tube and not a disc. */
    public static boolean isTube(Surface surface, Vector3 place, double radius) {
        EditableMesh mesh = new EditableMesh(surface);
        IntToDoubleFunction distance =
                vertex -> mesh.position(vertex).minus(place).length();
        int nearest = 0;
        for (int vertex = 1; vertex < mesh.vertexSlots(); vertex++) {
            nearest = distance.applyAsDouble(vertex) < distance.applyAsDouble(nearest) ? vertex : nearest;
        }
        Set<Integer> sheet = new HashSet<>(List.of(nearest));
        Deque<Integer> pending = new ArrayDeque<>(sheet);
        // Six times V - E + F: an edge is met from two vertices, a triangle from three.
        int characteristic = 0;
        while (!pending.isEmpty()) {
            characteristic += 6;
            for (int edge : mesh.fan(pending.poll())) {
                if (distance.applyAsDouble(mesh.target(edge)) < radius) {
                    characteristic += distance.applyAsDouble(mesh.apex(edge)) < radius ? -1 : -3;
                    if (sheet.add(mesh.target(edge))) {
                        pending.add(mesh.target(edge));
                    }
                }
            }
        }
        return characteristic <= 0;
    }
}
