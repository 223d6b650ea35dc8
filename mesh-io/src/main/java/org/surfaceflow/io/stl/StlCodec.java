package org.surfaceflow.io.stl;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.format.MeshCodec;
import org.surfaceflow.io.format.MeshLimits;
import org.surfaceflow.io.format.MeshOutput;
import org.surfaceflow.io.format.PolygonSoup;
import org.surfaceflow.io.input.BinaryNumbers;
import org.surfaceflow.io.input.ByteInput;
import org.surfaceflow.io.input.NumberType;
import org.surfaceflow.io.input.Numbers;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.input.TextNumbers;
import org.surfaceflow.io.input.Token;
import org.surfaceflow.io.input.Tokenizer;
import org.surfaceflow.io.repair.VertexListing;

/** STL: three positions to a facet, as text or in single precision. The order of the corners counts, not the normal. */
public final class StlCodec implements MeshCodec {
    private static final int HEADER_BYTES = 80;
    private static final int FACET_BYTES = 50;
    private static final Pattern TEXT_FACET = Pattern.compile("(?i)outer\\s++loop\\s++vertex\\s");
    private static final Pattern CONTROL_CHARACTER = Pattern.compile("[\\x00-\\x08]");

    @Override
    public PolygonSoup read(ByteInput in) throws IOException {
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
            numbers.skip(NumberType.UINT16);
            soup.endPolygon();
        }
        // The zeros of a further facet's normal and first corner would pass for padding.
        if (in.has(FACET_BYTES) && in.goesOnAfterPadding()) {
            throw in.error("the file goes on after the " + facets + " facets that its header declares");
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
        nextInFacet(tokens).expect("loop");
        while (nextInFacet(tokens).is("vertex")) {
            readCorner(numbers, soup);
        }
        if (!tokens.token().is("endloop")) {
            throw tokens.token().unexpected("vertex or endloop");
        }
        soup.endPolygon();
        nextInFacet(tokens).expect("endfacet");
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
        MeshOutput out = new MeshOutput(bytes);
        out.room(HEADER_BYTES + Integer.BYTES)
                .put(Arrays.copyOf("surfaceflow".getBytes(StandardCharsets.US_ASCII), HEADER_BYTES))
                .putInt(mesh.triangleCount());
        for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
            Vector3 a = surface.position(mesh.corner(triangle, 0));
            Vector3 b = surface.position(mesh.corner(triangle, 1));
            Vector3 c = surface.position(mesh.corner(triangle, 2));
            ByteBuffer facet = out.room(FACET_BYTES);
            put(facet, b.minus(a).cross(c.minus(a)).unit());
            put(facet, a);
            put(facet, b);
            put(facet, c);
            facet.putShort((short) 0);
        }
        out.flush();
    }

    @Override
    public List<String> losses(Surface surface) {
        return SinglePrecision.losses(surface);
    }

    private static void put(ByteBuffer facet, Vector3 vector) {
        facet.putFloat((float) vector.x()).putFloat((float) vector.y()).putFloat((float) vector.z());
    }
}
