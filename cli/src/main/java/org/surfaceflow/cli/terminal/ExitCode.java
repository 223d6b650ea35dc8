package org.surfaceflow.cli.terminal;

/** The exit codes of the process. */
public final class ExitCode {
    public static final int SUCCESS = 0;
    /** A fault of the program itself. */
    public static final int BUG = 1;
    /** Bad usage or input; nothing was run. */
    public static final int BAD_INPUT = 2;
    /** The run ended early. */
    public static final int STOPPED = 3;
    /** A claim of the paper was not reproduced. */
    public static final int CLAIM_FAILS = 4;

    private ExitCode() {}
}
