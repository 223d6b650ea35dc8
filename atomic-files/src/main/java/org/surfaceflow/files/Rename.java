package org.surfaceflow.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Renames a file in one step. Windows denies that while a virus scanner, an indexer or a viewer has either name open. */
public final class Rename {
    /** The pauses double from a millisecond up to this one, and so last two seconds in all. */
    private static final long LONGEST_PAUSE_MILLIS = 1024;

    interface Attempt {
        void run() throws IOException;
    }

    private Rename() {}

    /** Gives a file the name of another, which it replaces. A denial is waited out for two seconds. */
    public static void replacing(Path file, Path destination) throws IOException {
        retry(() -> Files.move(file, destination, StandardCopyOption.ATOMIC_MOVE), LONGEST_PAUSE_MILLIS);
    }

    static void retry(Attempt attempt, long longestPauseMillis) throws IOException {
        for (long pause = 1; ; pause *= 2) {
            try {
                attempt.run();
                return;
            } catch (FileSystemException fault) {
                if (!mayPass(fault) || pause > longestPauseMillis || !slept(pause)) {
                    throw fault;
                }
            }
        }
    }

    /** The JDK has no class for a sharing violation, and its words are in the system's language. */
    private static boolean mayPass(FileSystemException fault) {
        return fault instanceof AccessDeniedException || fault.getClass() == FileSystemException.class;
    }

    private static boolean slept(long millis) {
        try {
            Thread.sleep(millis);
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
