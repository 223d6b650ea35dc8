package org.surfaceflow.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.format.SinglePrecision;
import org.surfaceflow.io.format.StlReader;

/** OFF and STL, which are written without fields: most programs that read them expect none. */
public final class PlainWriters {
    private PlainWriters() {}

    public static void writeOff(Surface surface, OutputStream bytes) throws IOException {
        MeshOutput out = new MeshOutput(surface, bytes);
        int rimEdges = surface.connectivity().rims().stream()
                .mapToInt(rim -> rim.length)
                .sum();
        out.line("OFF\n" + surface.vertexCount() + " " + surface.triangleCount() + " "
                + (out.corners.length + rimEdges) / 2);
        for (int vertex = 0; vertex < surface.vertexCount(); vertex++) {
            out.position(vertex);
            out.line("");
        }
        for (int triangle = 0; triangle < surface.triangleCount(); triangle++) {
            out.text.append('3');
            out.triangle(triangle, 0);
            out.line("");
        }
        out.flush();
    }

    public static void writeStl(Surface surface, OutputStream bytes) throws IOException {
        MeshOutput out = new MeshOutput(surface, bytes);
        SinglePrecision.requireInRange(out.positions);
        byte[] header = Arrays.copyOf("surfaceflow".getBytes(StandardCharsets.US_ASCII), StlReader.HEADER_BYTES);
        out.room(header.length + Integer.BYTES).put(header).putInt(surface.triangleCount());
        for (int at = 0; at < out.corners.length; at += 3) {
            Vector3 a = surface.position(out.corners[at]);
            Vector3 b = surface.position(out.corners[at + 1]);
            Vector3 c = surface.position(out.corners[at + 2]);
            ByteBuffer facet = out.room(StlReader.FACET_BYTES);
            for (Vector3 v : new Vector3[] {b.minus(a).cross(c.minus(a)).unit(), a, b, c}) {
                facet.putFloat((float) v.x()).putFloat((float) v.y()).putFloat((float) v.z());
            }
            facet.putShort((short) 0);
        }
        out.flush();
    }
}
