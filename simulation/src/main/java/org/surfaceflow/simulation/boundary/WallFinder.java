package org.surfaceflow.simulation.boundary;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.surfaceflow.advice.Advice;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.Wall;
import org.surfaceflow.kernel.measure.RimCones;
import org.surfaceflow.kernel.measure.Rounding;
import org.surfaceflow.remeshing.sizing.Scales;

/** Finds the plane that a surface stands on, and the side of it where the surface is. */
public final class WallFinder {
    private static final List<Vector3> AXES = List.of(new Vector3(0, 0, 1), new Vector3(0, 1, 0), new Vector3(1, 0, 0));

    /** Of the bounding diagonal: what a few operations in single precision do to a body near the origin. */
    private static final double OF_DIAGONAL = 2e-6;

    /** Just under a step of the file's rounding, so that two levels which the file tells apart stay apart. */
    private static final double OF_ROUNDING = 0.99;

    /** Round coordinates look like rounded ones, so no rounding is believed that is coarser than this part of an edge. */
    private static final double OF_EDGE = 0.1;

    /** A rim has to be on the wall, and so may be this many times as far from it as a face that is taken to be. */
    static final double RIM_SLACK = 3;

    private WallFinder() {}

    /** Returns how far from a wall with this normal a vertex may be that is meant to lie on it. */
    static double tolerance(Surface surface, Vector3 normal) {
        double[] steps = Rounding.steps(surface.positions());
        double rounding =
                Math.abs(normal.x()) * steps[0] + Math.abs(normal.y()) * steps[1] + Math.abs(normal.z()) * steps[2];
        return Math.max(
                OF_DIAGONAL * surface.boundingDiagonal(),
                Math.min(OF_ROUNDING * rounding, OF_EDGE * Scales.edgeOf(surface)));
    }

    /**
     * Returns the plane of the longest rim; for a closed surface, that of its lowest z, if it has a flat face there.
     */
    public static Wall under(Surface surface, double contactAngle) {
        int[] rim = surface.connectivity().rims().stream()
                .max(Comparator.comparingInt(loop -> loop.length))
                .orElse(null);
        if (rim == null) {
            double lowest = points(surface).mapToDouble(Vector3::z).min().orElseThrow();
            Wall floor = new Wall(
                    AXES.get(0), Math.abs(lowest) <= tolerance(surface, AXES.get(0)) ? 0 : lowest, contactAngle);
            if (Footing.floor(surface, floor).isEmpty()) {
                throw new IllegalArgumentException(
                        "the surface is closed, and has no flat face at its lowest z to stand on; " + Advice.NAME_WALL);
            }
            return floor;
        }
        for (Vector3 axis : AXES) {
            double[] heights = Arrays.stream(rim)
                    .mapToDouble(vertex -> surface.position(vertex).dot(axis))
                    .sorted()
                    .toArray();
            double tolerance = RIM_SLACK * tolerance(surface, axis);
            double median = heights[heights.length / 2];
            // Most of the rim is enough, so that a stray vertex is named as such.
            long level = Arrays.stream(heights)
                    .filter(height -> Math.abs(height - median) <= tolerance)
                    .count();
            if (level > 0.8 * rim.length) {
                return new Wall(axis, Math.abs(median) <= tolerance ? 0 : median, contactAngle);
            }
        }
        Vector3 normal =
                Vector3.at(RimCones.areaVector(rim, surface.positions()), 0).unit();
        return new Wall(normal, normal.dot(Vector3.at(RimCones.centre(rim, surface.positions()), 0)), contactAngle);
    }

    /** Returns the same plane, with its normal towards the surface. */
    static Wall facing(Surface surface, Wall plane) {
        return plane.heightOf(surface.centroid()) >= 0
                ? plane
                : new Wall(Vector3.ZERO.minus(plane.normal()), 0 - plane.offset(), plane.contactAngle());
    }

    static Stream<Vector3> points(Surface surface) {
        return IntStream.range(0, surface.vertexCount()).mapToObj(surface::position);
    }
}
