package org.surfaceflow.runs.input;

import java.io.IOException;
import java.nio.file.Path;
import org.surfaceflow.files.FileFaults;

/** The user's settings or files cannot be used, and nothing was run. The message is written for that user. */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Work that may refuse a value or a file. */
    public interface Attempt<T> {
        T get() throws IOException;
    }

    public BadInputException(String message) {
        super(message);
    }

    /** Passes on a refusal whose message is written for users. */
    public BadInputException(Exception refusal) {
        super(refusal.getMessage(), refusal);
    }

    public static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new BadInputException(otherwise);
        }
    }

    /** Does work whose refusals are the user's to mend, and so tells them from the same exceptions out of a bug. */
    public static <T> T checking(Attempt<T> work) {
        try {
            return work.get();
        } catch (IllegalArgumentException | IOException e) {
            throw new BadInputException(e);
        }
    }

    /** Returns the refusal of a folder that cannot be made or read. */
    public static BadInputException unusable(Path folder, IOException cause) {
        return new BadInputException(FileFaults.cannot("use the folder", folder, cause));
    }
}
