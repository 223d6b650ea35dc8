package org.surfaceflow.geometry.fields;

import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.TriangleFormulas;

/** Triangles in space, which need not form a surface, with the point of each that is nearest to another. */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Sheet(int[] corners, double[] positions) {
    public static Sheet of(Surface surface) {
        return new Sheet(surface.connectivity().corners(), surface.positions());
    }

    int triangleCount() {
        return corners.length / 3;
    }

    double squaredDistance(int triangle, Vector3 point) {
        int at = 3 * triangle;
        return TriangleFormulas.squaredDistance(
                positions, corners[at], corners[at + 1], corners[at + 2], point.x(), point.y(), point.z());
    }

    /** Returns the point of a triangle that is nearest to another. */
    Spot spot(int triangle, Vector3 point) {
        double[] x = positions;
        int p = 3 * corners[3 * triangle], q = 3 * corners[3 * triangle + 1], r = 3 * corners[3 * triangle + 2];
        double[] weights = new double[3];
        TriangleFormulas.nearestWeights(
                point.x() - x[p],
                point.y() - x[p + 1],
                point.z() - x[p + 2],
                x[q] - x[p],
                x[q + 1] - x[p + 1],
                x[q + 2] - x[p + 2],
                x[r] - x[p],
                x[r + 1] - x[p + 1],
                x[r + 2] - x[p + 2],
                weights);
        return new Spot(triangle, weights);
    }

    /** Interpolates vectors on the vertices. */
    Vector3 vectorAt(Spot spot, double[] vectors) {
        int first = 3 * spot.triangle();
        int a = 3 * corners[first], b = 3 * corners[first + 1], c = 3 * corners[first + 2];
        return new Vector3(
                spot.mix(vectors[a], vectors[b], vectors[c]),
                spot.mix(vectors[a + 1], vectors[b + 1], vectors[c + 1]),
                spot.mix(vectors[a + 2], vectors[b + 2], vectors[c + 2]));
    }

    /** Returns the mean, over a triangle's corners, of vectors on the vertices. */
    Vector3 meanOf(int triangle, double[] vectors) {
        return vectorAt(new Spot(triangle, new double[] {1.0 / 3, 1.0 / 3, 1.0 / 3}), vectors);
    }

    /** Returns the normal whose length is twice the area. */
    Vector3 normal(int triangle) {
        double[] normal = new double[3];
        TriangleFormulas.areaNormal(corners, positions, triangle, normal);
        return Vector3.at(normal, 0);
    }

    double[] vertexNormals() {
        return TriangleFormulas.vertexNormals(corners, positions);
    }
}
