package org.surfaceflow.io.vtk;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.vtk.VtkCells.Lists;

/** The arrays that mark cells of a piece as hidden, or as copies of those that another piece owns. */
final class VtkGhosts {
    /** How the names of these arrays begin, in lower case. */
    static final String NAME_START = "vtkghost";

    // The bits are those of vtkDataSetAttributes.h. The others leave a cell as it is.
    private static final int DUPLICATE_CELL = 1;
    private static final int REFINED_CELL = 8;
    private static final int HIDDEN_CELL = 32;
    private static final int HIDDEN_POINT = 2;

    private @Nullable VtkArray cellTypes;
    private @Nullable VtkArray cellLevels;
    private @Nullable VtkArray pointTypes;

    /** Returns where an array of cell data belongs, or null if it marks nothing. */
    @Nullable
    VtkArray cellArray(String name, long cells) throws SyntaxException {
        if (cellTypes == null && is(name, "type")) {
            cellTypes = VtkArray.ofIndices("cells' vtkGhostType", cells);
            return cellTypes;
        }
        if (cellLevels == null && is(name, "levels")) {
            cellLevels = VtkArray.ofIndices("cells' vtkGhostLevels", cells);
            return cellLevels;
        }
        return null;
    }

    /** Does the same for point data. A point's ghost level only says that another piece has it too. */
    @Nullable
    VtkArray pointArray(String name, long points) throws SyntaxException {
        if (pointTypes == null && is(name, "type")) {
            pointTypes = VtkArray.ofIndices("points' vtkGhostType", points);
            return pointTypes;
        }
        return null;
    }

    void requireFull() throws SyntaxException {
        for (VtkArray marks : new @Nullable VtkArray[] {cellTypes, cellLevels, pointTypes}) {
            if (marks != null) {
                marks.requireFull();
            }
        }
    }

    /** Tells whether a cell is left out. The piece has {@code cellsBefore} cells before those of the lists. */
    boolean hides(Lists lists, int cell, int cellsBefore) {
        boolean hidden = mark(cellLevels, cellsBefore + cell) > 0
                || (mark(cellTypes, cellsBefore + cell) & (DUPLICATE_CELL | REFINED_CELL | HIDDEN_CELL)) != 0;
        for (int i = 0; pointTypes != null && i < lists.size(cell); i++) {
            hidden |= (mark(pointTypes, lists.connectivity().index(lists.start(cell) + i)) & HIDDEN_POINT) != 0;
        }
        return hidden;
    }

    /** A point that does not exist has no mark, so that its cell is refused in the usual way. */
    private static int mark(@Nullable VtkArray marks, int item) {
        return marks == null || item >= marks.length() ? 0 : marks.index(item);
    }

    private static boolean is(String name, String ending) {
        return name.toLowerCase(Locale.ROOT).equals(NAME_START + ending);
    }
}
