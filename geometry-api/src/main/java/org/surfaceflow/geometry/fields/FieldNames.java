package org.surfaceflow.geometry.fields;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;

/** The names of the fields that the library itself reads a meaning into, or adds. */
public final class FieldNames {
    public static final String TEXTURE = "texcoord";
    public static final String OBJECT = "object";
    public static final String GROUP = "group";
    public static final String MATERIAL = "material";
    public static final String SMOOTHING_GROUP = "smoothing_group";
    public static final String COLOUR_INDEX = "colour_index";
    public static final String SOLID = "solid";
    public static final String STL_ATTRIBUTE = "stl:attribute";
    public static final String ENTITY = "gmsh:geometrical";
    public static final String PHYSICAL_GROUP = "gmsh:physical";
    public static final String PHYSICAL_VOLUME = "gmsh:physical_volume";

    /** The coordinate system, RAS or LPS, as 3D Slicer notes it. */
    public static final String SPACE = "SPACE";

    /** Which form of its format a file had. It lets the result take that form too, and is no data of the user's. */
    public static final String LAYOUT = "surfaceflow:layout";

    public static final String CURVATURE = "mean_curvature";
    public static final String DISTANCE = "distance_from_input";

    private static final String INPUT = "input_";

    private FieldNames() {}

    /** Returns the first of some names that is a field with a whole number of 0 or more for each triangle. */
    public static Optional<SurfaceField> labelsOnTriangles(List<SurfaceField> fields, String... names) {
        return Arrays.stream(names)
                .flatMap(name -> fields.stream().filter(field -> field.name().equals(name)))
                .filter(field -> field.place() == SurfaceField.Place.TRIANGLE && field.components() == 1)
                .filter(field -> Arrays.stream(field.values()).allMatch(label -> label >= 0 && label == (int) label))
                .findFirst();
    }

    /** Returns the fields that are the user's data. */
    public static List<SurfaceField> data(Surface surface) {
        return surface.fields().stream()
                .filter(field -> !field.name().equals(LAYOUT))
                .toList();
    }

    /** Returns a text on the surface as a whole, or an empty one. */
    public static String note(Surface surface, String name) {
        return surface.fields().stream()
                .filter(field -> field.place() == SurfaceField.Place.SURFACE
                        && field.name().equals(name)
                        && field.count() == 1)
                .map(field -> field.text(0, 0))
                .findFirst()
                .orElse("");
    }

    /** Returns the names of some fields, for a message. */
    public static String listed(List<SurfaceField> fields) {
        return printable(fields.stream().map(field -> "'" + field.name() + "'").collect(Collectors.joining(", ")));
    }

    /** Returns a text without anything that would break a line, or that a terminal would act on. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }

    /** Adds computed fields. One of the input's that has such a name stays, with one more input_ before it. */
    public static Surface adding(Surface surface, List<SurfaceField> computed) {
        Stream<SurfaceField> own = surface.fields().stream()
                .map(field -> computed.stream().anyMatch(other -> standsFor(field, other.name()))
                        ? field.named(INPUT + field.name())
                        : field);
        return surface.withFields(Stream.concat(own, computed.stream()).toList());
    }

    /** Undoes {@link #adding} for one computed field. */
    public static Surface removing(Surface surface, String computed) {
        return surface.withFields(surface.fields().stream()
                .filter(field -> !field.name().equals(computed))
                .map(field ->
                        standsFor(field, computed) ? field.named(field.name().substring(INPUT.length())) : field)
                .toList());
    }

    private static boolean standsFor(SurfaceField field, String name) {
        return field.name().replaceFirst("^(" + INPUT + ")+", "").equals(name);
    }
}
