package org.surfaceflow.io.vtk;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.io.data.FileData;
import org.surfaceflow.io.input.SyntaxException;

/** The arrays of a piece's point data and cell data, and of the file's field data. */
final class VtkFields {
    private final List<VtkFieldArray> arrays = new ArrayList<>();
    private final Map<String, String> losses = new LinkedHashMap<>();

    /** Returns where an array's values belong, or null if it is not kept. */
    @Nullable
    VtkFieldArray array(String name, Place place, long items, long components, String typeName) {
        if (name.toLowerCase(Locale.ROOT).startsWith(VtkGhosts.NAME_START)) {
            return null;
        } else if (components < 1 || components > FileData.MOST_COMPONENTS) {
            leaveOut(name, "it has " + components + " components");
            return null;
        }
        try {
            arrays.add(new VtkFieldArray(name, place, items, (int) components, typeName));
            return arrays.get(arrays.size() - 1);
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
        for (VtkFieldArray array : arrays) {
            try {
                array.addTo(data, firstPoint, firstCell);
            } catch (SyntaxException damaged) {
                losses.putIfAbsent(array.fieldName, String.valueOf(damaged.getMessage()));
            }
        }
        losses.forEach(data::leaveOut);
    }
}
