package org.surfaceflow.cli;

import java.io.IOException;
import java.io.PrintWriter;
import org.surfaceflow.simulation.PluginException;
import picocli.CommandLine;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what a command throws into a message and an exit code. Only a bug gets a stack trace. */
final class ErrorReporter implements IParameterExceptionHandler, IExecutionExceptionHandler {
    static final String OUT_OF_MEMORY =
            "Out of memory. Use a coarser mesh, or give Java more, as with SURFACEFLOW_JAVA_OPTS=-Xmx16g.";

    private final PrintWriter err;

    ErrorReporter(PrintWriter err) {
        this.err = err;
    }

    @Override
    public int handleParseException(ParameterException problem, String[] arguments) {
        err.println("surfaceflow: " + problem.getMessage());
        UnmatchedArgumentException.printSuggestions(problem, err);
        err.println("See '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.BAD_INPUT;
    }

    @Override
    public int handleExecutionException(Exception problem, CommandLine command, ParseResult parsed) {
        if (problem instanceof BadInputException || problem instanceof PluginException) {
            err.println("surfaceflow: " + problem.getMessage());
            return ExitCode.BAD_INPUT;
        }
        if (problem instanceof IOException) {
            err.println("surfaceflow: " + problem.getMessage());
            return ExitCode.STOPPED;
        }
        err.println("surfaceflow: this is a bug; please report it with the lines below.");
        problem.printStackTrace(err);
        return ExitCode.BUG;
    }

    int outOfMemory() {
        err.println("surfaceflow: " + OUT_OF_MEMORY);
        return ExitCode.STOPPED;
    }
}
