package org.surfaceflow.io.vtk;

import java.util.List;
import org.surfaceflow.io.input.SyntaxException;

/**
 * The arrays that make the mesh of a legacy file, or of one Piece element.
 *
 * @param types those of the {@link #MIXED} cells
 * @param pointAndLineCells how many cells come before the polygons in cell data
 */
record VtkPiece(
        VtkArray points,
        List<Cells> sections,
        VtkArray types,
        int pointAndLineCells,
        VtkGhosts ghosts,
        VtkFields fields) {
    static final int MIXED = -1;
    static final int TRIANGLE_STRIP = 6;
    static final int POLYGON = 7;

    /** The lists of points of the cells of one type, one after the other, and where each ends. */
    record Cells(int type, VtkArray connectivity, VtkArray ends) {
        void check() throws SyntaxException {
            ends.requireFull();
            for (int cell = 0; cell < count(); cell++) {
                if (size(cell) < 0) {
                    throw new SyntaxException("the offsets decrease at cell " + cell);
                }
            }
            if (start(count()) != connectivity.length()) {
                throw new SyntaxException("the offsets end at " + start(count()) + ", but the connectivity has "
                        + connectivity.length() + " numbers");
            }
        }

        int count() {
            return ends.length();
        }

        int start(int cell) {
            return cell == 0 ? 0 : ends.index(cell - 1);
        }

        int size(int cell) {
            return ends.index(cell) - start(cell);
        }

        int point(int cell, int corner) {
            return connectivity.index(start(cell) + corner);
        }
    }
}
