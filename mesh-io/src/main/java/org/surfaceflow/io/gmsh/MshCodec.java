package org.surfaceflow.io.gmsh;

import java.io.IOException;
import java.io.OutputStream;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.format.MeshCodec;
import org.surfaceflow.io.format.MeshOutput;
import org.surfaceflow.io.format.PolygonSoup;
import org.surfaceflow.io.input.ByteInput;

/** Gmsh's MSH. It is written as text of version 2.2, which more programs read than any other. */
public final class MshCodec implements MeshCodec {
    /** A three-node triangle with two labels: physical group 1 and geometric entity 1. */
    private static final String TRIANGLE = " 2 2 1 1 ";

    @Override
    public PolygonSoup read(ByteInput in) throws IOException {
        return new MshParser(in).parse();
    }

    @Override
    public void write(Surface surface, OutputStream bytes) throws IOException {
        MeshOutput out = new MeshOutput(bytes);
        out.line("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n" + surface.vertexCount());
        double[] x = surface.positions();
        for (int at = 0; at < x.length; at += 3) {
            out.line((at / 3 + 1) + " " + x[at] + " " + x[at + 1] + " " + x[at + 2]);
        }
        Connectivity mesh = surface.connectivity();
        out.line("$EndNodes\n$Elements\n" + mesh.triangleCount());
        for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
            out.line((triangle + 1) + TRIANGLE + (mesh.corner(triangle, 0) + 1) + " " + (mesh.corner(triangle, 1) + 1)
                    + " " + (mesh.corner(triangle, 2) + 1));
        }
        out.line("$EndElements");
        out.flush();
    }
}
