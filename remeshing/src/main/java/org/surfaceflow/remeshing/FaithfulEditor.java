package org.surfaceflow.remeshing;

import static org.surfaceflow.remeshing.EditableMesh.NONE;
import static org.surfaceflow.remeshing.EditableMesh.next;
import static org.surfaceflow.remeshing.EditableMesh.previous;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/**
 * Edits a mesh only in ways that keep the shape of the input. Every edit puts a fan of triangles inside a rim of edges
 * that stay, so one test serves them all, before anything is changed.
 */
final class FaithfulEditor {
    /**
     * What an edit may do to the shape.
     *
     * @param slack the factor on the tolerance
     * @param bend the cosine of the largest angle between neighbours' normals that it may bring about, off creases
     * @param keepsCreases whether creases and corners stay exactly where they are
     */
    record Licence(double slack, double bend, boolean keepsCreases) {}

    private static final double FOLD = StrictMath.cos(Math.toRadians(140));
    private static final double ROUND_OFF = 1e-9;

    private final EditableMesh mesh;
    private final Envelope envelope;
    private final Witnesses witnesses;
    private final Connectivity input;
    private final BitSet corners = new BitSet();
    private BitSet touched = new BitSet();

    FaithfulEditor(Surface input, EditableMesh mesh, Envelope envelope, double shortestFeature) {
        this.input = input.connectivity();
        this.mesh = mesh;
        this.envelope = envelope;
        witnesses = new Witnesses(mesh, envelope);
        for (int vertex = 0; vertex < mesh.vertexSlots(); vertex++) {
            corners.set(vertex, Creases.isCorner(mesh, vertex, shortestFeature));
        }
    }

    int body(int vertex) {
        return input.componentOf(mesh.ancestor(vertex));
    }

    /** Returns the vertices whose triangles have changed since the last call. */
    BitSet takeTouched() {
        BitSet taken = touched;
        touched = new BitSet();
        return taken;
    }

    /** Returns in how many directions a vertex may slide: 2 on a smooth part, 1 on a crease, 0 at a corner. */
    int freedom(int vertex) {
        int creases = Creases.at(mesh, vertex).length;
        return corners.get(vertex) ? 0 : creases == 0 ? 2 : creases == 2 ? 1 : 0;
    }

    /** Returns the point of the input that a vertex goes to when it is sent to {@code point}. */
    Vector3 project(int vertex, Vector3 point) {
        double reach = point.minus(mesh.position(vertex)).length() + 2 * envelope.widest();
        return freedom(vertex) == 1
                ? envelope.projectOnCrease(point, body(vertex), reach)
                : envelope.project(point, mesh.normal(vertex), body(vertex), reach);
    }

    /** Tells whether a vertex may lie at a point that is not on the input. */
    boolean holds(Vector3 point, Vector3 normal, Licence licence) {
        return envelope.holds(point, normal, licence.slack() / 2);
    }

    /** Halves an edge, which leaves the shape as it is, and returns the new vertex. */
    int split(int edge) {
        int[] old = {edge, mesh.twin(edge)};
        int middle = mesh.split(edge, Facet.middle(mesh.position(mesh.origin(edge)), mesh.position(mesh.target(edge))));
        record(old, mesh.fan(middle));
        return middle;
    }

    boolean move(int vertex, Vector3 position, Licence licence) {
        int[] fan = mesh.fan(vertex);
        int[] rim = Arrays.stream(fan).map(EditableMesh::next).toArray();
        if (!keepsShape(fan, rim, position, end -> hasCrease(end, vertex), licence)) {
            return false;
        }
        mesh.move(vertex, position);
        record(fan, fan);
        return true;
    }

    boolean flip(int edge, Licence licence) {
        if ((licence.keepsCreases() && mesh.isCrease(edge)) || !mesh.canFlip(edge)) {
            return false;
        }
        int twin = mesh.twin(edge);
        int[] both = {edge, twin};
        int[] rim = {next(edge), previous(edge), next(twin), previous(twin)};
        // The two new triangles cover the same points as a fan about the middle of their common edge.
        Vector3 middle = Facet.middle(mesh.position(mesh.apex(edge)), mesh.position(mesh.apex(twin)));
        if (!keepsShape(both, rim, middle, end -> false, licence)) {
            return false;
        }
        mesh.flip(edge);
        record(both, both);
        return true;
    }

    /** Returns the half-edges around the triangles at either end of an edge, in order. */
    int[] rim(int edge) {
        int[] rim = new int[mesh.valence(mesh.origin(edge)) + mesh.valence(mesh.target(edge)) - 4];
        int count = 0;
        for (int side : new int[] {edge, mesh.twin(edge)}) {
            for (int spoke = mesh.rotate(side); mesh.rotate(spoke) != side; spoke = mesh.rotate(spoke)) {
                rim[count++] = next(spoke);
            }
        }
        return rim;
    }

    /** Removes a half-edge's origin and moves its target to {@code position}; the caller minds the creases. */
    boolean collapse(int edge, Vector3 position, Licence licence) {
        if (!mesh.canCollapse(edge)) {
            return false;
        }
        int removed = mesh.origin(edge);
        int kept = mesh.target(edge);
        int[] rim = rim(edge);
        int[] old = Arrays.copyOf(rim, rim.length + 2);
        old[rim.length] = edge;
        old[rim.length + 1] = mesh.twin(edge);
        if (!keepsShape(old, rim, position, end -> hasCrease(end, removed) || hasCrease(end, kept), licence)) {
            return false;
        }
        mesh.collapse(edge, position);
        record(old, rim);
        return true;
    }

    private boolean hasCrease(int from, int to) {
        int edge = mesh.find(from, to);
        return edge != NONE && mesh.isCrease(edge);
    }

    private void record(int[] oldEdges, int[] newEdges) {
        witnesses.refile(mesh, oldEdges, newEdges);
        for (int edge : newEdges) {
            touched.set(mesh.origin(edge));
            touched.set(mesh.target(edge));
            touched.set(mesh.apex(edge));
        }
    }

    private boolean keepsShape(int[] old, int[] rim, Vector3 hub, IntPredicate creaseTo, Licence licence) {
        Facet[] fan = new Facet[rim.length];
        Vector3[] normals = new Vector3[rim.length];
        for (int k = 0; k < rim.length; k++) {
            fan[k] = new Facet(hub, mesh.position(mesh.origin(rim[k])), mesh.position(mesh.target(rim[k])));
            normals[k] = fan[k].normal();
        }
        return staysSmooth(old, rim, normals, creaseTo, licence.bend())
                && witnesses.accept(old, fan, licence.slack())
                && staysInEnvelope(fan, normals, licence.slack());
    }

    private boolean staysSmooth(int[] old, int[] rim, Vector3[] normals, IntPredicate creaseTo, double bend) {
        double smooth = 1;
        double sharp = 1;
        for (int k = 0; k < rim.length; k++) {
            double outward = normals[k].dot(Facet.of(mesh, mesh.twin(rim[k])).normal());
            double sideways = normals[k].dot(normals[(k + 1) % rim.length]);
            boolean rimIsCrease = mesh.isCrease(rim[k]);
            boolean spokeIsCrease = sideways < bend && creaseTo.test(mesh.target(rim[k]));
            smooth = Math.min(smooth, Math.min(rimIsCrease ? 1 : outward, spokeIsCrease ? 1 : sideways));
            sharp = Math.min(sharp, Math.min(outward, sideways));
        }
        return (smooth >= bend || smooth >= sharpestBend(old, false) - ROUND_OFF)
                && (sharp >= FOLD || sharp >= sharpestBend(old, true) - 0.01);
    }

    private double sharpestBend(int[] triangles, boolean withCreases) {
        double least = 1;
        for (int first : triangles) {
            Vector3 normal = Facet.of(mesh, first).normal();
            for (int k = 0, edge = first; k < 3; k++, edge = next(edge)) {
                if (withCreases || !mesh.isCrease(edge)) {
                    least = Math.min(
                            least, normal.dot(Facet.of(mesh, mesh.twin(edge)).normal()));
                }
            }
        }
        return least;
    }

    private boolean staysInEnvelope(Facet[] fan, Vector3[] normals, double slack) {
        for (int k = 0; k < fan.length; k++) {
            Facet facet = fan[k];
            if (!envelope.holds(facet.centroid(), normals[k], slack)
                    || !envelope.holds(Facet.middle(facet.a(), facet.c()), normals[k], slack)) {
                return false;
            }
        }
        return true;
    }
}
