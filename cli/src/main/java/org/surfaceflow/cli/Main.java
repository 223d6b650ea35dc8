package org.surfaceflow.cli;

import org.surfaceflow.cli.commands.RootCommand;
import org.surfaceflow.cli.terminal.Streams;

/** The {@code surfaceflow} command. */
public final class Main {
    private Main() {}

    /** Runs a command, and ends the process with its exit code. */
    public static void main(String[] arguments) {
        // picocli would otherwise load these classes at every start, for option types that we do not have.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        System.exit(RootCommand.execute(Streams.ofProcess(), arguments));
    }
}
