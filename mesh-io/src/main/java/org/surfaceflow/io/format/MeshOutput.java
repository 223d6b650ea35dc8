package org.surfaceflow.io.format;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Surface;

/** Buffers a file: first text, whose numbers read back to the last bit in any locale, and then little-endian records. */
public final class MeshOutput {
    private static final int CHUNK = 1 << 16;

    private final OutputStream bytes;
    private final StringBuilder pending = new StringBuilder(CHUNK + 128);

    private final ByteBuffer records = ByteBuffer.allocate(CHUNK).order(ByteOrder.LITTLE_ENDIAN);

    public MeshOutput(OutputStream bytes) {
        this.bytes = bytes;
    }

    public void line(String text) throws IOException {
        pending.append(text);
        endLine();
    }

    public void vertexLines(String prefix, Surface surface) throws IOException {
        double[] x = surface.positions();
        for (int at = 0; at < x.length; at += 3) {
            pending.append(prefix).append(x[at]);
            pending.append(' ').append(x[at + 1]);
            pending.append(' ').append(x[at + 2]);
            endLine();
        }
    }

    public void triangleLines(String prefix, Connectivity mesh, int firstVertex) throws IOException {
        for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
            pending.append(prefix).append(firstVertex + mesh.corner(triangle, 0));
            pending.append(' ').append(firstVertex + mesh.corner(triangle, 1));
            pending.append(' ').append(firstVertex + mesh.corner(triangle, 2));
            endLine();
        }
    }

    /** Returns the buffer of records, with room for {@code size} more bytes. */
    public ByteBuffer room(int size) throws IOException {
        if (records.remaining() < size) {
            flush();
        }
        return records;
    }

    public void flush() throws IOException {
        bytes.write(pending.toString().getBytes(StandardCharsets.UTF_8));
        pending.setLength(0);
        bytes.write(records.array(), 0, records.position());
        records.clear();
    }

    private void endLine() throws IOException {
        pending.append('\n');
        if (pending.length() >= CHUNK) {
            flush();
        }
    }
}
