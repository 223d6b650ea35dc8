package org.surfaceflow.remeshing.input;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.Triangle;

/**
 * Points of the input, each filed under a triangle of the new mesh that is near it. They bound the distance from the
 * input to the new mesh, which {@link Envelope} cannot see: a mesh without a spike is still inside the shell.
 */
final class InputSamples {
    /** A straight edge between two samples can be missed only by triangles smaller than this, and so by little. */
    private static final double SPACING_IN_TOLERANCES = 5;

    private static final double FLAT = 1 - 1e-6;

    private record Sample(Vector3 point, double tolerance) {}

    private final List<Sample> samples = new ArrayList<>();
    private int[] firstOfTriangle;
    private int[] following = new int[16];

    /** Takes the vertices of the unedited mesh, and points along its long, bent edges. */
    InputSamples(EditableSurface mesh, Envelope envelope) {
        firstOfTriangle = new int[mesh.edgeSlots() / 3];
        Arrays.fill(firstOfTriangle, NONE);
        for (int vertex = 0; vertex < mesh.vertexSlots(); vertex++) {
            int[] fan = mesh.fan(vertex);
            double tolerance = envelope.widest();
            for (int edge : fan) {
                tolerance = Math.min(tolerance, envelope.tolerance(edge / 3));
            }
            add(new Sample(mesh.position(vertex), tolerance), fan[0] / 3);
        }
        for (int edge = 0; edge < mesh.edgeSlots(); edge++) {
            int twin = mesh.twin(edge);
            if (edge < twin && mesh.flatness(edge) < FLAT) {
                double tolerance = Math.min(envelope.tolerance(edge / 3), envelope.tolerance(twin / 3));
                int pieces = (int) Math.ceil(mesh.length(edge) / (SPACING_IN_TOLERANCES * envelope.widest()));
                for (int k = 1; k < pieces; k++) {
                    Vector3 step = mesh.vector(edge).times((double) k / pieces);
                    add(new Sample(mesh.position(mesh.origin(edge)).plus(step), tolerance), edge / 3);
                }
            }
        }
    }

    private void add(Sample sample, int triangle) {
        if (samples.size() == following.length) {
            following = Arrays.copyOf(following, 2 * following.length);
        }
        link(samples.size(), triangle);
        samples.add(sample);
    }

    private void link(int sample, int triangle) {
        following[sample] = firstOfTriangle[triangle];
        firstOfTriangle[triangle] = sample;
    }

    /** Tells whether the samples of these half-edges' triangles would all be near one of the replacements. */
    boolean stayNear(int[] edges, Triangle[] replacements, double slack) {
        int at = 0;
        for (int edge : edges) {
            for (int number = firstOfTriangle[edge / 3]; number != NONE; number = following[number]) {
                Sample sample = samples.get(number);
                double reach = slack * sample.tolerance();
                for (int tried = 1; replacements[at].squaredDistance(sample.point()) > reach * reach; tried++) {
                    if (tried == replacements.length) {
                        return false;
                    }
                    at = (at + 1) % replacements.length;
                }
            }
        }
        return true;
    }

    /** Hands the samples of the triangles that an edit has replaced to the nearest of the new ones. */
    void refile(EditableSurface mesh, int[] oldEdges, int[] newEdges) {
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
        Triangle[] triangles = new Triangle[newEdges.length];
        Arrays.setAll(triangles, k -> mesh.triangle(newEdges[k]));
        for (int first : lists) {
            for (int number = first; number != NONE; ) {
                int next = following[number];
                link(number, newEdges[nearest(triangles, samples.get(number).point())] / 3);
                number = next;
            }
        }
    }

    private static int nearest(Triangle[] triangles, Vector3 point) {
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < triangles.length; k++) {
            double squared = triangles[k].squaredDistance(point);
            if (squared < least) {
                least = squared;
                nearest = k;
            }
        }
        return nearest;
    }
}
