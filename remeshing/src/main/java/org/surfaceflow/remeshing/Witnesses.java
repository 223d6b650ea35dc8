package org.surfaceflow.remeshing;

import static org.surfaceflow.remeshing.EditableMesh.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.surfaceflow.geometry.Vector3;

/**
 * Points of the input, each filed under a triangle of the new mesh that is near it. They bound the distance from the
 * input to the new mesh, which {@link Envelope} cannot see: a mesh without a spike is still inside the shell.
 */
final class Witnesses {
    private static final double SPACING_IN_TOLERANCES = 5;
    private static final double FLAT = 1 - 1e-6;

    private record Witness(Vector3 point, double tolerance) {}

    private final List<Witness> witnesses = new ArrayList<>();
    private int[] firstOfTriangle;
    private int[] following = new int[16];

    /** Takes the vertices of the unedited mesh, and points along its long, bent edges. */
    Witnesses(EditableMesh mesh, Envelope envelope) {
        firstOfTriangle = new int[mesh.edgeSlots() / 3];
        Arrays.fill(firstOfTriangle, NONE);
        for (int vertex = 0; vertex < mesh.vertexSlots(); vertex++) {
            int[] fan = mesh.fan(vertex);
            double tolerance = envelope.widest();
            for (int edge : fan) {
                tolerance = Math.min(tolerance, envelope.tolerance(edge / 3));
            }
            add(new Witness(mesh.position(vertex), tolerance), fan[0] / 3);
        }
        for (int edge = 0; edge < mesh.edgeSlots(); edge++) {
            int twin = mesh.twin(edge);
            if (edge < twin
                    && Facet.of(mesh, edge).normal().dot(Facet.of(mesh, twin).normal()) < FLAT) {
                double tolerance = Math.min(envelope.tolerance(edge / 3), envelope.tolerance(twin / 3));
                int pieces = (int) Math.ceil(mesh.length(edge) / (SPACING_IN_TOLERANCES * envelope.widest()));
                for (int k = 1; k < pieces; k++) {
                    Vector3 step = mesh.vector(edge).times((double) k / pieces);
                    add(new Witness(mesh.position(mesh.origin(edge)).plus(step), tolerance), edge / 3);
                }
            }
        }
    }

    private void add(Witness witness, int triangle) {
        if (witnesses.size() == following.length) {
            following = Arrays.copyOf(following, 2 * following.length);
        }
        link(witnesses.size(), triangle);
        witnesses.add(witness);
    }

    private void link(int witness, int triangle) {
        following[witness] = firstOfTriangle[triangle];
        firstOfTriangle[triangle] = witness;
    }

    /** Tells whether the witnesses of these half-edges' triangles would all be near one of the replacements. */
    boolean accept(int[] edges, Facet[] replacements, double slack) {
        int at = 0;
        for (int edge : edges) {
            for (int number = firstOfTriangle[edge / 3]; number != NONE; number = following[number]) {
                Witness witness = witnesses.get(number);
                double reach = slack * witness.tolerance();
                for (int tried = 1; replacements[at].squaredDistance(witness.point()) > reach * reach; tried++) {
                    if (tried == replacements.length) {
                        return false;
                    }
                    at = (at + 1) % replacements.length;
                }
            }
        }
        return true;
    }

    /** Hands the witnesses of the triangles that an edit has replaced to the nearest of the new ones. */
    void refile(EditableMesh mesh, int[] oldEdges, int[] newEdges) {
        int slots = firstOfTriangle.length;
        if (mesh.edgeSlots() > 3 * slots) {
            firstOfTriangle = Arrays.copyOf(firstOfTriangle, 2 * slots);
            Arrays.fill(firstOfTriangle, slots, 2 * slots, NONE);
        }
        int[] lists = new int[oldEdges.length];
        for (int k = 0; k < lists.length; k++) {
            lists[k] = firstOfTriangle[oldEdges[k] / 3];
            firstOfTriangle[oldEdges[k] / 3] = NONE;
        }
        Facet[] facets = new Facet[newEdges.length];
        Arrays.setAll(facets, k -> Facet.of(mesh, newEdges[k]));
        for (int first : lists) {
            for (int number = first; number != NONE; ) {
                int next = following[number];
                link(number, newEdges[nearest(facets, witnesses.get(number).point())] / 3);
                number = next;
            }
        }
    }

    private static int nearest(Facet[] facets, Vector3 point) {
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < facets.length; k++) {
            double squared = facets[k].squaredDistance(point);
            if (squared < least) {
                least = squared;
                nearest = k;
            }
        }
        return nearest;
    }
}
