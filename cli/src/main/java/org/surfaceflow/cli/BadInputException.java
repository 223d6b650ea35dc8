package org.surfaceflow.cli;

/** The user's arguments or files cannot be used. The message says why, and is all that they are shown. */
final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    BadInputException(String message) {
        super(message);
    }

    /** Passes on a refusal by the library, whose messages are written for users. */
    BadInputException(Exception refusal) {
        super(reason(refusal), refusal);
    }

    /** Passes on the library's refusal of an option's value. */
    BadInputException(String option, Exception refusal) {
        super(option + ": " + reason(refusal), refusal);
    }

    private static String reason(Exception refusal) {
        return OptionHints.addTo(String.valueOf(refusal.getMessage()));
    }
}
