package org.surfaceflow.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Pattern;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Surface;

/** Stanford PLY: a text header that declares tables, and then their records as text or in binary. */
final class PlyCodec implements MeshCodec {
    private static final Pattern BINARY_FORMAT = Pattern.compile("(?im)^[ \\t]*+format[ \\t]++binary_");
    private static final String GOES_ON = "the file goes on after the records that its header declares";

    @Override
    public PolygonSoup read(InputStream bytes, long size) throws IOException {
        BinaryInput input = new BinaryInput(bytes);
        boolean binary = input.hasAhead(BINARY_FORMAT);
        Tokenizer tokens = binary ? input.textParts() : input.asText();
        PlyHeader header = PlyHeader.read(tokens);
        ByteOrder byteOrder = header.byteOrder();
        if (byteOrder == null) {
            PolygonSoup soup = new PlyBody(new TextNumbers(tokens)).read(header.elements());
            if (tokens.nextLine()) {
                throw tokens.token().error(GOES_ON);
            }
            return soup;
        }
        if (!binary) {
            throw tokens.token().error("this binary file has been saved as text, which damages it");
        }
        input.leaveText(tokens);
        header.requireRoom(size - input.position());
        input.order(byteOrder);
        PolygonSoup soup = new PlyBody(input).read(header.elements());
        if (input.hasAfterPadding(1)) {
            throw input.error(GOES_ON);
        }
        return soup;
    }

    @Override
    public void write(Surface surface, OutputStream bytes) throws IOException {
        TextSink header = new TextSink(bytes);
        header.line("ply\nformat binary_little_endian 1.0");
        header.line("element vertex " + surface.vertexCount());
        header.line("property double x\nproperty double y\nproperty double z");
        header.line("element face " + surface.triangleCount());
        header.line("property list uchar int vertex_indices\nend_header");
        header.flush();
        BinarySink sink = new BinarySink(bytes);
        for (double coordinate : surface.positions()) {
            sink.room(Double.BYTES).putDouble(coordinate);
        }
        Connectivity mesh = surface.connectivity();
        for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
            ByteBuffer face = sink.room(1 + 3 * Integer.BYTES).put((byte) 3);
            for (int corner = 0; corner < 3; corner++) {
                face.putInt(mesh.corner(triangle, corner));
            }
        }
        sink.flush();
    }
}
