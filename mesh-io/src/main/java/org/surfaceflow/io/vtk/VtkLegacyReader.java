package org.surfaceflow.io.vtk;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.io.input.ByteInput;
import org.surfaceflow.io.input.NumberType;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.input.Token;
import org.surfaceflow.io.vtk.VtkPiece.Cells;

/** Legacy VTK up to version 5.1, as text or big-endian binary. */
final class VtkLegacyReader {
    private final ByteInput in;
    private final VtkLegacyValues values;
    private final VtkGhosts ghosts = new VtkGhosts();
    private final VtkFields fields = new VtkFields();
    private final List<Cells> sections = new ArrayList<>();
    private int pointAndLineCells;
    private @Nullable VtkArray points;
    private @Nullable Cells cells;
    private @Nullable VtkArray types;

    VtkLegacyReader(ByteInput in) throws IOException {
        this.in = in;
        values = readHeader(in);
    }

    VtkPiece read() throws IOException {
        readSections();
        if (points == null) {
            throw in.error("the file has no POINTS");
        }
        if ((cells == null) != (types == null)) {
            throw in.error("the file has only one of CELLS and CELL_TYPES; it may be cut off");
        }
        if (cells != null) {
            sections.add(cells);
        }
        return new VtkPiece(
                points,
                sections,
                types != null ? types : VtkArray.ofIndices("cell types", 0),
                pointAndLineCells,
                ghosts,
                fields);
    }

    private static VtkLegacyValues readHeader(ByteInput in) throws IOException {
        if (in.skipBlanks() == ByteInput.END) {
            throw in.error("the file is empty");
        }
        if (in.read() != '#' || !in.word("").is("vtk")) {
            throw in.error("a VTK file starts with '# vtk DataFile Version' or with <VTKFile>");
        }
        in.skipLine();
        boolean titled = !in.skipSpaces();
        in.skipLine();
        Token encoding = in.requireWord("ASCII or BINARY");
        if (!titled && !encoding.is("ascii") && !encoding.is("binary")) {
            in.skipLine();
            encoding = in.requireWord("ASCII or BINARY");
        }
        boolean binary = encoding.is("binary");
        if (!binary && !encoding.is("ascii")) {
            throw encoding.unexpected("ASCII or BINARY");
        }
        VtkLegacyValues values = new VtkLegacyValues(in, binary);
        values.expect("DATASET");
        Token kind = in.requireWord("the kind of data set");
        if (!kind.is("polydata") && !kind.is("unstructured_grid")) {
            throw kind.unexpected("POLYDATA or UNSTRUCTURED_GRID");
        }
        return values;
    }

    private void readSections() throws IOException {
        VtkLegacyData data = new VtkLegacyData(in, values, ghosts, fields);
        while (true) {
            Token keyword = in.word("");
            String section = keyword.toString().toUpperCase(Locale.ROOT);
            switch (section) {
                case "" -> {
                    return;
                }
                case "POINT_DATA", "CELL_DATA" -> {
                    data.read(section, points == null ? 0 : points.length() / 3, cellCount());
                    return;
                }
                case "POINTS" -> {
                    requireFirst(points, keyword);
                    points = values.fill(VtkArray.ofPoints(values.count("the number of points")), values.scalar());
                }
                case "CELLS" -> {
                    requireFirst(cells, keyword);
                    cells = readCells(VtkPiece.MIXED);
                }
                case "CELL_TYPES" -> {
                    requireFirst(types, keyword);
                    types = values.fill(
                            VtkArray.ofIndices("cell types", values.count("the number of cells")), NumberType.INT32);
                }
                case "VERTICES", "LINES" ->
                    pointAndLineCells += readCells(VtkPiece.MIXED).count();
                case "POLYGONS" -> sections.add(readCells(VtkPiece.POLYGON));
                case "TRIANGLE_STRIPS" -> sections.add(readCells(VtkPiece.TRIANGLE_STRIP));
                case "FIELD" -> data.readField();
                case "METADATA" -> data.readMetadata();
                default ->
                    throw keyword.unexpected("a section such as POINTS or POLYGONS (is the count above too small?)");
            }
        }
    }

    private int cellCount() {
        return cells != null
                ? cells.count()
                : pointAndLineCells + sections.stream().mapToInt(Cells::count).sum();
    }

    private Cells readCells(int cellType) throws IOException {
        int count = values.count("the number of cells");
        int size = values.count("the size of the cell list");
        values.startData();
        int first = values.isBinary() ? in.peek() : in.skipBlanks();
        Cells lists = first == 'O' || first == 'o'
                ? readOffsetLists(cellType, count, size)
                : readCountedLists(cellType, count, size);
        lists.check();
        return lists;
    }

    /** Version 5.1 has one more offset than cells. */
    private Cells readOffsetLists(int cellType, int offsets, int size) throws IOException {
        values.expect("OFFSETS");
        NumberType type = values.scalar();
        VtkArray first = values.fill(VtkArray.ofIndices("offsets", Math.min(1, offsets)), type);
        if (offsets > 0 && first.index(0) != 0) {
            throw in.error("the offsets must start at 0");
        }
        VtkArray ends = values.take(VtkArray.ofIndices("offsets", Math.max(0, offsets - 1)), type);
        if (in.skipBlanks() == 'M') {
            values.expect("METADATA");
            values.readMetadata();
        }
        values.expect("CONNECTIVITY");
        return new Cells(cellType, values.fill(VtkArray.ofIndices("connectivity", size), values.scalar()), ends);
    }

    /** Earlier versions put each cell's size before its points. */
    private Cells readCountedLists(int cellType, int count, int size) throws IOException {
        VtkArray numbers = values.take(VtkArray.ofIndices("cells", size), NumberType.INT32);
        Cells lists = new Cells(cellType, VtkArray.ofIndices("connectivity", size), VtkArray.ofIndices("cells", count));
        int next = 0;
        while (next < size && lists.count() < count && numbers.index(next) < size - next) {
            for (int left = numbers.index(next++); left > 0; left--) {
                lists.connectivity().add(numbers.index(next++));
            }
            lists.ends().add(lists.connectivity().length());
        }
        if (next != size || lists.count() != count) {
            throw in.error("the " + size + " numbers of the cell list do not make the " + count + " cells declared");
        }
        return lists;
    }

    private static void requireFirst(@Nullable Object earlier, Token keyword) throws SyntaxException {
        if (earlier != null) {
            throw keyword.error("the file has a second " + keyword + " section");
        }
    }
}
