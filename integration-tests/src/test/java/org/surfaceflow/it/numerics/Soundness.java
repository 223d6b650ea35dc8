package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/** Judges a result without the product's own search for crossings. */
final class Soundness {
    @SuppressWarnings("ArrayRecordComponent")
    private record Face(int[] vertices, Vector3[] corners, Vector3 centre, double radius) {}

    private Soundness() {}

    static void assertSound(Surface surface) {
        assertThat(surface.sigmaMax()).as("sigma_max").isLessThanOrEqualTo(20);
        assertThat(crossings(surface)).as("edges through triangles").isZero();
    }

    /** Counts the edges that pass through a triangle with which their own shares no vertex. */
    static int crossings(Surface surface) {
        int[] all = surface.connectivity().corners();
        Face[] faces = IntStream.range(0, surface.triangleCount())
                .mapToObj(triangle -> face(surface, Arrays.copyOfRange(all, 3 * triangle, 3 * triangle + 3)))
                .sorted(Comparator.comparingDouble(face -> face.centre.x() - face.radius))
                .toArray(Face[]::new);
        int count = 0;
        for (int i = 0; i < faces.length; i++) {
            Face one = faces[i];
            for (int j = i + 1;
                    j < faces.length && faces[j].centre.x() - faces[j].radius < one.centre.x() + one.radius;
                    j++) {
                Face other = faces[j];
                if (one.centre.minus(other.centre).length() < one.radius + other.radius && !shareVertex(one, other)) {
                    count += piercings(one.corners, other.corners) + piercings(other.corners, one.corners);
                }
            }
        }
        return count;
    }

    /** Returns how far a vertex of one surface is, at most, from the plane of the other's triangle with the nearest centre. */
    static double largestDistance(Surface from, Surface to) {
        int[] all = to.connectivity().corners();
        List<Face> faces = IntStream.range(0, to.triangleCount())
                .mapToObj(triangle -> face(to, Arrays.copyOfRange(all, 3 * triangle, 3 * triangle + 3)))
                .toList();
        double largest = 0;
        for (int vertex = 0; vertex < from.vertexCount(); vertex++) {
            Vector3 point = from.position(vertex);
            Vector3[] corners = Collections.min(
                            faces,
                            Comparator.comparingDouble(
                                    face -> face.centre.minus(point).length()))
                    .corners;
            Vector3 normal = corners[1]
                    .minus(corners[0])
                    .cross(corners[2].minus(corners[0]))
                    .unit();
            largest = Math.max(largest, Math.abs(point.minus(corners[0]).dot(normal)));
        }
        return largest;
    }

    private static Face face(Surface surface, int[] vertices) {
        Vector3[] corners = Arrays.stream(vertices).mapToObj(surface::position).toArray(Vector3[]::new);
        Vector3 centre = corners[0].plus(corners[1]).plus(corners[2]).times(1.0 / 3);
        double radius = Arrays.stream(corners)
                .mapToDouble(corner -> corner.minus(centre).length())
                .max()
                .orElseThrow();
        return new Face(vertices, corners, centre, radius);
    }

    private static boolean shareVertex(Face one, Face other) {
        for (int vertex : one.vertices) {
            if (vertex == other.vertices[0] || vertex == other.vertices[1] || vertex == other.vertices[2]) {
                return true;
            }
        }
        return false;
    }

    /** Solves for where each edge of one triangle meets the plane of the other, by Cramer's rule. */
    private static int piercings(Vector3[] triangle, Vector3[] edges) {
        Vector3 u = triangle[1].minus(triangle[0]);
        Vector3 v = triangle[2].minus(triangle[0]);
        int count = 0;
        for (int k = 0; k < 3; k++) {
            Vector3 start = edges[k].minus(triangle[0]);
            Vector3 edge = edges[(k + 1) % 3].minus(edges[k]);
            double determinant = u.dot(edge.cross(v));
            double s = start.dot(edge.cross(v)) / determinant;
            double t = edge.dot(start.cross(u)) / determinant;
            double along = v.dot(start.cross(u)) / determinant;
            boolean parallel = Math.abs(determinant) < 1e-9 * u.length() * v.length() * edge.length();
            count += !parallel && Math.min(Math.min(Math.min(s, t), 1 - s - t), Math.min(along, 1 - along)) > 1e-7
                    ? 1
                    : 0;
        }
        return count;
    }
}
