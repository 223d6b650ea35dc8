package org.surfaceflow.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.files.FileFaults;

/** A mesh file could not be read or written. The message, meant for users, has the file, the line and the reason. */
public final class MeshFileException extends IOException {
    private static final long serialVersionUID = 1;
    private static final long NO_LINE = 0;

    /** The file as text, because a path cannot be serialized. */
    private final String file;

    /** The line, or 0. */
    private final long line;

    /** The message without the place. */
    private final String reason;

    MeshFileException(Path file, String reason, @Nullable Throwable cause) {
        this(file, NO_LINE, reason, cause);
    }

    MeshFileException(Path file, long line, String reason, @Nullable Throwable cause) {
        super(file + (line == NO_LINE ? "" : ", line " + line) + ": " + reason, cause);
        this.file = file.toString();
        this.line = line;
        this.reason = reason;
    }

    static MeshFileException cannot(String verb, Path file, IOException cause) {
        return new MeshFileException(file, "cannot " + verb + ": " + FileFaults.reason(cause), cause);
    }

    /** Returns the file. */
    public Path file() {
        return Path.of(file);
    }

    /** Returns the line at fault, counting from 1, if one line is. */
    public OptionalLong line() {
        return line == NO_LINE ? OptionalLong.empty() : OptionalLong.of(line);
    }

    /** Returns what went wrong, without the file and the line. */
    public String reason() {
        return reason;
    }
}
