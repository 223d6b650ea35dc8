package org.surfaceflow.io.vtk;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.format.MeshCodec;
import org.surfaceflow.io.format.PolygonSoup;
import org.surfaceflow.io.input.ByteInput;

/** The VTK family. The content, not the extension, tells legacy from XML files; what is written is VTP. */
public final class VtkCodec implements MeshCodec {
    @Override
    public PolygonSoup read(ByteInput in) throws IOException {
        in.startText();
        return in.skipBlanks() == '<' ? VtkXmlReader.read(in) : VtkLegacyReader.read(in);
    }

    @Override
    public void write(Surface surface, OutputStream bytes) throws IOException {
        VtpWriter.write(bytes, surface, Map.of(), Map.of());
    }
}
