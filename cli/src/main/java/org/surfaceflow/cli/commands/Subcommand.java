package org.surfaceflow.cli.commands;

import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.cli.terminal.Streams;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What every command has: {@code --help}, somewhere to print, and an exit code. */
@Command(sortOptions = false, separator = " ")
abstract class Subcommand implements Callable<Integer> {
    private @Nullable Streams streams;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            order = Integer.MAX_VALUE,
            description = "Show this help.")
    boolean help;

    /** Returns the parser of this command, which will print to these streams. */
    CommandLine parser(Streams target) {
        streams = target;
        return new CommandLine(this);
    }

    Streams streams() {
        return Objects.requireNonNull(streams);
    }

    PrintWriter out() {
        return streams().out();
    }
}
