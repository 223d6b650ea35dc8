package org.surfaceflow.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.io.VtkCells.Lists;

/** Legacy VTK up to version 5.1, as text or big-endian binary. Reading stops where the points' and cells' data start. */
final class VtkLegacyReader {
    /** A keyword of the block, or a name, in which VTK escapes blanks. */
    private static final Pattern METADATA_LINE =
            Pattern.compile("(?is)(INFORMATION|NAME|DATA)\\s.*|(?!NULL_ARRAY$)\\S+");

    private record Section(Lists lists, int type) {}

    private final VtkInput in;
    private final ByteBuffer chunk = ByteBuffer.allocate(1 << 14);
    private final List<Section> polyData = new ArrayList<>();
    private boolean binary;
    private @Nullable VtkArray points;
    private @Nullable Lists cells;
    private @Nullable VtkArray types;

    private VtkLegacyReader(VtkInput in) {
        this.in = in;
    }

    static PolygonSoup read(VtkInput in) throws IOException {
        VtkLegacyReader reader = new VtkLegacyReader(in);
        reader.readHeader();
        reader.readSections();
        return reader.assemble();
    }

    private void readHeader() throws IOException {
        if (in.skipBlanks() == VtkInput.END) {
            throw in.error("the file is empty");
        }
        if (in.read() != '#' || !in.word("").is("vtk")) {
            throw in.error("a VTK file starts with '# vtk DataFile Version' or with <VTKFile>");
        }
        in.skipLine();
        boolean titled = in.skipLine();
        Token encoding = in.require("ASCII or BINARY");
        if (!titled && !encoding.is("ascii") && !encoding.is("binary")) {
            in.skipLine();
            encoding = in.require("ASCII or BINARY");
        }
        binary = encoding.is("binary");
        if (!binary && !encoding.is("ascii")) {
            throw encoding.unexpected("ASCII or BINARY");
        }
        expect("DATASET");
        Token kind = in.require("the kind of data set");
        if (!kind.is("polydata") && !kind.is("unstructured_grid")) {
            throw kind.unexpected("POLYDATA or UNSTRUCTURED_GRID");
        }
    }

    private void readSections() throws IOException {
        while (true) {
            Token keyword = in.word("");
            switch (keyword.toString().toUpperCase(Locale.ROOT)) {
                case "", "POINT_DATA", "CELL_DATA" -> {
                    return;
                }
                case "POINTS" -> {
                    requireFirst(points, keyword);
                    points = fill(VtkArray.ofPoints(count("the number of points")), scalar());
                }
                case "CELLS" -> {
                    requireFirst(cells, keyword);
                    cells = readLists();
                }
                case "CELL_TYPES" -> {
                    requireFirst(types, keyword);
                    types = fill(VtkArray.ofIndices("cell types", count("the number of cells")), NumberType.INT32);
                }
                case "VERTICES", "LINES" -> readLists();
                case "POLYGONS" -> polyData.add(new Section(readLists(), VtkCells.POLYGON));
                case "TRIANGLE_STRIPS" -> polyData.add(new Section(readLists(), VtkCells.TRIANGLE_STRIP));
                case "FIELD" -> skipField();
                case "METADATA" -> skipMetadata();
                default ->
                    throw keyword.unexpected("a section such as POINTS or POLYGONS (is the count above too small?)");
            }
        }
    }

    private PolygonSoup assemble() throws SyntaxException {
        if (points == null) {
            throw in.error("the file has no POINTS");
        }
        if ((cells == null) != (types == null)) {
            throw in.error("the file has only one of CELLS and CELL_TYPES; it may be cut off");
        }
        VtkCells mesh = new VtkCells();
        mesh.startPiece(points);
        for (Section section : polyData) {
            mesh.add(section.lists(), section.type());
        }
        if (cells != null && types != null) {
            mesh.add(cells, types);
        }
        return mesh.finish();
    }

    private Lists readLists() throws IOException {
        int count = count("the number of cells");
        int size = count("the size of the cell list");
        startData();
        int first = binary ? in.peek() : in.skipBlanks();
        Lists lists = first == 'O' || first == 'o' ? readOffsetLists(count, size) : readCountedLists(count, size);
        lists.check();
        return lists;
    }

    /** Version 5.1 has one more offset than cells. */
    private Lists readOffsetLists(int offsets, int size) throws IOException {
        expect("OFFSETS");
        NumberType type = scalar();
        VtkArray first = fill(VtkArray.ofIndices("offsets", Math.min(1, offsets)), type);
        if (offsets > 0 && first.index(0) != 0) {
            throw in.error("the offsets must start at 0");
        }
        VtkArray ends = take(VtkArray.ofIndices("offsets", Math.max(0, offsets - 1)), type);
        if (in.skipBlanks() == 'M') {
            expect("METADATA");
            skipMetadata();
        }
        expect("CONNECTIVITY");
        return new Lists(fill(VtkArray.ofIndices("connectivity", size), scalar()), ends);
    }

    /** Earlier versions put each cell's size before its points. */
    private Lists readCountedLists(int count, int size) throws IOException {
        VtkArray numbers = take(VtkArray.ofIndices("cells", size), NumberType.INT32);
        Lists lists = new Lists(VtkArray.ofIndices("connectivity", size), VtkArray.ofIndices("cells", count));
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

    private void skipField() throws IOException {
        in.require("the field's name");
        for (int left = count("the number of arrays"); left > 0; left--) {
            Token name = in.require("an array's name");
            if (name.is("metadata")) {
                skipMetadata();
                name = in.require("an array's name");
            }
            if (!name.is("null_array")) {
                int components = count("the number of components");
                skipValues((long) components * count("the number of tuples"));
            }
        }
    }

    private void skipValues(long count) throws IOException {
        String type = in.require("a type").toString().toLowerCase(Locale.ROOT);
        if (count > VtkArray.MAX_LENGTH) {
            throw in.error("a field declares " + count + " values; the limit is " + VtkArray.MAX_LENGTH);
        }
        in.skipLine();
        if (type.endsWith("string") || type.equals("variant")) {
            for (long i = 0; i < count; i++) {
                skipString(binary && !type.equals("variant"));
            }
        } else if (binary) {
            in.skipRaw(
                    type.equals("bit")
                            ? (count + 7) / 8
                            : count * in.typeNamed(type).bytes());
        } else {
            for (long i = 0; i < count; i++) {
                in.require("a field's value");
            }
        }
    }

    private void skipString(boolean sized) throws IOException {
        if (in.peek() == VtkInput.END) {
            throw in.error("the file ends inside a field");
        }
        if (!sized) {
            in.skipLine();
            return;
        }
        // The top two bits say whether the length takes 8, 4, 2 or 1 bytes.
        int first = in.read();
        long length = first & 0x3F;
        for (int left = (8 >> (first >> 6)) - 1; left > 0; left--) {
            length = (length << 8) | (in.read() & 0xFF);
        }
        in.skipRaw(length);
    }

    /**
     * An empty line should end the block, but one also stands for a component without a name, and editors add more. So
     * the block ends at the first line that cannot be part of it.
     */
    private void skipMetadata() throws IOException {
        do {
            in.skipLine();
        } while (in.skipBlanks() != VtkInput.END
                && METADATA_LINE.matcher(in.peekLine().strip()).matches());
    }

    private VtkArray fill(VtkArray array, NumberType type) throws IOException {
        startData();
        return take(array, type);
    }

    private void startData() throws IOException {
        if (binary) {
            in.skipLine();
        }
    }

    private VtkArray take(VtkArray array, NumberType type) throws IOException {
        String what = "another number of the " + array.name();
        while (array.room() > 0) {
            if (binary) {
                in.readRaw(chunk, (int) Math.min(chunk.remaining(), (long) array.room() * type.bytes()));
                array.drain(chunk, type);
            } else {
                array.add(in.require(what));
            }
        }
        return array;
    }

    private NumberType scalar() throws IOException {
        return in.typeNamed(in.require("a type of number").toString());
    }

    private int count(String what) throws IOException {
        Token token = in.require(what);
        int count = token.asInt(what);
        if (count < 0) {
            throw token.unexpected(what);
        }
        return count;
    }

    private void expect(String keyword) throws IOException {
        Token token = in.require(keyword);
        if (!token.is(keyword.toLowerCase(Locale.ROOT))) {
            throw token.unexpected(keyword);
        }
    }

    private static void requireFirst(@Nullable Object earlier, Token keyword) throws SyntaxException {
        if (earlier != null) {
            throw keyword.error("the file has a second " + keyword + " section");
        }
    }
}
