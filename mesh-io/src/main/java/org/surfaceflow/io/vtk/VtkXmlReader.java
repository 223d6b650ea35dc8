package org.surfaceflow.io.vtk;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.io.format.PolygonSoup;
import org.surfaceflow.io.input.ByteInput;
import org.surfaceflow.io.input.NumberType;
import org.surfaceflow.io.input.SyntaxException;

/** VTK's XML PolyData and UnstructuredGrid, in one pass that decodes only the arrays of the mesh. */
final class VtkXmlReader {
    private static final int PIECE_DEPTH = 3;
    private static final int ARRAY_DEPTH = 5;
    private static final int MAX_PIECES = 100_000;

    private record Source(VtkArray array, NumberType type, boolean ascii, long offset) {}

    private final ByteInput in;
    private final XmlTags tags;
    private final String kind;
    private final VtkBinaryData binary;
    private final List<VtkPiece> pieces = new ArrayList<>();
    private final List<Source> appended = new ArrayList<>();
    private @Nullable Source inline;

    /** Starts at the root's tag. */
    private VtkXmlReader(ByteInput in, XmlTags tags) throws SyntaxException {
        this.in = in;
        this.tags = tags;
        kind = choice("type", "", "PolyData", "UnstructuredGrid");
        boolean big = choice("byte_order", "LittleEndian", "LittleEndian", "BigEndian")
                .equals("BigEndian");
        binary = new VtkBinaryData(
                in,
                big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                VtkArray.typeNamed(choice("header_type", "UInt32", "UInt32", "UInt64"), in),
                tags.attribute("compressor", ""));
    }

    static PolygonSoup read(ByteInput in) throws IOException {
        XmlTags tags = new XmlTags(in);
        do {
            if (in.skipBlanks() != '<') {
                throw in.error("expected <VTKFile>");
            }
        } while (!tags.readMarkup());
        if (!tags.nameAt(1).equals("VTKFile")) {
            throw in.unexpected("<VTKFile>", tags.nameAt(1));
        }
        VtkXmlReader reader = new VtkXmlReader(in, tags);
        reader.readElements();
        return reader.assemble();
    }

    private void readElements() throws IOException {
        for (tags.leaveIfEmpty(); tags.depth() > 0; tags.leaveIfEmpty()) {
            int next = in.skipBlanks();
            if (next == ByteInput.END) {
                throw in.error("the file ends before </VTKFile>; it is cut off");
            } else if (next != '<') {
                readText();
            } else if (tags.readMarkup()) {
                if (tags.depth() == 2 && tags.nameAt(2).equals("AppendedData") && !appended.isEmpty()) {
                    readAppended();
                    return;
                }
                startElement();
            }
        }
        if (!appended.isEmpty()) {
            throw in.error("the file has appended arrays but no <AppendedData>");
        }
    }

    private void startElement() throws SyntaxException {
        if (tags.depth() <= ARRAY_DEPTH) {
            inline = null;
        }
        if (tags.depth() < PIECE_DEPTH || !tags.nameAt(PIECE_DEPTH).equals("Piece")) {
            return;
        }
        if (tags.depth() == PIECE_DEPTH) {
            if (pieces.size() == MAX_PIECES) {
                throw in.error("the file has more than " + MAX_PIECES + " pieces, which is the limit");
            }
            pieces.add(new VtkPiece(tags, kind.equals("PolyData")));
        } else if (tags.depth() == ARRAY_DEPTH && tags.nameAt(ARRAY_DEPTH).equals("DataArray")) {
            startArray(pieces.get(pieces.size() - 1), tags.nameAt(ARRAY_DEPTH - 1));
        }
    }

    private void startArray(VtkPiece piece, String section) throws SyntaxException {
        VtkArray array = piece.array(section, tags.attribute("Name", "").toLowerCase(Locale.ROOT));
        if (array == null) {
            return;
        }
        if (section.equals("Points") && tags.count("NumberOfComponents", 3L) != 3) {
            throw in.error("points must have 3 components");
        }
        NumberType type = VtkArray.typeNamed(tags.attribute("type", ""), in);
        String format = choice("format", "ascii", "ascii", "binary", "appended");
        if (format.equals("appended")) {
            // Writers disagree on whether an empty array takes up a header.
            if (array.room() > 0) {
                appended.add(new Source(array, type, false, tags.count("offset", null)));
            }
        } else {
            inline = new Source(array, type, format.equals("ascii"), 0);
        }
    }

    private void readText() throws IOException {
        Source source = tags.depth() == ARRAY_DEPTH ? inline : null;
        if (source == null) {
            while (in.peek() != '<' && in.peek() != ByteInput.END) {
                in.read();
            }
        } else if (source.ascii()) {
            source.array().add(in.word("<"));
        } else {
            binary.read(source.array(), source.type(), true);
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
        appended.sort(Comparator.comparingLong(Source::offset));
        for (Source source : appended) {
            long gap = source.offset() - (in.position() - start);
            if (gap < 0) {
                throw in.error("the appended " + source.array().name() + " overlap the array before them");
            }
            in.skipBytes(gap, "the " + source.array().name());
            binary.read(source.array(), source.type(), base64);
        }
    }

    private PolygonSoup assemble() throws SyntaxException {
        VtkCells mesh = new VtkCells();
        for (VtkPiece piece : pieces) {
            piece.addTo(mesh);
        }
        return mesh.finish();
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
