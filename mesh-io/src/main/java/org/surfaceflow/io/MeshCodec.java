package org.surfaceflow.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.surfaceflow.geometry.Surface;

/** The syntax of one format. It neither opens files nor judges meshes. */
interface MeshCodec {
    /** By the file's size, some formats can tell at once that it is cut off; an unknown one is the largest long. */
    PolygonSoup read(InputStream bytes, long size) throws IOException;

    default boolean canWrite() {
        return true;
    }

    void write(Surface surface, OutputStream bytes) throws IOException;

    /** Returns a warning for each thing of note that {@link #write} cannot keep. */
    default List<String> losses(Surface surface) {
        return List.of();
    }
}
