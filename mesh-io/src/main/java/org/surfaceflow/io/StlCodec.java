package org.surfaceflow.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/** STL: three positions to a facet, as text or in single precision. The order of the corners counts, not the normal. */
final class StlCodec implements MeshCodec {
    private static final int HEADER_BYTES = 80;
    private static final int FACET_BYTES = 50;
    private static final Pattern TEXT_FACET = Pattern.compile("(?i)outer\\s++loop\\s++vertex\\s");
    private static final Pattern CONTROL_CHARACTER = Pattern.compile("[\\x00-\\x08]");

    @Override
    public PolygonSoup read(InputStream bytes, long size) throws IOException {
        BinaryInput input = new BinaryInput(bytes);
        PolygonSoup soup = new PolygonSoup();
        soup.markUnindexed();
        if (isText(TextSource.decode(input.peek()))) {
            readText(input.asText(), soup);
        } else {
            readBinary(input, size, soup);
        }
        return soup;
    }

    /** Many binary files begin with "solid" too, but the top byte of their count is a control character. */
    private static boolean isText(String start) {
        return TEXT_FACET.matcher(start).find()
                || !CONTROL_CHARACTER.matcher(start).find();
    }

    private static void readBinary(BinaryInput input, long size, PolygonSoup soup) throws IOException {
        input.skipBytes(HEADER_BYTES, "the header");
        int facets = MeshLimits.triangles(input.integer(NumberType.UINT32, "the number of facets"), input.line());
        long room = (size - input.position()) / FACET_BYTES;
        if (room < facets) {
            throw new SyntaxException(input.line(), "the file ends after " + room + " of its " + facets + " facets");
        }
        for (int facet = 0; facet < facets; facet++) {
            input.skipBytes(3 * Float.BYTES, "a normal");
            for (int corner = 0; corner < 3; corner++) {
                readCorner(input, soup);
            }
            input.skip(NumberType.UINT16);
            soup.endPolygon();
        }
        // The zeros of a further facet's normal and first corner would pass for padding.
        if (input.has(FACET_BYTES) && input.hasAfterPadding(1)) {
            throw input.error("the file goes on after the " + facets + " facets that its header declares");
        }
    }

    private static void readText(Tokenizer tokens, PolygonSoup soup) throws IOException {
        Numbers numbers = new TextNumbers(tokens);
        Token token = tokens.token();
        boolean inSolid = false;
        while (tokens.nextWord()) {
            if (token.is("facet")) {
                readFacet(tokens, numbers, soup);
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

    private static void readFacet(Tokenizer tokens, Numbers numbers, PolygonSoup soup) throws IOException {
        // The word "normal" and its three numbers, which may be NaN or missing, come before the loop.
        for (int skipped = 0; !nextInFacet(tokens).is("outer"); skipped++) {
            if (skipped == 4) {
                throw tokens.token().unexpected("outer loop");
            }
        }
        expect(tokens, "loop");
        int corners = 0;
        for (; nextInFacet(tokens).is("vertex"); corners++) {
            MeshLimits.vertices(soup.vertexCount() + 1L, numbers.line());
            readCorner(numbers, soup);
        }
        if (!tokens.token().is("endloop")) {
            throw tokens.token().unexpected("vertex or endloop");
        }
        if (corners < 1) {
            throw numbers.error("a face needs at least 3 corners, not " + corners);
        }
        expect(tokens, "endfacet");
        soup.endPolygon();
    }

    private static void expect(Tokenizer tokens, String keyword) throws IOException {
        if (!nextInFacet(tokens).is(keyword)) {
            throw tokens.token().unexpected(keyword);
        }
    }

    private static Token nextInFacet(Tokenizer tokens) throws IOException {
        if (!tokens.nextWord()) {
            throw tokens.token().error("the file ends within a facet; it is cut off");
        }
        return tokens.token();
    }

    private static void readCorner(Numbers numbers, PolygonSoup soup) throws IOException {
        NumberType type = NumberType.FLOAT32;
        soup.addVertex(numbers.coordinate(type), numbers.coordinate(type), numbers.coordinate(type));
        soup.addCorner(soup.vertexCount() - 1);
    }

    @Override
    public void write(Surface surface, OutputStream bytes) throws IOException {
        SinglePrecision.requireInRange(surface.positions());
        Connectivity mesh = surface.connectivity();
        BinarySink sink = new BinarySink(bytes);
        sink.room(HEADER_BYTES + Integer.BYTES)
                .put(Arrays.copyOf("surfaceflow".getBytes(StandardCharsets.US_ASCII), HEADER_BYTES))
                .putInt(mesh.triangleCount());
        for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
            Vector3 a = surface.position(mesh.corner(triangle, 0));
            Vector3 b = surface.position(mesh.corner(triangle, 1));
            Vector3 c = surface.position(mesh.corner(triangle, 2));
            ByteBuffer facet = sink.room(FACET_BYTES);
            put(facet, b.minus(a).cross(c.minus(a)).unit());
            put(facet, a);
            put(facet, b);
            put(facet, c);
            facet.putShort((short) 0);
        }
        sink.flush();
    }

    @Override
    public List<String> losses(Surface surface) {
        return SinglePrecision.losses(surface.positions());
    }

    private static void put(ByteBuffer facet, Vector3 vector) {
        facet.putFloat((float) vector.x()).putFloat((float) vector.y()).putFloat((float) vector.z());
    }
}
