package org.surfaceflow.io.vtk;

import org.jspecify.annotations.Nullable;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.vtk.VtkPiece.Cells;

/** The arrays that mark cells of a piece as hidden, or as copies of those that another piece owns. */
final class VtkGhosts {
    /** How the names of these arrays begin, in lower case. */
    static final String NAME_START = "vtkghost";

    // The bits are those of vtkDataSetAttributes.h. The others leave a cell as it is.
    private static final int DUPLICATE_CELL = 1;
    private static final int REFINED_CELL = 8;
    private static final int HIDDEN_CELL = 32;
    private static final int HIDDEN_POINT = 2;

    /** A point's ghost level is not among them: it only says that another piece has the point too. */
    private static final String[] NAMES = {"cells' vtkGhostType", "cells' vtkGhostLevels", "points' vtkGhostType"};

    private final @Nullable VtkArray[] arrays = new VtkArray[NAMES.length];

    /** Returns where an array of data on the "cells" or "points" belongs, or null if it marks nothing. */
    @Nullable
    VtkArray array(String owners, String name, long count) throws SyntaxException {
        for (int i = 0; i < NAMES.length; i++) {
            if (arrays[i] == null && NAMES[i].equalsIgnoreCase(String.join("' ", owners, name))) {
                arrays[i] = VtkArray.ofIndices(NAMES[i], count);
                return arrays[i];
            }
        }
        return null;
    }

    void requireFull() throws SyntaxException {
        for (VtkArray marks : arrays) {
            if (marks != null) {
                marks.requireFull();
            }
        }
    }

    boolean hides(Cells cells, int cell, int inCellData) {
        VtkArray cellTypes = arrays[0], cellLevels = arrays[1], pointTypes = arrays[2];
        boolean hidden = mark(cellLevels, inCellData) > 0
                || (mark(cellTypes, inCellData) & (DUPLICATE_CELL | REFINED_CELL | HIDDEN_CELL)) != 0;
        for (int i = 0; pointTypes != null && i < cells.size(cell); i++) {
            hidden |= (mark(pointTypes, cells.point(cell, i)) & HIDDEN_POINT) != 0;
        }
        return hidden;
    }

    /** A point that does not exist has no mark, so that its cell is refused in the usual way. */
    private static int mark(@Nullable VtkArray marks, int item) {
        return marks == null || item >= marks.length() ? 0 : marks.index(item);
    }
}
