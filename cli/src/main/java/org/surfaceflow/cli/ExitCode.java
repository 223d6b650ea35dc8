package org.surfaceflow.cli;

/** The exit codes of the process. */
final class ExitCode {
    static final int SUCCESS = 0;
    /** A fault of the program itself. */
    static final int BUG = 1;
    /** Bad usage or input; nothing was run. */
    static final int BAD_INPUT = 2;
    /** The run ended early. */
    static final int STOPPED = 3;
    /** A claim of the paper was not reproduced. */
    static final int CLAIM_FAILS = 4;

    private ExitCode() {}
}
