package org.surfaceflow.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.fields.Colours;
import org.surfaceflow.geometry.fields.FieldLookup;

/** The input's fields as a page shows them: colours as they are, labels by rank, and anything else by its size. */
final class FieldColumns {
    /** Each costs two bytes for each vertex or triangle of each frame. */
    private static final int MOST_FIELDS = 8;

    /** Beyond so many, labels are shown as numbers, since colours could not tell them apart. */
    private static final int MOST_LABELS = 256;

    /** The page's own columns, curvature and speed, come first. */
    private static final int OWN_COLUMNS = 2;

    final List<Object> described = new ArrayList<>();
    private final List<Function<Surface, double[]>> onVertices = new ArrayList<>();
    private final List<Function<Surface, double[]>> onTriangles = new ArrayList<>();

    /** Takes the fields that a run's last surface has. Its species come first, so that no others crowd them out. */
    FieldColumns(Surface last, Set<String> species, List<String> notes) {
        List<SurfaceField> rest = new ArrayList<>(last.fields());
        for (Place place : List.of(Place.VERTEX, Place.TRIANGLE)) {
            Colours.of(last.fields(), place).ifPresent(colours -> {
                rest.removeAll(colours.channels().fields());
                addColours(place);
            });
        }
        rest.removeIf(field -> field.place() == Place.CORNER || !FieldLookup.isLookedUp(field));
        rest.sort(Comparator.comparing(field -> !species.contains(field.name())));
        rest.stream().limit(MOST_FIELDS).forEach(this::add);
        if (rest.size() > MOST_FIELDS) {
            notes.add("To keep this file small, it shows the first " + MOST_FIELDS + " of the input's " + rest.size()
                    + " fields.");
        }
    }

    private void addColours(Place place) {
        boolean perTriangle = place == Place.TRIANGLE;
        describe(perTriangle ? "Colours of faces" : "Colours", perTriangle, Map.of("rgb", true));
        for (int k = 0; k < 3; k++) {
            int channel = k;
            (perTriangle ? onTriangles : onVertices)
                    .add(surface -> column(
                            surface,
                            perTriangle,
                            Colours.of(surface.fields(), place)
                                    .map(colours -> item -> colours.level(item, channel) / 255.0)));
        }
    }

    private void add(SurfaceField field) {
        double[] labels = field.hasLabels() && field.components() == 1
                ? Arrays.stream(field.values())
                        .filter(Double::isFinite)
                        .distinct()
                        .limit(MOST_LABELS + 1)
                        .sorted()
                        .toArray()
                : new double[0];
        boolean ranked = labels.length > 0 && labels.length <= MOST_LABELS;
        // Labels are shown on the triangles, since the page would blend those of vertices.
        boolean perTriangle = field.hasLabels() || field.place() == Place.TRIANGLE;
        List<String> names = Arrays.stream(labels)
                .mapToObj(label -> field.labelNames().getOrDefault((int) label, Long.toString((long) label)))
                .toList();
        describe(
                field.components() == 1 ? field.name() : "|" + field.name() + "|",
                perTriangle,
                ranked ? Map.of("labels", names) : Map.of());
        (perTriangle ? onTriangles : onVertices)
                .add(surface -> column(
                        surface,
                        perTriangle,
                        surface.fields().stream()
                                .filter(own -> own.name().equals(field.name()) && own.place() == field.place())
                                .findFirst()
                                .map(own -> item -> {
                                    double value = perTriangle && own.place() == Place.VERTEX
                                            ? ofMostCorners(own, surface, item)
                                            : size(own, item);
                                    int rank = Arrays.binarySearch(labels, value);
                                    return !ranked ? value : rank < 0 ? Double.NaN : rank;
                                })));
    }

    private void describe(String name, boolean perTriangle, Map<String, Object> more) {
        Map<String, Object> field = new HashMap<>(more);
        field.put("name", name);
        field.put("perTriangle", perTriangle);
        field.put("column", perTriangle ? onTriangles.size() : OWN_COLUMNS + onVertices.size());
        described.add(field);
    }

    private static double size(SurfaceField field, int item) {
        double size = field.value(item, 0);
        for (int component = 1; component < field.components(); component++) {
            size = Math.hypot(size, field.value(item, component));
        }
        return size;
    }

    private static double ofMostCorners(SurfaceField field, Surface surface, int triangle) {
        double second = size(field, surface.connectivity().corner(triangle, 1));
        return second == size(field, surface.connectivity().corner(triangle, 2))
                ? second
                : size(field, surface.connectivity().corner(triangle, 0));
    }

    /** A frame that lacks a field is shown grey. */
    private static double[] column(Surface surface, boolean perTriangle, Optional<IntToDoubleFunction> values) {
        double[] column = new double[perTriangle ? surface.triangleCount() : surface.vertexCount()];
        Arrays.setAll(column, values.orElse(item -> Double.NaN));
        return column;
    }

    /** Returns how many numbers there are for each vertex, which has two triangles. */
    int perVertex() {
        return OWN_COLUMNS + onVertices.size() + 2 * onTriangles.size();
    }

    double[][] ofVertices(Report.Frame frame) {
        return Stream.concat(
                        Stream.of(frame.meanCurvature, frame.normalVelocity),
                        onVertices.stream().map(column -> column.apply(frame.surface)))
                .toArray(double[][]::new);
    }

    double[][] ofTriangles(Report.Frame frame) {
        return onTriangles.stream().map(column -> column.apply(frame.surface)).toArray(double[][]::new);
    }
}
