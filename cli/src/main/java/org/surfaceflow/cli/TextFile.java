package org.surfaceflow.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.surfaceflow.files.Rename;

/** Writes a small file whole or not at all. */
final class TextFile {
    private TextFile() {}

    static void write(Path file, String text) throws IOException {
        Path draft = file.resolveSibling("." + file.getFileName() + ".tmp");
        try {
            Files.writeString(draft, text);
            Rename.replacing(draft, file);
        } catch (IOException e) {
            Files.deleteIfExists(draft);
            throw FileFaults.cannot("write", file, e);
        }
    }
}
