package org.surfaceflow.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.fields.Channels;

/** Text whose numbers read back to the last bit in any locale, and little-endian records after it. */
final class MeshOutput {
    private static final int CHUNK = 1 << 16;

    final double[] positions;
    final int[] corners;

    /** The line in the making. */
    final StringBuilder text = new StringBuilder(CHUNK + 128);

    private final OutputStream bytes;
    private final ByteBuffer records = ByteBuffer.allocate(CHUNK).order(ByteOrder.LITTLE_ENDIAN);

    MeshOutput(Surface surface, OutputStream bytes) {
        this.bytes = bytes;
        positions = surface.positions();
        corners = surface.connectivity().corners();
    }

    void position(int vertex) {
        text.append(positions[3 * vertex])
                .append(' ')
                .append(positions[3 * vertex + 1])
                .append(' ')
                .append(positions[3 * vertex + 2]);
    }

    void values(Channels channels, int item) {
        for (int channel = 0; channel < channels.count(); channel++) {
            text.append(' ').append(channels.value(item, channel));
        }
    }

    void triangle(int triangle, int firstVertex) {
        for (int corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
            text.append(' ').append(firstVertex + corners[corner]);
        }
    }

    void line(String ending) throws IOException {
        if (text.append(ending).append('\n').length() >= CHUNK) {
            flush();
        }
    }

    ByteBuffer room(int size) throws IOException {
        if (records.remaining() < size) {
            flush();
        }
        return records;
    }

    /** No format has text after its records. */
    void flush() throws IOException {
        bytes.write(text.toString().getBytes(StandardCharsets.UTF_8));
        text.setLength(0);
        bytes.write(records.array(), 0, records.position());
        records.clear();
    }
}
