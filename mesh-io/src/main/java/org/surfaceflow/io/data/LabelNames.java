package org.surfaceflow.io.data;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;

/**
 * The names of labels as numbers on the surface as a whole, which VTK's field data can hold. An array {@code
 * FIELD=NAME} has the label of that name. A Gmsh group's is called {@code NAME} and has its label and its dimension, as
 * in meshio.
 */
public final class LabelNames {
    private LabelNames() {}

    /** Returns the arrays for the names that some fields have. */
    public static List<SurfaceField> of(List<SurfaceField> fields) {
        Map<String, Set<List<Integer>>> arrays = new LinkedHashMap<>();
        for (SurfaceField field : fields) {
            int dimension = PhysicalGroups.dimensionOf(field.name());
            (field.isCoded() ? Map.<Integer, String>of() : field.labelNames()).forEach((label, name) -> {
                boolean ofGmsh = dimension > 0 && !name.isBlank();
                arrays.computeIfAbsent(ofGmsh ? name : field.name() + "=" + name, any -> new LinkedHashSet<>())
                        .add(ofGmsh ? List.of(label, dimension) : List.of(label));
            });
        }
        return arrays.entrySet().stream()
                .map(array -> SurfaceField.ofLabels(
                        array.getKey(),
                        Place.SURFACE,
                        array.getValue().stream()
                                .flatMap(List::stream)
                                .mapToInt(number -> number)
                                .toArray()))
                .toList();
    }

    /** Turns such arrays back into names. */
    public static void restore(FileData data) {
        for (Column array : data.at(Place.SURFACE)) {
            boolean used = false;
            for (int i = 0; i + 1 < array.count() && (array.get(i + 1, 0) == 2 || array.get(i + 1, 0) == 3); i += 2) {
                for (Column groups : PhysicalGroups.in(data, (int) array.get(i + 1, 0))) {
                    used |= name(groups, array, i, array.name);
                }
            }
            String[] parts = array.name.split("=", 2);
            for (Place place : parts.length == 2 ? List.of(Place.VERTEX, Place.TRIANGLE) : List.<Place>of()) {
                Column labels = data.find(parts[0], place).orElse(null);
                for (int i = 0; labels != null && i < array.count(); i++) {
                    used |= name(labels, array, i, parts[1]);
                }
            }
            if (used) {
                data.forget(array);
            }
        }
    }

    private static boolean name(Column labels, Column array, int item, String name) {
        boolean whole = array.components == 1 && !array.kind().storage().isReal();
        if (whole) {
            labels.name((int) array.get(item, 0), name);
        }
        return whole;
    }
}
