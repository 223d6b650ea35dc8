package org.surfaceflow.io.format;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Surface;

/** Writes the lines of a text mesh, whatever the locale, with numbers that read back to the last bit. */
public final class TextSink {
    private static final int CHUNK = 1 << 16;

    private final OutputStream bytes;
    private final StringBuilder pending = new StringBuilder(CHUNK + 128);

    public TextSink(OutputStream bytes) {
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

    public void flush() throws IOException {
        bytes.write(pending.toString().getBytes(StandardCharsets.UTF_8));
        pending.setLength(0);
    }

    private void endLine() throws IOException {
        pending.append('\n');
        if (pending.length() >= CHUNK) {
            flush();
        }
    }
}
