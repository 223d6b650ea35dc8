package org.surfaceflow.io.format;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/** Writes a surface as text, whose numbers read back to the last bit in any locale, or in little-endian records. */
public final class MeshWriter {
    private static final int CHUNK = 1 << 16;

    private final OutputStream bytes;
    private final double[] positions;
    private final int[] corners;
    private final int rimEdges;
    private final StringBuilder text = new StringBuilder(CHUNK + 128);
    private final ByteBuffer records = ByteBuffer.allocate(CHUNK).order(ByteOrder.LITTLE_ENDIAN);

    public MeshWriter(Surface surface, OutputStream bytes) {
        this.bytes = bytes;
        positions = surface.positions();
        corners = surface.connectivity().corners();
        rimEdges = surface.connectivity().rims().stream()
                .mapToInt(rim -> rim.length)
                .sum();
    }

    public void writeObj() throws IOException {
        vertexLines("v ", false);
        triangleLines("f ", false, 1);
        flush();
    }

    public void writeOff() throws IOException {
        line("OFF\n" + positions.length / 3 + " " + corners.length / 3 + " " + (corners.length + rimEdges) / 2);
        vertexLines("", false);
        triangleLines("3 ", false, 0);
        flush();
    }

    /** Writes text of version 2.2, which more programs read than any other. */
    public void writeMsh() throws IOException {
        line("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n" + positions.length / 3);
        vertexLines(" ", true);
        line("$EndNodes\n$Elements\n" + corners.length / 3);
        // A three-node triangle with two labels: physical group 1 and geometric entity 1.
        triangleLines(" 2 2 1 1 ", true, 1);
        line("$EndElements");
        flush();
    }

    public void writePly() throws IOException {
        line("ply\nformat binary_little_endian 1.0\nelement vertex " + positions.length / 3);
        line("property double x\nproperty double y\nproperty double z\nelement face " + corners.length / 3);
        line("property list uchar int vertex_indices\nend_header");
        for (double coordinate : positions) {
            room(Double.BYTES).putDouble(coordinate);
        }
        for (int at = 0; at < corners.length; at += 3) {
            ByteBuffer face = room(1 + 3 * Integer.BYTES).put((byte) 3);
            face.putInt(corners[at]).putInt(corners[at + 1]).putInt(corners[at + 2]);
        }
        flush();
    }

    public void writeStl() throws IOException {
        SinglePrecision.requireInRange(positions);
        byte[] header = Arrays.copyOf("surfaceflow".getBytes(StandardCharsets.US_ASCII), StlReader.HEADER_BYTES);
        records.put(header).putInt(corners.length / 3);
        for (int at = 0; at < corners.length; at += 3) {
            Vector3 a = Vector3.at(positions, corners[at]);
            Vector3 b = Vector3.at(positions, corners[at + 1]);
            Vector3 c = Vector3.at(positions, corners[at + 2]);
            ByteBuffer facet = room(StlReader.FACET_BYTES);
            for (Vector3 v : new Vector3[] {b.minus(a).cross(c.minus(a)).unit(), a, b, c}) {
                facet.putFloat((float) v.x()).putFloat((float) v.y()).putFloat((float) v.z());
            }
            facet.putShort((short) 0);
        }
        flush();
    }

    private void vertexLines(String prefix, boolean numbered) throws IOException {
        for (int at = 0; at < positions.length; at += 3) {
            (numbered ? text.append(at / 3 + 1) : text).append(prefix);
            text.append(positions[at]).append(' ');
            text.append(positions[at + 1]).append(' ').append(positions[at + 2]);
            line("");
        }
    }

    private void triangleLines(String prefix, boolean numbered, int firstVertex) throws IOException {
        for (int at = 0; at < corners.length; at += 3) {
            (numbered ? text.append(at / 3 + 1) : text).append(prefix);
            text.append(firstVertex + corners[at]).append(' ');
            text.append(firstVertex + corners[at + 1]).append(' ').append(firstVertex + corners[at + 2]);
            line("");
        }
    }

    private void line(String ending) throws IOException {
        if (text.append(ending).append('\n').length() >= CHUNK) {
            flush();
        }
    }

    private ByteBuffer room(int size) throws IOException {
        if (records.remaining() < size) {
            flush();
        }
        return records;
    }

    /** No format has text after its records. */
    private void flush() throws IOException {
        bytes.write(text.toString().getBytes(StandardCharsets.UTF_8));
        text.setLength(0);
        bytes.write(records.array(), 0, records.position());
        records.clear();
    }
}
