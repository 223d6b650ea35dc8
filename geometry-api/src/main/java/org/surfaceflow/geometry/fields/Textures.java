package org.surfaceflow.geometry.fields;

import java.util.Arrays;
import java.util.List;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;

/** Texture coordinates that a file has on its vertices. */
public final class Textures {
    private static final List<List<String>> NAMES = List.of(
            List.of("s", "t"),
            List.of("u", "v"),
            List.of("texture_u", "texture_v"),
            List.of("TCoords"),
            List.of("Texture Coordinates"));

    private Textures() {}

    /** Returns the one or two fields that hold them, or none. */
    public static List<SurfaceField> onVertices(List<SurfaceField> fields) {
        return NAMES.stream()
                .map(names -> names.stream()
                        .flatMap(name -> fields.stream()
                                .filter(field -> field.place() == Place.VERTEX
                                        && field.name().equals(name)))
                        .toList())
                .filter(parts ->
                        parts.stream().mapToInt(SurfaceField::components).sum() == 2)
                .findFirst()
                .orElse(List.of());
    }

    /** Returns those as one field on the corners. */
    public static SurfaceField onCorners(List<SurfaceField> parts, int[] corners) {
        double[] values = new double[2 * corners.length];
        Arrays.setAll(
                values,
                i -> parts.size() == 1
                        ? parts.get(0).value(corners[i / 2], i % 2)
                        : parts.get(i % 2).value(corners[i / 2], 0));
        return SurfaceField.of(FieldNames.TEXTURE, Place.CORNER, values)
                .withComponents(2)
                .referringTo(parts.get(0).files());
    }

    /** Returns whether a field is the texture coordinates on the corners. */
    public static boolean isOnCorners(SurfaceField field) {
        return field.place() == Place.CORNER
                && field.components() == 2
                && field.name().equals(FieldNames.TEXTURE);
    }
}
