package org.surfaceflow.io.series;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * A file in the making, which replaces its destination whole or not at all. It does not wait for the disk. Its name is
 * fixed, so that a resumed run reuses the draft that a killed one left.
 */
final class Draft implements Closeable {
    private final Path destination;
    private final Path draft;
    private final OutputStream bytes;

    Draft(Path destination) throws IOException {
        this.destination = destination;
        draft = destination.resolveSibling(
                String.valueOf(destination.getFileName()).concat(".tmp"));
        bytes = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16);
    }

    OutputStream bytes() {
        return bytes;
    }

    void publish() throws IOException {
        bytes.close();
        Files.move(draft, destination, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        try {
            bytes.close();
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
