package org.surfaceflow.cli.commands;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.surfaceflow.cli.terminal.ErrorReporter;
import org.surfaceflow.cli.terminal.Streams;
import org.surfaceflow.runs.folder.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;

/** Hands the arguments to the command that they name. Without one, it gives help and the version. */
@Command(
        name = "surfaceflow",
        mixinStandardHelpOptions = true,
        synopsisSubcommandLabel = "COMMAND",
        description = "Moves triangle surfaces by geometric flows.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  surfaceflow run shape:box --flow surface-diffusion --until-equilibrium --out out/box",
            "  surfaceflow smooth scan.ply smooth.ply --length 4",
            "  surfaceflow run --help"
        })
public final class RootCommand {
    private static final List<String> COMMANDS = List.of(
            "run", "resume", "smooth", "check", "convert", "converge", "compare", "reproduce", "flows", "solvers");

    private RootCommand() {}

    /** Runs a command line, and returns its exit code. */
    public static int execute(Streams streams, String... arguments) {
        CommandLine commandLine = new CommandLine(new RootCommand());
        // Building a command's model takes tens of milliseconds, so the others are left out when one is named.
        boolean named = arguments.length > 0 && COMMANDS.contains(arguments[0]);
        for (String name : named ? List.of(arguments[0]) : COMMANDS) {
            commandLine.addSubcommand(((Subcommand) command(name)).parser(streams));
        }
        if (!named) {
            commandLine.getCommandSpec().version("surfaceflow " + Version.number());
        }
        ErrorReporter errors = new ErrorReporter(streams);
        commandLine
                .setOut(streams.out())
                .setErr(streams.err())
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(26)
                .setExecutionStrategy(RootCommand::executeParsed)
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

    /** With a narrower return type, the JVM would load every command in order to verify this method. */
    private static Object command(String name) {
        return switch (name) {
            case "run" -> new RunCommand();
            case "resume" -> new ResumeCommand();
            case "smooth" -> new SmoothCommand();
            case "check" -> new CheckCommand();
            case "convert" -> new ConvertCommand();
            case "converge" -> new ConvergeCommand();
            case "compare" -> new CompareCommand();
            case "reproduce" -> new ReproduceCommand();
            case "flows" -> new PluginListing.Flows();
            case "solvers" -> new PluginListing.Solvers();
            default -> throw new AssertionError(name);
        };
    }
}
