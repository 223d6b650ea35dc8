package org.surfaceflow.remeshing.input;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.Triangle;

/**
 * Points of the input, each filed under a triangle of the new mesh that is near it. They bound the distance from the
 * input to the new mesh, which {@link Envelope} cannot see: a mesh without a spike is still inside the shell.
 */
final class InputSamples {
    /** In tolerances. Only triangles smaller than this can miss the edge between two samples, and so by little. */
    private static final double SPACING = 5;

    private static final double FLAT = 1 - 1e-6;

    /** One of a triangle's samples, and the rest of them. */
    private record Sample(
            Vector3 point, double tolerance, @Nullable Sample rest) {}

    private final EditableSurface mesh;
    private @Nullable Sample[] byTriangle;

    /** Takes the vertices of the unedited mesh, and points along its long, bent edges. */
    InputSamples(EditableSurface mesh, Envelope envelope) {
        this.mesh = mesh;
        byTriangle = new Sample[mesh.edgeSlots() / 3];
        for (int vertex = 0; vertex < mesh.vertexSlots(); vertex++) {
            int[] fan = mesh.fan(vertex);
            double tolerance = envelope.widest();
            for (int edge : fan) {
                tolerance = Math.min(tolerance, envelope.tolerance(edge / 3));
            }
            file(mesh.position(vertex), tolerance, fan[0]);
        }
        for (int edge = 0; edge < mesh.edgeSlots(); edge++) {
            if (mesh.isPrimary(edge) && mesh.flatness(edge) < FLAT) {
                double tolerance = Math.min(envelope.tolerance(edge / 3), envelope.tolerance(mesh.twin(edge) / 3));
                int pieces = (int) Math.ceil(mesh.length(edge) / (SPACING * envelope.widest()));
                for (int k = 1; k < pieces; k++) {
                    Vector3 step = mesh.vector(edge).times((double) k / pieces);
                    file(mesh.position(mesh.origin(edge)).plus(step), tolerance, edge);
                }
            }
        }
    }

    private void file(Vector3 point, double tolerance, int edge) {
        byTriangle[edge / 3] = new Sample(point, tolerance, byTriangle[edge / 3]);
    }

    /** Tells whether the samples of these half-edges' triangles would all be near one of the replacements. */
    boolean stayNear(int[] edges, Triangle[] replacements, double slack) {
        int at = 0;
        for (int edge : edges) {
            for (Sample sample = byTriangle[edge / 3]; sample != null; sample = sample.rest) {
                double reach = slack * sample.tolerance;
                for (int tried = 1; replacements[at].squaredDistance(sample.point) > reach * reach; tried++) {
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
    void refile(int[] oldEdges, int[] newEdges) {
        if (mesh.edgeSlots() > 3 * byTriangle.length) {
            byTriangle = Arrays.copyOf(byTriangle, 2 * byTriangle.length);
        }
        @Nullable Sample[] lists = new Sample[oldEdges.length];
        for (int k = 0; k < lists.length; k++) {
            lists[k] = byTriangle[oldEdges[k] / 3];
            byTriangle[oldEdges[k] / 3] = null;
        }
        Triangle[] triangles = new Triangle[newEdges.length];
        Arrays.setAll(triangles, k -> mesh.triangle(newEdges[k]));
        for (Sample first : lists) {
            for (Sample sample = first; sample != null; sample = sample.rest) {
                file(sample.point, sample.tolerance, newEdges[nearest(triangles, sample.point)]);
            }
        }
    }

    private static int nearest(Triangle[] triangles, Vector3 point) {
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < triangles.length; k++) {
            double squared = triangles[k].squaredDistance(point);
            nearest = squared < least ? k : nearest;
            least = Math.min(least, squared);
        }
        return nearest;
    }
}
