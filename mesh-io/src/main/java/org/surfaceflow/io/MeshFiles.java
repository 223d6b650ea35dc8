package org.surfaceflow.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.surfaceflow.geometry.InvalidMeshException;
import org.surfaceflow.geometry.Surface;

/** Reads and writes surfaces, in the {@link MeshFormat} that a file's extension names. */
public final class MeshFiles {
    private MeshFiles() {}

    /**
     * Reads a closed surface, keeping the order of its vertices. Polygons become fans of triangles, and a file whose
     * total volume is negative is turned outward.
     *
     * @throws MeshFileException if the file cannot be read or understood, or holds no valid {@link Surface}; in the
     *     last case the cause is an {@link InvalidMeshException}
     */
    public static Surface read(Path file) throws MeshFileException {
        MeshCodec codec = MeshFormat.of(file).codec();
        try (InputStream bytes = Files.newInputStream(file)) {
            return codec.read(bytes).toSurface();
        } catch (SyntaxException e) {
            throw new MeshFileException(file, e.line(), e.reason(), e);
        } catch (InvalidMeshException e) {
            throw new MeshFileException(file, String.valueOf(e.getMessage()), e);
        } catch (IOException e) {
            throw MeshFileException.cannot("read", file, e);
        }
    }

    /**
     * Writes a surface so that it reads back to the last bit. The file appears whole or not at all, and replaces any
     * earlier one. Its folder must exist.
     *
     * @throws MeshFileException if the extension is unknown or the file cannot be written; an earlier file then stays
     */
    public static void write(Surface surface, Path file) throws MeshFileException {
        MeshCodec codec = MeshFormat.of(file).codec();
        try {
            AtomicFile.write(file, bytes -> codec.write(surface, bytes));
        } catch (IOException e) {
            throw MeshFileException.cannot("write", file, e);
        }
    }
}
