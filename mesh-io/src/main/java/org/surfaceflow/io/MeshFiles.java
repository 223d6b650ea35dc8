package org.surfaceflow.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.surfaceflow.geometry.Surface;

/** Reads and writes surfaces, in the {@link MeshFormat} that a file's extension names. */
public final class MeshFiles {
    private MeshFiles() {}

    /**
     * Reads a closed surface, and repairs what has one right answer; {@link #inspect} also tells what was done. A file
     * that needs no repair keeps the order of its vertices and triangles.
     *
     * @throws MeshFileException if the file cannot be read or understood, or with every problem that remains
     */
    public static Surface read(Path file) throws MeshFileException {
        return inspect(file).requireSurface();
    }

    /**
     * Reads and repairs a mesh, and lists the repairs and the problems that remain.
     *
     * @throws MeshFileException if the file cannot be read or understood
     */
    public static MeshInspection inspect(Path file) throws MeshFileException {
        return new MeshInspection(file, parse(file).repair(false));
    }

    /**
     * Does what {@link #inspect} does, and also closes small holes with new triangles.
     *
     * @throws MeshFileException if the file cannot be read or understood
     */
    public static MeshInspection inspectFillingHoles(Path file) throws MeshFileException {
        return new MeshInspection(file, parse(file).repair(true));
    }

    private static PolygonSoup parse(Path file) throws MeshFileException {
        MeshCodec codec = MeshFormat.of(file).codec();
        try (InputStream bytes = Files.newInputStream(file)) {
            return codec.read(bytes);
        } catch (SyntaxException e) {
            throw new MeshFileException(file, e.line(), e.reason(), e);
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
