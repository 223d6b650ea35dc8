package org.surfaceflow.geometry.fields;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.search.TriangleSearch;

/** Finds the triangle of a sheet that a point lies on or near. Threads may share it. */
public final class Locator {
    /** A triangle that faces the other way counts as this much further, squared: it is the far side of a thin wall. */
    private static final double FACING_AWAY = 100;

    /** Of a triangle's size, squared. Distances below it are equal, as between sheets that touch. */
    private static final double TOUCHING = 1e-12;

    private final Sheet sheet;
    private final TriangleSearch search;

    public Locator(Sheet sheet) {
        this.sheet = sheet;
        search = new TriangleSearch(sheet.corners(), sheet.positions());
    }

    /** Returns the nearest eligible triangle that faces along a direction, or the guess if none is nearer than that. */
    int locate(Vector3 point, Vector3 direction, int guess, IntPredicate eligible) {
        int[] best = {guess};
        double start = score(guess, sheet.squaredDistance(guess, point), direction);
        search.from(point.x(), point.y(), point.z()).forEach(start, (triangle, bound) -> {
            double distance = sheet.squaredDistance(triangle, point);
            double score = distance < bound && eligible.test(triangle) ? score(triangle, distance, direction) : bound;
            best[0] = score < bound ? triangle : best[0];
            return Math.min(score, bound);
        });
        return best[0];
    }

    private double score(int triangle, double squaredDistance, Vector3 direction) {
        Vector3 normal = sheet.normal(triangle);
        return normal.dot(direction) > 0
                ? squaredDistance
                : FACING_AWAY * (squaredDistance + TOUCHING * normal.length());
    }

    /** Returns the distance of each of a surface's vertices from the sheet. */
    public double[] distancesOf(Surface surface) {
        double[] distances = new double[surface.vertexCount()];
        int[] guess = {0};
        Arrays.setAll(distances, vertex -> distance(surface.position(vertex), guess));
        return distances;
    }

    /**
     * Raises a field on the sheet's vertices to the distance of each of a surface's vertices, at the nearest corner.
     */
    public void raiseToDistances(double[] field, Surface surface) {
        int[] guess = {0};
        for (int vertex = 0; vertex < surface.vertexCount(); vertex++) {
            Vector3 point = surface.position(vertex);
            double distance = distance(point, guess);
            int corner =
                    sheet.corners()[3 * guess[0] + sheet.spot(guess[0], point).nearestCorner()];
            field[corner] = Math.max(field[corner], distance);
        }
    }

    /** Starts from the triangle that the last search found. */
    private double distance(Vector3 point, int[] guess) {
        double start = sheet.squaredDistance(guess[0], point);
        if (start > 0) {
            search.from(point.x(), point.y(), point.z()).forEach(start, (triangle, bound) -> {
                double squared = sheet.squaredDistance(triangle, point);
                guess[0] = squared < bound ? triangle : guess[0];
                return squared == 0 ? -1 : Math.min(squared, bound);
            });
        }
        return Math.sqrt(sheet.squaredDistance(guess[0], point));
    }
}
