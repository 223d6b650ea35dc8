package org.surfaceflow.io.format;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.input.ByteInput;

/** The syntax of one format. It neither opens files nor judges meshes. */
public interface MeshCodec {
    PolygonSoup read(ByteInput in) throws IOException;

    void write(Surface surface, OutputStream bytes) throws IOException;

    /** Returns a warning for each thing of note that {@link #write} cannot keep. */
    default List<String> losses(Surface surface) {
        return List.of();
    }
}
