package org.surfaceflow.io.vtk;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.io.data.Column;
import org.surfaceflow.io.data.FileData;
import org.surfaceflow.io.input.NumberType;
import org.surfaceflow.io.input.SyntaxException;

/** The arrays of a piece's point data and cell data. */
final class VtkFields {
    private record Entry(String name, boolean onCells, int components, NumberType type, VtkArray values) {}

    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, String> losses = new LinkedHashMap<>();

    /** Returns where an array's numbers belong, or null if it is not kept. Normals are wrong once the surface moves. */
    @Nullable
    VtkArray array(String name, boolean onCells, long items, long components, String typeName) {
        if (name.equalsIgnoreCase("normals") || name.toLowerCase(Locale.ROOT).startsWith(VtkGhosts.NAME_START)) {
            return null;
        } else if (components < 1 || components > FileData.MOST_COMPONENTS) {
            leaveOut(name, "it has " + components + " components");
            return null;
        }
        try {
            NumberType type = VtkArray.typeNamed(typeName, SyntaxException::new);
            entries.add(new Entry(name, onCells, (int) components, type, VtkArray.ofField(items * components)));
            return entries.get(entries.size() - 1).values();
        } catch (SyntaxException unreadable) {
            leaveOut(name, String.valueOf(unreadable.getMessage()));
            return null;
        }
    }

    void leaveOut(String name, String reason) {
        losses.put(name, reason);
    }

    /** Adds the fields of a piece whose points and cells follow so many others. */
    void addTo(FileData data, int firstPoint, int firstCell) {

        for (Entry entry : entries) {
            try {
                double[] values = entry.values().reals();
                int width = entry.components();
                Column column =
                        data.column(entry.name(), entry.onCells() ? Place.TRIANGLE : Place.VERTEX, width, entry.type());
                for (int i = 0; i < values.length; i++) {
                    column.set((entry.onCells() ? firstCell : firstPoint) + i / width, i % width, values[i]);
                }
            } catch (SyntaxException damaged) {
                losses.putIfAbsent(entry.name(), String.valueOf(damaged.getMessage()));
            }
        }
        losses.forEach(data::leaveOut);
    }
}
