package org.surfaceflow.simulation.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.advice.Advice;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.Wall;
import org.surfaceflow.geometry.fields.FieldLookup;
import org.surfaceflow.kernel.search.WindingNumber;
import org.surfaceflow.remeshing.contact.Nearness;
import org.surfaceflow.remeshing.mesh.Bits;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.mesh.Triangle;

/**
 * An input as a run starts from it. On a wall it is without the faces that lie on the wall, has its rims exactly on it,
 * and faces outward.
 *
 * @param reference the reference surface, with the same triangles
 * @param wall whose normal points to the surface
 * @param changes a line for each that alters the volume
 */
public record Footing(
        Surface surface, Surface reference, @Nullable Wall wall, List<String> changes) {
    /** A smaller change of the volume does not show in the nine digits that are printed. */
    private static final double NOTICEABLE_SHARE = 1e-9;

    /** Of a triangle's radius: how far behind it the inside is looked for. */
    private static final double PROBE_DEPTH = 1e-3;

    /**
     * Stands a surface on a plane.
     *
     * @throws IllegalArgumentException with the place, if a rim is off the plane or the surface passes through it
     */
    public static Footing of(Surface input, Surface reference, Wall plane) {
        Wall wall = WallFinder.facing(input, plane);
        BitSet floor = floor(input, wall);
        if (floor.cardinality() == input.triangleCount()) {
            throw new IllegalArgumentException(
                    "the surface lies flat on the wall " + describe(wall) + ", and encloses nothing with it");
        }
        requireOnWall(input, wall);
        int[] kept = IntStream.range(0, input.triangleCount())
                .filter(triangle -> !floor.get(triangle))
                .toArray();
        int[] corners = Bodies.cornersOf(input, kept).toArray();
        Remeshed rest = Remeshed.of(corners, input.positions(), input.vertexCount(), vertex -> vertex, input::isPinned);
        Surface open = rest.surface();
        double[] positions = open.positions();
        double[] referencePositions = new double[positions.length];
        for (int vertex = 0; vertex < open.vertexCount(); vertex++) {
            reference.position(rest.ancestors()[vertex]).storeAt(referencePositions, vertex);
            if (open.connectivity().isOnRim(vertex) && !open.isPinned(vertex)) {
                wall.atHeight(open.position(vertex), 0).storeAt(positions, vertex);
            }
        }
        Surface flush = open.withPositions(positions);
        Surface standing = turnedOutward(flush);
        List<String> changes = new ArrayList<>();
        if (Math.abs(standing.volume() - input.volume()) > NOTICEABLE_SHARE * Math.abs(input.volume())) {
            changes.add(String.format(
                    Locale.ROOT,
                    "standing on the wall %s changed the volume from %.10g to %.10g%s",
                    describe(wall),
                    input.volume(),
                    standing.volume(),
                    standing.volume() > flush.volume() ? ", as what faced inward was turned" : ""));
        }
        return new Footing(
                FieldLookup.carry(input, standing), standing.withPositions(referencePositions), wall, changes);
    }

    /** Returns a wall as an equation, such as {@code z=0}. */
    public static String describe(Wall wall) {
        Vector3 normal = wall.normal();
        double sum = normal.x() + normal.y() + normal.z();
        String axis = Math.abs(normal.x()) == 1
                ? "x"
                : Math.abs(normal.y()) == 1 ? "y" : Math.abs(normal.z()) == 1 ? "z" : "";
        String offset = Double.toString((axis.isEmpty() ? wall.offset() : sum * wall.offset()) + 0.0);
        return (axis.isEmpty() ? normal + ".x" : axis) + "=" + offset.replaceFirst("\\.0$", "");
    }

    /** Returns the triangles that lie on the wall. */
    static BitSet floor(Surface surface, Wall wall) {
        double tolerance = WallFinder.tolerance(surface, wall.normal());
        BitSet onWall = Bits.below(
                surface.vertexCount(), vertex -> Math.abs(wall.heightOf(surface.position(vertex))) <= tolerance);
        return Bits.below(
                surface.triangleCount(),
                triangle -> Bodies.cornersOf(surface, triangle).allMatch(onWall::get));
    }

    private static void requireOnWall(Surface surface, Wall wall) {
        double tolerance = WallFinder.RIM_SLACK * WallFinder.tolerance(surface, wall.normal());
        Comparator<Vector3> byDistance = Comparator.comparingDouble(point -> Math.abs(wall.heightOf(point)));
        List<Vector3> loose = Bodies.onRims(surface)
                .sorted()
                .mapToObj(surface::position)
                .filter(point -> Math.abs(wall.heightOf(point)) > tolerance)
                .toList();
        if (!loose.isEmpty()) {
            Vector3 worst = Collections.max(loose, byDistance);
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "a rim is off the wall %s at %d of its vertices, by up to %.3g at %s; move the surface onto the wall, or %s; or %s",
                    describe(wall),
                    loose.size(),
                    Math.abs(wall.heightOf(worst)),
                    worst,
                    Advice.NAME_WALL,
                    Advice.PIN_RIMS));
        }
        List<Vector3> behind = WallFinder.points(surface)
                .filter(point -> wall.heightOf(point) < -tolerance)
                .toList();
        if (!behind.isEmpty()) {
            throw new IllegalArgumentException("the surface passes through the wall " + describe(wall)
                    + ", furthest at " + Collections.max(behind, byDistance) + "; it must lie on one side");
        }
    }

    /** A body of negative volume is a cavity if there is a solid behind its triangles, and else it is inside out. */
    private static Surface turnedOutward(Surface surface) {
        double[] volumes = surface.componentVolumes();
        if (Arrays.stream(volumes).allMatch(volume -> volume > 0)) {
            return surface;
        }
        WindingNumber winding = Nearness.windingOf(surface);
        int[] corners = surface.connectivity().corners();
        Map<Integer, Boolean> inverted = new HashMap<>();
        for (int triangle = 0; triangle < surface.triangleCount(); triangle++) {
            Triangle face = Triangle.of(surface, triangle);
            Vector3 probe = face.centroid().minus(face.normal().times(PROBE_DEPTH * face.radius()));
            if (inverted.computeIfAbsent(
                    Bodies.of(surface, triangle), body -> winding.at(probe.x(), probe.y(), probe.z()) < 1)) {
                corners[3 * triangle + 1] = surface.connectivity().corner(triangle, 2);
                corners[3 * triangle + 2] = surface.connectivity().corner(triangle, 1);
            }
        }
        return Surface.allowingRims(surface.positions(), corners).pinning(surface::isPinned);
    }
}
