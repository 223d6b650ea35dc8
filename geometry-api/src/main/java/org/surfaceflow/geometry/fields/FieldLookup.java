package org.surfaceflow.geometry.fields;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.Vector3;

/** The fields of one mesh, to be looked up for others. Threads may share it. */
public final class FieldLookup {
    /** Values at a corner that differ by less are the same, so that round-off opens no seam. */
    private static final double SEAMLESS = 1e-9;

    /** Of a triangle's size, squared: a vertex so near lies on it. */
    private static final double ON_TRIANGLE = 1e-20;

    private final Sheet source;
    private final List<SurfaceField> fields;
    private final boolean uniform;
    private volatile @Nullable Locator locator;

    public FieldLookup(Sheet source, List<SurfaceField> fields) {
        this.source = source;
        this.fields = fields;
        uniform = fields.stream().allMatch(field -> !isLookedUp(field) || isUniform(field));
    }

    /** Gives a surface the fields of another, which lies in nearly the same place. */
    public static Surface carry(Surface from, Surface to) {
        return from.fields().isEmpty() ? to : new FieldLookup(Sheet.of(from), from.fields()).onto(to);
    }

    /** Returns whether a field's values depend on the place. Normals come from the surface itself. */
    public static boolean isLookedUp(SurfaceField field) {
        return field.place() != SurfaceField.Place.SURFACE && field.role() != SurfaceField.Role.NORMAL;
    }

    /** Returns whether all items of a field have the same values. */
    private static boolean isUniform(SurfaceField field) {
        double[] values = field.values();
        return Arrays.equals(values, field.components(), values.length, values, 0, values.length - field.components());
    }

    /** Returns whether it matters where a point is looked up. */
    boolean varies() {
        return !uniform;
    }

    /** Gives the fields to a surface that lies in nearly the same place. */
    public Surface onto(Surface target) {
        Sheet sheet = Sheet.of(target);
        return at(target, sheet, sheet::normal, sheet.vertexNormals());
    }

    /**
     * Gives a surface the fields at other places than its own.
     *
     * @param places its triangles, with each vertex where it is to be looked up
     * @param triangleNormals about the direction in which the source faces there, as do the vertices' normals
     */
    Surface at(Surface target, Sheet places, IntFunction<Vector3> triangleNormals, double[] vertexNormals) {
        if (Arrays.equals(places.corners(), source.corners())
                && Arrays.equals(places.positions(), source.positions())) {
            return target.withFields(fields);
        }

        int[] triangles = new int[target.triangleCount()];
        Spot[] vertices = new Spot[target.vertexCount()];
        Arrays.fill(vertices, new Spot(0, new double[] {1, 0, 0}));
        if (!uniform) {
            for (int triangle = 0; triangle < triangles.length; triangle++) {
                Vector3 centre = places.meanOf(triangle, places.positions());
                int guess = triangles[Math.max(0, triangle - 1)];
                triangles[triangle] = locator().locate(centre, triangleNormals.apply(triangle), guess, any -> true);
            }
            locateVertices(places, vertexNormals, triangles, vertices);
        }
        return target.withFields(fields.stream()
                .map(field -> !isLookedUp(field)
                        ? field
                        : field.withValues(
                                switch (field.place()) {
                                    case VERTEX ->
                                        gather(
                                                field,
                                                vertices.length,
                                                (vertex, k) -> valueAt(field, vertices[vertex], k));
                                    case TRIANGLE ->
                                        gather(
                                                field,
                                                triangles.length,
                                                (triangle, k) -> field.value(triangles[triangle], k));
                                    default -> atCorners(field, places, triangles, vertices);
                                }))
                .toList());
    }

    private Locator locator() {
        Locator known = locator;
        if (known == null) {
            known = new Locator(source);
            locator = known;
        }
        return known;
    }

    /** Of several source vertices at one place, a vertex takes that of one of its own triangles. */
    private void locateVertices(Sheet places, double[] normals, int[] triangles, Spot[] vertices) {
        int[] guesses = new int[vertices.length];
        for (int corner = 0; corner < places.corners().length; corner++) {
            guesses[places.corners()[corner]] = triangles[corner / 3];
        }
        for (int vertex = 0; vertex < vertices.length; vertex++) {
            Vector3 point = Vector3.at(places.positions(), vertex);
            int triangle = guesses[vertex];
            if (source.squaredDistance(triangle, point)
                    > ON_TRIANGLE * source.normal(triangle).length()) {
                triangle = locator().locate(point, Vector3.at(normals, vertex), triangle, any -> true);
            }
            vertices[vertex] = source.spot(triangle, point);
        }
    }

    /** All corners of a triangle take their values from the side of a seam on which its centre lies. */
    private double[] atCorners(SurfaceField field, Sheet places, int[] triangles, Spot[] vertices) {
        Walk walk = new Walk(source);
        Walk.Passage noSeam = (corner, other) ->
                IntStream.range(0, field.components()).allMatch(k -> field.value(corner, k) == field.value(other, k));
        Spot[] spots = new Spot[places.corners().length];
        Arrays.setAll(spots, corner -> {
            Vector3 point = source.vectorAt(vertices[places.corners()[corner]], source.positions());
            return walk.towards(point, source, triangles[corner / 3], noSeam);
        });
        return gather(field, spots.length, (corner, k) -> {
            double own = valueAt(field, spots[corner], k);
            double shared = valueAt(field, vertices[places.corners()[corner]], k);
            return Math.abs(own - shared) <= SEAMLESS * Math.abs(shared) ? shared : own;
        });
    }

    private double valueAt(SurfaceField field, Spot spot, int component) {
        int first = 3 * spot.triangle();
        IntToDoubleFunction at = k -> field.value(
                field.place() == SurfaceField.Place.VERTEX ? source.corners()[first + k] : first + k, component);
        return field.hasLabels()
                ? at.applyAsDouble(spot.nearestCorner())
                : spot.mix(at.applyAsDouble(0), at.applyAsDouble(1), at.applyAsDouble(2));
    }

    /** The values of a field in the making. */
    public interface Values {
        double of(int item, int component);
    }

    /** Returns the components of so many items, for a field like this one. */
    public static double[] gather(SurfaceField like, int items, Values values) {
        int components = like.components();
        double[] gathered = new double[Math.multiplyExact(items, components)];
        Arrays.setAll(gathered, i -> values.of(i / components, i % components));
        return gathered;
    }
}
