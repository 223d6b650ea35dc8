package org.surfaceflow.io.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.SurfaceField.Storage;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.io.data.Column;
import org.surfaceflow.io.data.FileData;
import org.surfaceflow.io.data.SpaceNote;
import org.surfaceflow.io.input.BinaryNumbers;
import org.surfaceflow.io.input.ByteInput;
import org.surfaceflow.io.input.NumberType;
import org.surfaceflow.io.input.Numbers;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.input.Token;
import org.surfaceflow.io.input.Tokenizer;
import org.surfaceflow.io.repair.VertexListing;

/** STL: three positions to a facet, as text or in single precision. The order of the corners counts, not the normal. */
public final class StlReader {
    public static final int HEADER_BYTES = 80;
    public static final int FACET_BYTES = 50;

    /** The layout of a text file is this, and then the name of its solid. */
    public static final String TEXT_LAYOUT = "solid ";

    private static final Pattern TEXT_FACET = Pattern.compile("(?i)outer\\s++loop\\s++vertex\\s");
    private static final Pattern CONTROL_CHARACTER = Pattern.compile("[\\x00-\\x08]");

    private StlReader() {}

    public static PolygonSoup read(ByteInput in) throws IOException {
        PolygonSoup soup = new PolygonSoup(in);
        soup.setListing(VertexListing.PER_FACE);
        if (isText(in.peekText(1 << 16))) {
            readText(new Tokenizer(in), soup);
        } else {
            readBinary(in, soup);
        }
        return soup;
    }

    /** Many binary files begin with "solid" too, but the top byte of their count is a control character. */
    private static boolean isText(String start) {
        return TEXT_FACET.matcher(start).find()
                || !CONTROL_CHARACTER.matcher(start).find();
    }

    private static void readBinary(ByteInput in, PolygonSoup soup) throws IOException {
        Numbers numbers = new BinaryNumbers(in, ByteOrder.LITTLE_ENDIAN);
        byte[] header = new byte[HEADER_BYTES];
        in.readBytes(ByteBuffer.wrap(header), HEADER_BYTES, "the header");
        int facets = MeshLimits.triangles(numbers.integer(NumberType.UINT32, "the number of facets"), in);
        long room = in.remaining() / FACET_BYTES;
        if (room < facets) {
            throw new SyntaxException("the file ends after " + room + " of its " + facets + " facets");
        }
        char[] spare = new char[facets];
        for (int facet = 0; facet < facets; facet++) {
            in.skipBytes(3 * Float.BYTES, "a normal");
            for (int corner = 0; corner < 3; corner++) {
                readCorner(numbers, soup);
            }
            spare[facet] = (char) numbers.value(NumberType.UINT16);
            soup.startCell(facet);
            soup.endPolygon();
        }
        StlColours.read(header, spare, soup.data());
        // The zeros of a further facet's normal and first corner would pass for padding.
        if (in.has(FACET_BYTES) && in.goesOnAfterPadding()) {
            throw in.error("the file goes on after the " + facets + " facets that its header declares");
        }
    }

    private static void readText(Tokenizer tokens, PolygonSoup soup) throws IOException {
        Token token = tokens.token();
        boolean inSolid = false;
        List<String> solids = new ArrayList<>(List.of(""));
        while (tokens.nextWord()) {
            if (token.is("facet")) {
                soup.startCell(solids.size() - 1);
                readFacet(tokens, soup);
                inSolid = true;
            } else if (token.startsWith("solid")) {
                String line = token.asName().substring("solid".length()) + " " + tokens.freeText();
                solids.add(SpaceNote.removeFrom(line).strip());
                inSolid = true;
            } else if (token.is("color")) {
                soup.data().note("left out the colours of solids");
                tokens.skipLine();
            } else if (token.startsWith("endsolid")
                    || (token.is("end") && tokens.require("solid").is("solid"))) {
                tokens.skipLine();
                inSolid = false;
            } else {
                throw token.unexpected("solid, facet or endsolid");
            }
        }
        if (inSolid) {
            throw token.error("the file ends without endsolid; it may be cut off");
        }
        nameSolids(solids, soup.data());
    }

    /** Each solid is one cell of the data, counted from 1. The name of a single one is the file's title. */
    private static void nameSolids(List<String> solids, FileData data) {
        if (solids.size() > 2) {
            Column labels = data.column(FieldNames.SOLID, Place.TRIANGLE, 1, Storage.INT);
            for (int solid = 1; solid < solids.size(); solid++) {
                labels.set(solid, 0, solid);
                if (!solids.get(solid).isEmpty()) {
                    labels.name(solid, solids.get(solid));
                }
            }
        } else {
            data.setText(FieldNames.LAYOUT, TEXT_LAYOUT + solids.get(solids.size() - 1));
        }
    }

    private static void readFacet(Tokenizer tokens, PolygonSoup soup) throws IOException {
        // The word "normal" and its three numbers, which may be NaN or missing, come before the loop.
        for (int skipped = 0; !tokens.requireWord("outer loop").is("outer"); skipped++) {
            if (skipped == 4) {
                throw tokens.token().unexpected("outer loop");
            }
        }
        tokens.requireWord("outer loop").expect("loop");
        while (tokens.requireWord("vertex or endloop").is("vertex")) {
            readCorner(tokens, soup);
        }
        if (!tokens.token().is("endloop")) {
            throw tokens.token().unexpected("vertex or endloop");
        }
        soup.endPolygon();
        tokens.requireWord("endfacet").expect("endfacet");
    }

    private static void readCorner(Numbers numbers, PolygonSoup soup) throws IOException {
        NumberType type = NumberType.FLOAT32;
        soup.addVertex(numbers.coordinate(type), numbers.coordinate(type), numbers.coordinate(type));
        soup.addCorner(soup.vertexCount() - 1);
    }
}
