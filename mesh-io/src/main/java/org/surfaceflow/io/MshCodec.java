package org.surfaceflow.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.regex.Pattern;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Surface;

/** Gmsh's MSH. It is written as text of version 2.2, which more programs read than any other. */
final class MshCodec implements MeshCodec {
    private static final Pattern BINARY_FORMAT = Pattern.compile("(?i)\\$MeshFormat\\s++[0-9.]++\\s++1\\s");

    /** A three-node triangle with two labels: physical group 1 and geometric entity 1. */
    private static final String TRIANGLE = " 2 2 1 1 ";

    @Override
    public PolygonSoup read(InputStream bytes, long size) throws IOException {
        BinaryInput input = new BinaryInput(bytes);
        boolean binary = input.hasAhead(BINARY_FORMAT);
        return (binary ? new MshParser(input.textParts(), input) : new MshParser(input.asText(), null)).parse();
    }

    @Override
    public void write(Surface surface, OutputStream bytes) throws IOException {
        TextSink text = new TextSink(bytes);
        text.line("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n" + surface.vertexCount());
        double[] x = surface.positions();
        for (int at = 0; at < x.length; at += 3) {
            text.line((at / 3 + 1) + " " + x[at] + " " + x[at + 1] + " " + x[at + 2]);
        }
        Connectivity mesh = surface.connectivity();
        text.line("$EndNodes\n$Elements\n" + mesh.triangleCount());
        for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
            text.line((triangle + 1) + TRIANGLE + (mesh.corner(triangle, 0) + 1) + " " + (mesh.corner(triangle, 1) + 1)
                    + " " + (mesh.corner(triangle, 2) + 1));
        }
        text.line("$EndElements");
        text.flush();
    }
}
