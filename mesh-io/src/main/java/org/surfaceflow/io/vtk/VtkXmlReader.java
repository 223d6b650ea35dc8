package org.surfaceflow.io.vtk;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.io.format.MeshLimits;
import org.surfaceflow.io.input.ByteInput;
import org.surfaceflow.io.input.NumberType;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.vtk.VtkPiece.Cells;

/** VTK's XML PolyData and UnstructuredGrid, in one pass. */
final class VtkXmlReader {
    private static final int PIECE_DEPTH = 3;
    private static final int ARRAY_DEPTH = 5;
    private static final int MAX_PIECES = 100_000;

    private record Source(VtkArray array, NumberType type, boolean ascii, long offset) {}

    private final ByteInput in;
    private final XmlTags tags;
    private final boolean polyData;

    private final VtkBinaryData binary;
    private final List<VtkPiece> pieces = new ArrayList<>();
    private final List<Source> appended = new ArrayList<>();
    private @Nullable Source inline;

    /** The arrays of the last piece's cells, by their section and name. */
    private final Map<String, VtkArray> cellArrays = new HashMap<>();

    /** The names of the active arrays in the present section of data. */
    private final Map<VtkAttribute, String> active = new EnumMap<>(VtkAttribute.class);

    /** The field data, which stands before the pieces or after them. */
    final VtkFields ofFile = new VtkFields();

    private int inlineDepth;

    private int pointCount;
    private long cellCount;

    /** Reads up to the root's tag. */
    VtkXmlReader(ByteInput in) throws IOException {
        this.in = in;
        tags = new XmlTags(in);
        do {
            if (in.skipBlanks() != '<') {
                throw in.error("expected <VTKFile>");
            }
        } while (!tags.readMarkup());
        if (!tags.nameAt(1).equals("VTKFile")) {
            throw in.unexpected("<VTKFile>", tags.nameAt(1));
        }
        polyData = choice("type", "", "PolyData", "UnstructuredGrid").equals("PolyData");
        boolean big = choice("byte_order", "LittleEndian", "LittleEndian", "BigEndian")
                .equals("BigEndian");
        binary = new VtkBinaryData(
                in,
                big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                VtkArray.typeNamed(choice("header_type", "UInt32", "UInt32", "UInt64"), in),
                tags.attribute("compressor", ""));
    }

    List<VtkPiece> read() throws IOException {
        for (tags.leaveIfEmpty(); tags.depth() > 0; tags.leaveIfEmpty()) {
            int next = in.skipBlanks();
            if (next == ByteInput.END) {
                throw in.error("the file ends before </VTKFile>; it is cut off");
            } else if (next != '<') {
                readText();
            } else if (tags.readMarkup()) {
                if (tags.depth() == 2 && tags.nameAt(2).equals("AppendedData") && !appended.isEmpty()) {
                    readAppended();
                    return pieces;
                }
                startElement();
            }
        }
        if (!appended.isEmpty()) {
            throw in.error("the file has appended arrays but no <AppendedData>");
        }
        return pieces;
    }

    private void startElement() throws SyntaxException {
        if (tags.depth() <= inlineDepth) {
            inline = null;
        }
        if (tags.depth() > PIECE_DEPTH
                && tags.nameAt(tags.depth() - 1).equals("FieldData")
                && tags.nameAt(tags.depth()).endsWith("Array")) {
            startField(ofFile, Place.SURFACE, VtkFieldArray.UNCOUNTED);
            return;
        }
        if (tags.depth() < PIECE_DEPTH || !tags.nameAt(PIECE_DEPTH).equals("Piece")) {
            return;
        }
        if (tags.depth() == PIECE_DEPTH) {
            if (pieces.size() == MAX_PIECES) {
                throw in.error("the file has more than " + MAX_PIECES + " pieces, which is the limit");
            }
            pieces.add(startPiece());
        } else if (tags.depth() == ARRAY_DEPTH - 1) {
            for (VtkAttribute attribute : VtkAttribute.values()) {
                active.put(attribute, tags.attribute(attribute.xmlName, ""));
            }
        } else if (tags.depth() == ARRAY_DEPTH && tags.nameAt(ARRAY_DEPTH).endsWith("Array")) {
            startArray(pieces.get(pieces.size() - 1), tags.nameAt(ARRAY_DEPTH - 1));
        }
    }

    /** Makes the arrays of a piece's mesh, each bounded by the counts in its tag. */
    private VtkPiece startPiece() throws SyntaxException {
        pointCount = count("NumberOfPoints");
        int pointAndLineCells = polyData ? count("NumberOfVerts") + count("NumberOfLines") : 0;
        cellCount = pointAndLineCells;
        VtkArray points = VtkArray.ofPoints(pointCount);
        VtkArray types = VtkArray.ofIndices("cell types", polyData ? 0 : count("NumberOfCells"));
        if (!polyData) {
            cellArrays.put("Cells/types", types);
        }
        List<Cells> sections = polyData
                ? List.of(startCells("Polys", VtkPiece.POLYGON), startCells("Strips", VtkPiece.TRIANGLE_STRIP))
                : List.of(startCells("Cells", VtkPiece.MIXED));
        return new VtkPiece(points, sections, types, pointAndLineCells, new VtkGhosts(), new VtkFields());
    }

    private Cells startCells(String section, int type) throws SyntaxException {
        int count = count("NumberOf" + section);
        cellCount += polyData ? MeshLimits.triangles(count, in) : count;
        // No count gives the connectivity's length, but no cell, not even a strip, uses each point this often.
        long corners = Math.min(VtkArray.MAX_LENGTH, count * (64 + 16L * pointCount));
        Cells cells =
                new Cells(type, VtkArray.ofIndices("connectivity", corners), VtkArray.ofIndices("offsets", count));
        cellArrays.put(section + "/connectivity", cells.connectivity());
        cellArrays.put(section + "/offsets", cells.ends());
        return cells;
    }

    private void startArray(VtkPiece piece, String section) throws SyntaxException {
        String name = tags.attribute("Name", "");
        VtkArray array =
                switch (section) {
                    case "CellData", "PointData" -> dataArray(piece, section.equals("CellData"), name);
                    case "Points" -> piece.points().room() > 0 ? piece.points() : null;
                    default -> cellArrays.get(section + "/" + name.toLowerCase(Locale.ROOT));
                };
        if (array == null) {
            return;
        }
        if (section.equals("Points") && tags.count("NumberOfComponents", 3L) != 3) {
            throw in.error("points must have 3 components");
        }
        expect(array, VtkArray.typeNamed(tags.attribute("type", ""), in));
    }

    /** Notes where the values of the array just started will come. */
    private void expect(VtkArray array, NumberType type) throws SyntaxException {
        String format = choice("format", "ascii", "ascii", "binary", "appended");
        if (format.equals("appended")) {
            // Writers disagree on whether an empty array takes up a header.
            if (array.room() > 0) {
                appended.add(new Source(array, type, false, tags.count("offset", null)));
            }
        } else {
            inline = new Source(array, type, format.equals("ascii"), 0);
            inlineDepth = tags.depth();
        }
    }

    /** Returns an array of ghost marks; any other is started as a field. */
    private @Nullable VtkArray dataArray(VtkPiece piece, boolean onCells, String name) throws SyntaxException {
        long items = onCells ? cellCount : pointCount;
        VtkArray marks = piece.ghosts().array(onCells ? "cells" : "points", name, items);
        if (marks == null) {
            startField(piece.fields(), onCells ? Place.TRIANGLE : Place.VERTEX, items);
        }
        return marks;
    }

    private void startField(VtkFields fields, Place place, long items) {
        String name = tags.attribute("Name", "");
        try {
            long components = tags.count("NumberOfComponents", 1L);
            long count = place == Place.SURFACE ? tags.count("NumberOfTuples", items) : items;
            VtkFieldArray array = fields.array(name, place, count, components, tags.attribute("type", ""));
            if (array != null) {
                active.forEach((attribute, chosen) -> {
                    if (place != Place.SURFACE && !name.isEmpty() && chosen.equals(name)) {
                        array.markAs(attribute);
                    }
                });
                array.nameComponents(IntStream.range(0, (int) components)
                        .mapToObj(k -> tags.attribute("ComponentName" + k, ""))
                        .toList());
                expect(array, array.type);
            }
        } catch (SyntaxException unreadable) {
            fields.leaveOut(name, String.valueOf(unreadable.getMessage()));
        }
    }

    private void readText() throws IOException {
        Source source = tags.depth() == inlineDepth ? inline : null;
        if (source == null) {
            while (in.peek() != '<' && in.peek() != ByteInput.END) {
                in.read();
            }
            return;
        }
        try {
            if (source.ascii()) {
                source.array().add(in.word("<"));
            } else {
                binary.read(source.array(), source.type(), true);
                inline = null;
            }
        } catch (SyntaxException fault) {
            source.array().fail(fault);
            inline = null;
        }
    }

    private void readAppended() throws IOException {
        boolean base64 = choice("encoding", "base64", "base64", "raw").equals("base64");
        if (in.skipBlanks() != '_') {
            throw in.error("appended data must start with '_'");
        }
        in.read();
        long start = in.position();
        appended.sort(Comparator.comparingLong(Source::offset)
                .thenComparing(source -> source.array().isField()));
        for (Source source : appended) {
            long gap = source.offset() - (in.position() - start);
            try {
                if (gap < 0) {
                    throw in.error("the appended " + source.array().name() + " overlap the array before them");
                }
                in.skipBytes(gap, "the " + source.array().name());
                binary.read(source.array(), source.type(), base64);
            } catch (SyntaxException fault) {
                source.array().fail(fault);
            }
        }
    }

    private int count(String name) throws SyntaxException {
        long count = tags.count(name, 0L);
        if (count > VtkArray.MAX_LENGTH) {
            throw in.error(name + " is beyond the limit of " + VtkArray.MAX_LENGTH);
        }
        return (int) count;
    }

    private String choice(String attribute, String fallback, String... known) throws SyntaxException {
        String value = tags.attribute(attribute, fallback);
        for (String candidate : known) {
            if (candidate.equalsIgnoreCase(value)) {
                return candidate;
            }
        }
        throw in.unexpected(String.join(" or ", known) + " for '" + attribute + "'", value);
    }
}
