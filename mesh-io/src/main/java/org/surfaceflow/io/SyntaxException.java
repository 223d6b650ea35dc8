package org.surfaceflow.io;

import java.io.IOException;

/** A fault in a stream's content. {@link MeshFiles} adds the name of the file. */
final class SyntaxException extends IOException {
    /** The line of a fault in binary data, or in the file as a whole. */
    static final long NO_LINE = 0;

    private static final long serialVersionUID = 1;

    private final long line;
    private final String reason;

    SyntaxException(long line, String reason) {
        super(reason);
        this.line = line;
        this.reason = reason;
    }

    long line() {
        return line;
    }

    String reason() {
        return reason;
    }
}
