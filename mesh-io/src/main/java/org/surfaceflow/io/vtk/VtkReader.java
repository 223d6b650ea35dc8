package org.surfaceflow.io.vtk;

import static org.surfaceflow.io.vtk.VtkPiece.MIXED;
import static org.surfaceflow.io.vtk.VtkPiece.POLYGON;
import static org.surfaceflow.io.vtk.VtkPiece.TRIANGLE_STRIP;

import java.io.IOException;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.io.data.FileData;
import org.surfaceflow.io.data.LabelNames;
import org.surfaceflow.io.format.PolygonSoup;
import org.surfaceflow.io.input.ByteInput;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.repair.volume.CellShape;
import org.surfaceflow.io.vtk.VtkPiece.Cells;

/** Reads legacy or XML VTK, as the content says, and turns the cells of its pieces into polygons and volume cells. */
public final class VtkReader {
    /** The layout of a file whose cells have types. */
    public static final String GRID = "UNSTRUCTURED_GRID";

    private static final int PIXEL = 8;
    private static final int VOXEL = 11;

    private final PolygonSoup soup = new PolygonSoup(SyntaxException::new);
    private int[] nodes = new int[CellShape.MOST_CORNERS];
    private int pieceStart;
    private int firstCell;

    private VtkReader() {}

    public static PolygonSoup read(ByteInput in) throws IOException {
        in.startText();
        VtkReader reader = new VtkReader();
        FileData data = reader.soup.data();
        data.marksRoles();
        if (in.skipBlanks() == '<') {
            VtkXmlReader xml = new VtkXmlReader(in);
            for (VtkPiece piece : xml.read()) {
                reader.add(piece);
            }
            xml.ofFile.addTo(data, 0, 0);
        } else {
            reader.add(new VtkLegacyReader(in).read());
        }
        LabelNames.restore(data);
        data.dropPackedChannels();
        return reader.soup;
    }

    private void add(VtkPiece piece) throws SyntaxException {
        double[] x = piece.points().reals();
        piece.ghosts().requireFull();
        pieceStart = soup.vertexCount();
        for (int at = 0; at < x.length; at += 3) {
            soup.addVertex(x[at], x[at + 1], x[at + 2]);
        }
        piece.fields().addTo(soup.data(), pieceStart, firstCell);

        // Cell data has the polygons before the strips, whatever the order of the sections.
        int nextPolygon = piece.pointAndLineCells();
        int nextStrip = nextPolygon;
        for (Cells cells : piece.sections()) {
            cells.check();
            nextStrip += cells.type() == POLYGON ? cells.count() : 0;
        }
        soup.skipCurves(piece.pointAndLineCells());
        VtkArray types = piece.types();
        if (types.length() > 0) {
            soup.data().setText(FieldNames.LAYOUT, GRID);
        }
        for (Cells cells : piece.sections()) {
            if (cells.type() == MIXED && types.length() != cells.count()) {
                throw new SyntaxException(
                        "the file has " + cells.count() + " cells but " + types.length() + " cell types");
            }
            for (int cell = 0; cell < cells.count(); cell++) {
                int inCellData = cells.type() == MIXED ? cell : cells.type() == POLYGON ? nextPolygon++ : nextStrip++;
                soup.startCell(firstCell + inCellData);
                if (piece.ghosts().hides(cells, cell, inCellData)) {
                    soup.skipGhostCell();
                } else {
                    addCell(cells, cell, cells.type() == MIXED ? types.index(cell) : cells.type());
                }
            }
        }
        firstCell += piece.pointAndLineCells()
                + piece.sections().stream().mapToInt(Cells::count).sum();
    }

    /** The numbers are those of vtkCellType.h. A higher-order cell lists its corners first. */
    private void addCell(Cells cells, int cell, int type) throws SyntaxException {
        int size = cells.size(cell);
        if ((type == POLYGON || type == TRIANGLE_STRIP) && (size == 1 || size == 2)) {
            soup.skipShortFace();
            return;
        }
        switch (type) {
            case 0, 1, 2, 3, 4, 21, 35, 68, 75 -> soup.skipCurves(type == 0 ? 0 : 1);
            case 5, 22, 34, 69, 76 -> addPolygon(cells, cell, type, 3);
            case PIXEL, 9, 23, 28, 30, 70, 77 -> addPolygon(cells, cell, type, 4);
            case POLYGON -> addPolygon(cells, cell, type, Math.max(3, size));
            case 36 -> addPolygon(cells, cell, type, Math.max(3, size / 2));
            case TRIANGLE_STRIP -> addStrip(cells, cell);
            case 10, 24, 71, 78 -> addSolid(cells, cell, type, CellShape.TETRAHEDRON);
            case VOXEL, 12, 25, 29, 33, 72, 79 -> addSolid(cells, cell, type, CellShape.HEXAHEDRON);
            case 13, 26, 31, 32, 73, 80 -> addSolid(cells, cell, type, CellShape.WEDGE);
            case 14, 27, 37, 74, 81 -> addSolid(cells, cell, type, CellShape.PYRAMID);
            default ->
                throw new SyntaxException("cell " + cell + " has VTK type " + type
                        + ", which cannot be read; save the result of ParaView's Extract Surface instead");
        }
    }

    private void addPolygon(Cells cells, int cell, int type, int count) throws SyntaxException {
        requireSize(cells, cell, type, count);
        for (int corner = 0; corner < count; corner++) {
            soup.addCorner(vertex(cells, cell, around(type, corner)));
        }
        soup.endPolygon();
    }

    private void addStrip(Cells cells, int cell) throws SyntaxException {
        for (int corner = 0; corner < cells.size(cell); corner++) {
            soup.addCorner(vertex(cells, cell, corner));
        }
        soup.endStrip();
    }

    private void addSolid(Cells cells, int cell, int type, CellShape shape) throws SyntaxException {
        requireSize(cells, cell, type, shape.corners());
        int size = cells.size(cell);
        if (size > nodes.length) {
            nodes = new int[size];
        }
        for (int node = 0; node < size; node++) {
            nodes[node] = vertex(cells, cell, around(type, node));
        }
        soup.addCell(shape, 0, nodes, size);
    }

    /** Pixels and voxels list their corners row by row. */
    private static int around(int type, int corner) {
        return type == PIXEL || type == VOXEL ? corner ^ ((corner >> 1) & 1) : corner;
    }

    private static void requireSize(Cells cells, int cell, int type, int corners) throws SyntaxException {
        boolean linear = type <= 14;
        if (cells.size(cell) < corners || (linear && cells.size(cell) > corners)) {
            throw new SyntaxException("cell " + cell + " has " + cells.size(cell) + " points, but VTK type " + type
                    + " has " + corners + " corners");
        }
    }

    private int vertex(Cells cells, int cell, int corner) throws SyntaxException {
        int point = cells.point(cell, corner);
        int points = soup.vertexCount() - pieceStart;
        if (point >= points) {
            throw new SyntaxException(
                    "cell " + cell + " uses point " + point + ", but the " + points + " points count from 0");
        }
        return pieceStart + point;
    }
}
