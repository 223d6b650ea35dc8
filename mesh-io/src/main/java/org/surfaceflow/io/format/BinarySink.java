package org.surfaceflow.io.format;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes little-endian records through a buffer. */
public final class BinarySink {
    private final OutputStream bytes;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

    public BinarySink(OutputStream bytes) {
        this.bytes = bytes;
    }

    /** Returns the buffer, with room for {@code size} more bytes. */
    public ByteBuffer room(int size) throws IOException {
        if (buffer.remaining() < size) {
            flush();
        }
        return buffer;
    }

    public void flush() throws IOException {
        bytes.write(buffer.array(), 0, buffer.position());
        buffer.clear();
    }
}
