package org.surfaceflow.io.input;

/** Where in a file a reader stands, so that an error can say so. */
@FunctionalInterface
public interface Location {
    SyntaxException error(String reason);

    /** Returns the error for a text of the file that is not what should stand here. */
    default SyntaxException unexpected(String what, String found) {
        return error("expected " + what + " but found " + SyntaxException.quoted(found));
    }

    default SyntaxException endsBefore(String what) {
        return error("the file ends where " + what + " should be; it is cut off, or a count is too high");
    }
}
