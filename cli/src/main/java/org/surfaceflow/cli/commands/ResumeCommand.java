package org.surfaceflow.cli.commands;

import static org.surfaceflow.cli.options.OptionValues.set;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.cli.options.EndOptions;
import org.surfaceflow.cli.options.ParameterOption;
import org.surfaceflow.cli.options.PluginOption;
import org.surfaceflow.cli.terminal.RunDisplay;
import org.surfaceflow.runs.RunFolder;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "resume",
        description =
                "Continues an interrupted run, or extends a finished one. A parameter may get another value from here on.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  surfaceflow resume out/box",
            "  surfaceflow resume out/box --time 2",
            "  surfaceflow resume out/drop --param gravity=4"
        })
final class ResumeCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "The run's folder.")
    Path directory = Path.of("");

    @Mixin
    final ParameterOption parameters = new ParameterOption();

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
    private @Nullable Integer threads;

    @Option(names = "--checkpoint-seconds", paramLabel = "S", description = "Default: as before.")
    private @Nullable Double checkpointSeconds;

    @Option(names = "--quiet", description = "Print nothing unless something goes wrong.")
    boolean quiet;

    @Mixin
    final PluginOption plugins = new PluginOption();

    @ArgGroup(validate = false, heading = "%nA new end, counted from the run's start (default: the old one):%n")
    EndOptions endOptions = new EndOptions();

    @Override
    public Integer call() throws IOException {
        RunFolder folder =
                set(RunFolder.at(directory).whenResumed(parameters::applyTo), "--threads", threads, RunFolder::threads);
        folder = set(folder, "--checkpoint-seconds", checkpointSeconds, RunFolder::checkpointSeconds);
        if (!plugins.folders.isEmpty()) {
            folder = folder.plugins(plugins.load(), plugins.folders);
        }
        return new RunDisplay(streams(), quiet)
                .showRun(folder, it -> endOptions.given() > 0 ? it.resume(endOptions.end()) : it.resume());
    }
}
