package org.surfaceflow.io.vtk;

import org.jspecify.annotations.Nullable;
import org.surfaceflow.io.format.PolygonSoup;
import org.surfaceflow.io.input.SyntaxException;

/** The array of a piece's point data that says which points are pinned. */
final class VtkPinField {
    private final String name;
    private @Nullable VtkArray values;

    /** The empty name stands for none. */
    VtkPinField(String name) {
        this.name = name;
    }

    /** Returns where an array of point data belongs, or null if it is another. */
    @Nullable
    VtkArray array(String arrayName, long points) throws SyntaxException {
        if (name.isEmpty() || values != null || !name.equalsIgnoreCase(arrayName)) {
            return null;
        }
        values = new VtkArray("field '" + name + "'", true, points);
        return values;
    }

    /** Pins the piece's points, which start at a vertex. */
    void pinIn(PolygonSoup soup, int first) throws SyntaxException {
        double[] marks = values == null ? new double[0] : values.reals();
        for (int point = 0; point < marks.length; point++) {
            if (marks[point] != 0) {
                soup.pin(first + point);
            }
        }
    }
}
