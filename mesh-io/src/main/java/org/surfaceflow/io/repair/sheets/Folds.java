package org.surfaceflow.io.repair.sheets;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.ArrayList;
import java.util.List;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.repair.mesh.RepairNotes;
import org.surfaceflow.io.repair.mesh.Triangles;
import org.surfaceflow.kernel.topology.HalfEdgeMesh;

/**
 * Where two neighbours are folded flat against each other but overlap only in part, cuts the overlap out of both. The
 * two pieces are then a pair for {@link Membranes}.
 */
final class Folds {
    private final Triangles input;
    private final HalfEdgeMesh mesh;
    private final List<Vector3> added = new ArrayList<>();

    private Folds(Triangles input) {
        this.input = input;
        mesh = new HalfEdgeMesh(input.corners, input.vertexCount());
    }

    /** Takes ownership of an oriented manifold. */
    static Triangles cut(Triangles input, RepairNotes findings) {
        Folds folds = new Folds(input);
        int count = 0;
        for (int h = 0; h < input.corners.length; h++) {
            count += folds.mesh.isPrimary(h) && folds.mesh.twin(h) != NONE && folds.cut(h) ? 1 : 0;
        }
        findings.repair(count, "trimmed # fold(|s) of no thickness");
        return new Triangles(input.positions, folds.mesh.corners()).withPoints(folds.added);
    }

    private Vector3 point(int vertex) {
        return vertex < input.vertexCount() ? input.point(vertex) : added.get(vertex - input.vertexCount());
    }

    private boolean cut(int h) {
        int a = mesh.origin(h);
        int b = mesh.target(h);
        int c = mesh.apex(h);
        int d = mesh.apex(mesh.twin(h));
        Vector3 edge = point(b).minus(point(a));
        if (!Triangles.areParallel(edge.cross(point(c).minus(point(a))), edge.cross(point(d).minus(point(a))))) {
            return false;
        }
        // The overlap is bounded at each end of the edge by the side that rises less.
        int atA = lower(a, b, c, d);
        int atB = lower(b, a, c, d);
        if (atA == atB) {
            // One triangle lies within the other, and a flip leaves just the difference.
            boolean flips = atA != NONE && mesh.canFlip(h);
            if (flips) {
                mesh.flip(h);
            }
            return flips;
        } else if (atA == NONE) {
            split(a, atB == c ? d : c, point(atB));
        } else if (atB == NONE) {
            split(b, atA == c ? d : c, point(atA));
        } else {
            Vector3 fromA = point(atA).minus(point(a));
            Vector3 fromB = point(atB).minus(point(b));
            Vector3 crossing = point(a).plus(fromA.times(
                    edge.cross(fromB).length() / fromA.cross(fromB).length()));
            split(a, atA, crossing);
            split(b, atB, crossing);
        }
        return true;
    }

    /** Returns the apex whose side makes the smaller angle with the edge at one end, or none if the sides coincide. */
    private int lower(int end, int otherEnd, int c, int d) {
        Vector3 edge = point(otherEnd).minus(point(end));
        Vector3 toC = point(c).minus(point(end));
        Vector3 toD = point(d).minus(point(end));
        return Triangles.areParallel(toC, toD) ? NONE : toC.cross(toD).dot(edge.cross(toC)) > 0 ? c : d;
    }

    private void split(int from, int to, Vector3 at) {
        mesh.split(mesh.find(from, to));
        added.add(at);
    }
}
