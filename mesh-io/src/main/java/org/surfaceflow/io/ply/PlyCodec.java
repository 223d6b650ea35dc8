package org.surfaceflow.io.ply;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.format.MeshCodec;
import org.surfaceflow.io.format.MeshOutput;
import org.surfaceflow.io.format.PolygonSoup;
import org.surfaceflow.io.input.BinaryNumbers;
import org.surfaceflow.io.input.ByteInput;
import org.surfaceflow.io.input.Numbers;
import org.surfaceflow.io.input.TextNumbers;
import org.surfaceflow.io.input.Tokenizer;

/** Stanford PLY: a text header that declares tables, and then their records as text or in binary. */
public final class PlyCodec implements MeshCodec {
    @Override
    public PolygonSoup read(ByteInput in) throws IOException {
        Tokenizer tokens = new Tokenizer(in);
        PlyHeader header = PlyHeader.read(tokens);
        ByteOrder order = header.byteOrder();
        if (order != null) {
            in.startBinary();
            header.requireRoom(in.remaining());
        }
        Numbers numbers = order == null ? new TextNumbers(tokens) : new BinaryNumbers(in, order);
        PolygonSoup soup = new PlyBody(numbers).read(header.elements());
        if (order == null ? tokens.nextLine() : in.goesOnAfterPadding()) {
            throw numbers.error("the file goes on after the records that its header declares");
        }
        return soup;
    }

    @Override
    public void write(Surface surface, OutputStream bytes) throws IOException {
        MeshOutput out = new MeshOutput(bytes);
        out.line("ply\nformat binary_little_endian 1.0");
        out.line("element vertex " + surface.vertexCount());
        out.line("property double x\nproperty double y\nproperty double z");
        out.line("element face " + surface.triangleCount());
        out.line("property list uchar int vertex_indices\nend_header");
        for (double coordinate : surface.positions()) {
            out.room(Double.BYTES).putDouble(coordinate);
        }
        Connectivity mesh = surface.connectivity();
        for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
            ByteBuffer face = out.room(1 + 3 * Integer.BYTES).put((byte) 3);
            for (int corner = 0; corner < 3; corner++) {
                face.putInt(mesh.corner(triangle, corner));
            }
        }
        out.flush();
    }
}
