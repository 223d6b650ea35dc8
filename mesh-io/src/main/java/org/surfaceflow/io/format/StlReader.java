package org.surfaceflow.io.format;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.regex.Pattern;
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
        in.skipBytes(HEADER_BYTES, "the header");
        int facets = MeshLimits.triangles(numbers.integer(NumberType.UINT32, "the number of facets"), in);
        long room = in.remaining() / FACET_BYTES;
        if (room < facets) {
            throw new SyntaxException("the file ends after " + room + " of its " + facets + " facets");
        }
        for (int facet = 0; facet < facets; facet++) {
            in.skipBytes(3 * Float.BYTES, "a normal");
            for (int corner = 0; corner < 3; corner++) {
                readCorner(numbers, soup);
            }
            numbers.skip(1, NumberType.UINT16);
            soup.endPolygon();
        }
        // The zeros of a further facet's normal and first corner would pass for padding.
        if (in.has(FACET_BYTES) && in.goesOnAfterPadding()) {
            throw in.error("the file goes on after the " + facets + " facets that its header declares");
        }
    }

    private static void readText(Tokenizer tokens, PolygonSoup soup) throws IOException {
        Token token = tokens.token();
        boolean inSolid = false;
        while (tokens.nextWord()) {
            if (token.is("facet")) {
                readFacet(tokens, soup);
                inSolid = true;
            } else if (token.startsWith("solid") || token.is("color")) {
                tokens.skipLine();
                inSolid = true;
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
