package org.surfaceflow.cli.commands;

import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.cli.options.FillHolesOption;
import org.surfaceflow.cli.terminal.Streams;
import org.surfaceflow.runs.input.Input;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** What every command has: {@code --help}, somewhere to print, and an exit code. */
@Command(sortOptions = false, separator = " ")
abstract class Subcommand implements Callable<Integer> {
    static final String INPUT = "A mesh file, or a built-in shape such as shape:box.";

    @ParentCommand
    @Nullable
    RootCommand root;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            order = Integer.MAX_VALUE,
            description = "Show this help.")
    boolean help;

    Streams streams() {
        return Objects.requireNonNull(root).streams;
    }

    PrintWriter out() {
        return streams().out();
    }

    /** Reads an input, and prints its repairs. */
    Input.Loaded load(String input, FillHolesOption fillHoles) {
        Input.Loaded loaded = new Input(input).load(fillHoles.requested);
        loaded.repairs().forEach(streams()::repaired);
        return loaded;
    }
}
