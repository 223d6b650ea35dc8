package org.surfaceflow.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.series.VtpWriter;

/** The VTK family. The content, not the extension, tells legacy from XML files; what is written is VTP. */
final class VtkCodec implements MeshCodec {
    private final boolean writable;

    VtkCodec(boolean writable) {
        this.writable = writable;
    }

    @Override
    public boolean canWrite() {
        return writable;
    }

    @Override
    public PolygonSoup read(InputStream bytes, long size) throws IOException {
        VtkInput in = new VtkInput(bytes);
        return in.skipBlanks() == '<' ? VtkXmlReader.read(in) : VtkLegacyReader.read(in);
    }

    @Override
    public void write(Surface surface, OutputStream bytes) throws IOException {
        VtpWriter.write(bytes, surface, Map.of(), Map.of());
    }
}
