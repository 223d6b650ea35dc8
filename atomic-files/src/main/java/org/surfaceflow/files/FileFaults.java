package org.surfaceflow.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** Puts faults of the file system into words; the JDK's messages are often only a path. */
public final class FileFaults {
    private FileFaults() {}

    /** Returns a fault such as "cannot write a/b: permission denied". */
    public static IOException cannot(String verb, Path file, Exception cause) {
        return new IOException("cannot " + verb + " " + file + ": " + reason(cause), cause);
    }

    /** Returns why an operation failed, without the path. */
    public static String reason(Exception cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (cause instanceof FileAlreadyExistsException clash) {
            return "the file " + clash.getFile() + " is in the way";
        }
        return cause instanceof FileSystemException fault && fault.getReason() != null
                ? fault.getReason()
                : Objects.requireNonNullElse(cause.getMessage(), cause.toString());
    }
}
