package org.surfaceflow.cli;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;

/** The {@code surfaceflow} command. */
public final class Main {
    private static final List<String> COMMANDS =
            List.of("run", "resume", "check", "convert", "converge", "compare", "reproduce", "flows", "solvers");

    private Main() {}

    /** Runs a command, and ends the process with its exit code. */
    public static void main(String[] arguments) {
        // picocli would otherwise load these classes at every start, for option types that we do not have.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        System.exit(execute(Streams.ofProcess(), arguments));
    }

    static int execute(Streams streams, String... arguments) {
        CommandLine commandLine = new CommandLine(new RootCommand());
        // Building a command's model takes tens of milliseconds, so the others are left out when one is named.
        boolean named = arguments.length > 0 && COMMANDS.contains(arguments[0]);
        for (String name : named ? List.of(arguments[0]) : COMMANDS) {
            commandLine.addSubcommand(command(name, streams));
        }
        ErrorReporter errors = new ErrorReporter(streams.err());
        commandLine
                .setOut(streams.out())
                .setErr(streams.err())
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(26)
                .setExecutionStrategy(Main::executeParsed)
                .setParameterExceptionHandler(errors)
                .setExecutionExceptionHandler(errors);
        try {
            return commandLine.execute(arguments);
        } catch (OutOfMemoryError e) {
            return errors.outOfMemory();
        } finally {
            streams.out().flush();
            streams.err().flush();
        }
    }

    /** Within a group of options, picocli lets a repeated one replace the first in silence. */
    private static int executeParsed(ParseResult parsed) {
        if (parsed.hasSubcommand()) {
            ParseResult command = parsed.subcommand();
            Set<OptionSpec> seen = new HashSet<>();
            for (OptionSpec option : command.matchedOptions()) {
                if (!seen.add(option) && !option.isMultiValue()) {
                    throw new ParameterException(
                            command.commandSpec().commandLine(), option.longestName() + " is given twice");
                }
            }
        }
        return new RunLast().execute(parsed);
    }

    private static CommandLine command(String name, Streams streams) {
        return switch (name) {
            case "run" -> RunCommand.create(streams);
            case "resume" -> new CommandLine(new ResumeCommand(streams));
            case "check" -> new CommandLine(new CheckCommand(streams.out()));
            case "convert" -> new CommandLine(new ConvertCommand(streams.out()));
            case "converge" -> new CommandLine(new ConvergeCommand(streams));
            case "compare" -> new CommandLine(new CompareCommand(streams.out()));
            case "reproduce" -> new CommandLine(new ReproduceCommand(streams.out()));
            case "flows" -> new CommandLine(new FlowsCommand(streams.out()));
            case "solvers" -> new CommandLine(new SolversCommand(streams.out()));
            default -> throw new AssertionError(name);
        };
    }
}
