package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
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

    /** Two triangles of which one has an edge through the other: where they are, and how far they reach from there. */
    record Crossing(Vector3 place, double reach) {}

    static int crossings(Surface surface) {
        return crossingsOf(surface).size();
    }

    static List<Crossing> crossingsOf(Surface surface) {
        Face[] faces = facesOf(surface).stream()
                .sorted(Comparator.comparingDouble(face -> face.centre.x() - face.radius))
                .toArray(Face[]::new);
        List<Crossing> found = new ArrayList<>();
        for (int i = 0; i < faces.length; i++) {
            Face one = faces[i];
            for (int j = i + 1;
                    j < faces.length && faces[j].centre.x() - faces[j].radius < one.centre.x() + one.radius;
                    j++) {
                Face other = faces[j];
                if (one.centre.minus(other.centre).length() < one.radius + other.radius
                        && shared(one, other) < 2
                        && piercings(one.corners, other.corners) + piercings(other.corners, one.corners) > 0) {
                    found.add(new Crossing(one.centre, one.radius + other.radius));
                }
            }
        }
        return found;
    }

    /** Returns the largest distance from a corner, the middle of an edge or a centre of one surface to the other. */
    static double farthest(Surface from, Surface to) {
        List<Face> faces = facesOf(to);
        double largest = 0;
        for (Face face : facesOf(from)) {
            Vector3[] c = face.corners;
            for (Vector3 point : List.of(c[0], c[1], c[2], c[0].plus(c[1]).times(0.5), face.centre)) {
                double least = Double.POSITIVE_INFINITY;
                for (int k = 0; k < faces.size() && least > largest; k++) {
                    Face other = faces.get(k);
                    if (other.centre.minus(point).length() - other.radius < least) {
                        least = Math.min(least, distance(point, other.corners));
                    }
                }
                largest = Math.max(largest, least);
            }
        }
        return largest;
    }

    private static double distance(Vector3 point, Vector3[] corners) {
        Vector3 normal =
                corners[1].minus(corners[0]).cross(corners[2].minus(corners[0])).unit();
        double toEdge = Double.POSITIVE_INFINITY;
        boolean above = true;
        for (int k = 0; k < 3; k++) {
            Vector3 edge = corners[(k + 1) % 3].minus(corners[k]);
            Vector3 arm = point.minus(corners[k]);
            toEdge = Math.min(
                    toEdge,
                    arm.minus(edge.times(Math.max(0, Math.min(1, arm.dot(edge) / edge.dot(edge)))))
                            .length());
            above &= edge.cross(arm).dot(normal) > 0;
        }
        return above ? Math.abs(point.minus(corners[0]).dot(normal)) : toEdge;
    }

    private static List<Face> facesOf(Surface surface) {
        int[] all = surface.connectivity().corners();
        return IntStream.range(0, surface.triangleCount())
                .mapToObj(triangle -> face(surface, Arrays.copyOfRange(all, 3 * triangle, 3 * triangle + 3)))
                .toList();
    }

    /** Returns how far a vertex of one surface is, at most, from the plane of the other's triangle with the nearest centre. */
    static double largestDistance(Surface from, Surface to) {
        List<Face> faces = facesOf(to);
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

    private static int shared(Face one, Face other) {
        int count = 0;
        for (int vertex : one.vertices) {
            count += vertex == other.vertices[0] || vertex == other.vertices[1] || vertex == other.vertices[2] ? 1 : 0;
        }
        return count;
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
