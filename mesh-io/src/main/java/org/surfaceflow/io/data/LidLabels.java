package org.surfaceflow.io.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.SurfaceField.Storage;
import org.surfaceflow.geometry.fields.FieldLookup;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.geometry.fields.Sheet;

/** Gives each lid a label of its own, so that a solver can tell an inlet from the wall around it. */
public final class LidLabels {
    /** These say what a body is or looks like, and so hold for its lids too. */
    private static final Set<String> OF_BODIES = Set.of(
            FieldNames.OBJECT,
            FieldNames.MATERIAL,
            FieldNames.SMOOTHING_GROUP,
            FieldNames.COLOUR_INDEX,
            FieldNames.STL_ATTRIBUTE);

    private LidLabels() {}

    /** Labels the lids in each field of labels on the triangles, with the numbers after its largest. */
    public static Surface addTo(Surface surface, List<Sheet> lids, Supplier<Sheet> rest, FileData data) {
        List<SurfaceField> chosen = surface.fields().stream()
                .filter(field -> field.place() == Place.TRIANGLE && field.hasLabels() && field.components() == 1)
                .filter(field -> !field.isCoded() && field.storage() != Storage.BIT)
                .filter(field -> !OF_BODIES.contains(field.name())
                        && (PhysicalGroups.dimensionOf(field.name()) == 0
                                || field.name().equals(FieldNames.PHYSICAL_GROUP)))
                .toList();
        if (chosen.isEmpty() || lids.isEmpty()) {
            return surface;
        }
        double[] lidOf = lidsOfTriangles(
                surface, Stream.concat(Stream.of(rest.get()), lids.stream()).toList());
        data.note("gave each lid a new label in " + FieldNames.listed(chosen));
        return surface.withFields(surface.fields().stream()
                .map(field -> chosen.contains(field) ? labelled(field, lidOf, lids.size()) : field)
                .toList());
    }

    /** Returns the sheet that each triangle lies on. Later repairs may have changed a lid's triangles. */
    private static double[] lidsOfTriangles(Surface surface, List<Sheet> sheets) {
        IntStream.Builder corners = IntStream.builder();
        DoubleStream.Builder positions = DoubleStream.builder();
        IntStream.Builder numbers = IntStream.builder();
        for (int number = 0, first = 0; number < sheets.size(); number++) {
            Sheet sheet = sheets.get(number);
            for (int corner = 0; corner < sheet.corners().length; corner++) {
                corners.add(first + sheet.corners()[corner]);
                if (corner % 3 == 0) {
                    numbers.add(number);
                }
            }
            Arrays.stream(sheet.positions()).forEach(positions);
            first += sheet.positions().length / 3;
        }
        Sheet all = new Sheet(corners.build().toArray(), positions.build().toArray());
        SurfaceField lid =
                SurfaceField.ofLabels("lid", Place.TRIANGLE, numbers.build().toArray());
        return new FieldLookup(all, List.of(lid)).onto(surface).fields().get(0).values();
    }

    private static SurfaceField labelled(SurfaceField field, double[] lidOf, int lids) {
        double[] labels = field.values();
        Map<Integer, String> names = new HashMap<>(field.labelNames());
        double largest = DoubleStream.concat(
                        Arrays.stream(labels), names.keySet().stream().mapToDouble(label -> label))
                .filter(Double::isFinite)
                .reduce(0, Math::max);
        for (int triangle = 0; triangle < labels.length; triangle++) {
            if (lidOf[triangle] > 0) {
                labels[triangle] = largest + lidOf[triangle];
                if (!field.labelNames().isEmpty()) {
                    names.put((int) labels[triangle], "lid_" + (int) lidOf[triangle]);
                }
            }
        }
        Storage storage = Stream.of(field.storage(), Storage.INT, Storage.LONG)
                .filter(type -> type.holds(largest + lids))
                .findFirst()
                .orElse(Storage.DOUBLE);
        return field.withValues(labels).storedAs(storage).asLabels(names);
    }
}
