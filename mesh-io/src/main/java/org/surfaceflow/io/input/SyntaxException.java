package org.surfaceflow.io.input;

import java.io.IOException;

/** A fault in a file's content, without the name of the file. */
public final class SyntaxException extends IOException {
    private static final long serialVersionUID = 1;
    private static final int MAX_QUOTED = 40;

    private final long line;

    /** For a fault in binary data, or in the file as a whole. */
    public SyntaxException(String reason) {
        this(0, reason);
    }

    public SyntaxException(long line, String reason) {
        super(reason);
        this.line = line;
    }

    /** Returns the start of a text from the file, without anything that a terminal would act on. */
    public static String quoted(String text) {
        String start = text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
        return "'" + start.replaceAll("[^ -~]", "?") + "'";
    }

    /** Returns the line, or 0. */
    public long line() {
        return line;
    }
}
