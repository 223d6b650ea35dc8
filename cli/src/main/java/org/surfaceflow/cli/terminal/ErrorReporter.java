package org.surfaceflow.cli.terminal;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.surfaceflow.runs.folder.StoppedException;
import org.surfaceflow.runs.input.BadInputException;
import org.surfaceflow.simulation.PluginException;
import picocli.CommandLine;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what a command throws into a message and an exit code. Only a bug gets a stack trace. */
public record ErrorReporter(Streams streams) implements IParameterExceptionHandler, IExecutionExceptionHandler {
    @Override
    public int handleParseException(ParameterException problem, String[] arguments) {
        CommandLine command = problem.getCommandLine();
        // A mistyped option also leaves a required one missing, which picocli would report in its place.
        List<String> unmatched = problem instanceof UnmatchedArgumentException unknown
                ? unknown.getUnmatched()
                : command.getUnmatchedArguments();
        CommandSpec spec = command.getCommandSpec();
        streams.complain(unmatched.isEmpty() ? String.valueOf(problem.getMessage()) : unknown(unmatched.get(0), spec));
        streams.err().println("See '" + spec.qualifiedName() + " --help'.");
        return ExitCode.BAD_INPUT;
    }

    private static String unknown(String word, CommandSpec command) {
        boolean option = word.startsWith("-");
        Set<String> known = (option ? command.optionsMap() : command.subcommands()).keySet();
        String kind = option ? "Unknown option" : known.isEmpty() ? "Unexpected argument" : "Unknown command";
        return kind + ": '" + word + "'."
                + Spelling.nearest(word, known)
                        .map(meant -> " Did you mean '" + meant + "'?")
                        .orElse("");
    }

    @Override
    public int handleExecutionException(Exception problem, CommandLine command, ParseResult parsed) {
        if (problem instanceof BadInputException
                || problem instanceof PluginException
                || problem instanceof IOException) {
            streams.complain(OptionHints.addTo(String.valueOf(problem.getMessage())));
            return problem instanceof IOException ? ExitCode.STOPPED : ExitCode.BAD_INPUT;
        }
        streams.complain("this is a bug; please report it with the lines below.");
        problem.printStackTrace(streams.err());
        return ExitCode.BUG;
    }

    public int outOfMemory() {
        streams.complain(OptionHints.addTo(StoppedException.OUT_OF_MEMORY) + " A run that had begun can be resumed.");
        return ExitCode.STOPPED;
    }
}
