package org.surfaceflow.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.surfaceflow.geometry.Surface;

/** The syntax of one format. It neither opens files nor judges meshes. */
interface MeshCodec {
    PolygonSoup read(InputStream bytes) throws IOException;

    void write(Surface surface, OutputStream bytes) throws IOException;
}
