package org.surfaceflow.io.vtk;

import org.jspecify.annotations.Nullable;
import org.surfaceflow.io.format.PolygonSoup;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.repair.volume.CellShape;

/** Turns the points and cells of a VTK file's pieces into polygons and volume cells. */
final class VtkCells {
    static final int TRIANGLE_STRIP = 6;
    static final int POLYGON = 7;

    private static final int PIXEL = 8;
    private static final int VOXEL = 11;

    private final PolygonSoup soup = new PolygonSoup(SyntaxException::new);
    private int[] nodes = new int[CellShape.MOST_CORNERS];
    private int pieceStart;
    private VtkGhosts ghosts = new VtkGhosts();

    void startPiece(VtkArray points, VtkGhosts ghostsOfPiece) throws SyntaxException {
        points.requireFull();
        ghostsOfPiece.requireFull();
        ghosts = ghostsOfPiece;
        pieceStart = soup.vertexCount();
        for (int x = 0; x < points.length(); x += 3) {
            soup.addVertex(points.coordinate(x), points.coordinate(x + 1), points.coordinate(x + 2));
        }
    }

    /** Adds cells of one type to the piece, whose cell data has {@code cellsBefore} others before them. */
    void add(Lists lists, int type, int cellsBefore) throws SyntaxException {
        for (int cell = 0; cell < lists.count(); cell++) {
            addCell(lists, cell, type, cellsBefore);
        }
    }

    void add(Lists lists, VtkArray types) throws SyntaxException {
        if (types.length() != lists.count()) {
            throw new SyntaxException("the file has " + lists.count() + " cells but " + types.length() + " cell types");
        }
        for (int cell = 0; cell < lists.count(); cell++) {
            addCell(lists, cell, types.index(cell), 0);
        }
    }

    PolygonSoup finish() {
        return soup;
    }

    /** The cells' lists of points, one after the other, and where each ends. */
    record Lists(VtkArray connectivity, VtkArray ends) {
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
    }

    /** The numbers are those of vtkCellType.h. A higher-order cell lists its corners first. */
    private void addCell(Lists lists, int cell, int type, int cellsBefore) throws SyntaxException {
        if (ghosts.hides(lists, cell, cellsBefore)) {
            soup.skipGhostCell();
            return;
        }
        int size = lists.size(cell);
        if ((type == POLYGON || type == TRIANGLE_STRIP) && (size == 1 || size == 2)) {
            soup.skipShortFace();
            return;
        }
        switch (type) {
            case 0, 1, 2, 3, 4, 21, 35, 68, 75 -> {} // Points and curves bound nothing.
            case 5, 22, 34, 69, 76 -> addPolygon(lists, cell, type, 3);
            case PIXEL, 9, 23, 28, 30, 70, 77 -> addPolygon(lists, cell, type, 4);
            case POLYGON -> addPolygon(lists, cell, type, Math.max(3, size));
            case 36 -> addPolygon(lists, cell, type, Math.max(3, size / 2));
            case TRIANGLE_STRIP -> addStrip(lists, cell);
            default -> addSolid(lists, cell, type);
        }
    }

    private static @Nullable CellShape solidOf(int type) {
        return switch (type) {
            case 10, 24, 71, 78 -> CellShape.TETRAHEDRON;
            case VOXEL, 12, 25, 29, 33, 72, 79 -> CellShape.HEXAHEDRON;
            case 13, 26, 31, 32, 73, 80 -> CellShape.WEDGE;
            case 14, 27, 37, 74, 81 -> CellShape.PYRAMID;
            default -> null;
        };
    }

    private void addPolygon(Lists lists, int cell, int type, int count) throws SyntaxException {
        requireSize(lists, cell, type, count);
        for (int corner = 0; corner < count; corner++) {
            soup.addCorner(vertex(lists, cell, around(type, corner)));
        }
        soup.endPolygon();
    }

    private void addStrip(Lists lists, int cell) throws SyntaxException {
        for (int corner = 0; corner < lists.size(cell); corner++) {
            soup.addCorner(vertex(lists, cell, corner));
        }
        soup.endStrip();
    }

    private void addSolid(Lists lists, int cell, int type) throws SyntaxException {
        CellShape shape = solidOf(type);
        if (shape == null) {
            throw new SyntaxException("cell " + cell + " has VTK type " + type
                    + ", which cannot be read; save the result of ParaView's Extract Surface instead");
        }
        requireSize(lists, cell, type, shape.corners());
        int size = lists.size(cell);
        if (size > nodes.length) {
            nodes = new int[size];
        }
        for (int node = 0; node < size; node++) {
            nodes[node] = vertex(lists, cell, around(type, node));
        }
        soup.addCell(shape, 0, nodes, size);
    }

    /** Pixels and voxels list their corners row by row. */
    private static int around(int type, int corner) {
        return type == PIXEL || type == VOXEL ? corner ^ ((corner >> 1) & 1) : corner;
    }

    private static void requireSize(Lists lists, int cell, int type, int corners) throws SyntaxException {
        boolean linear = type <= 14;
        if (lists.size(cell) < corners || (linear && lists.size(cell) > corners)) {
            throw new SyntaxException("cell " + cell + " has " + lists.size(cell) + " points, but VTK type " + type
                    + " has " + corners + " corners");
        }
    }

    private int vertex(Lists lists, int cell, int corner) throws SyntaxException {
        int point = lists.connectivity().index(lists.start(cell) + corner);
        int points = soup.vertexCount() - pieceStart;
        if (point >= points) {
            throw new SyntaxException(
                    "cell " + cell + " uses point " + point + ", but the " + points + " points count from 0");
        }
        return pieceStart + point;
    }
}
