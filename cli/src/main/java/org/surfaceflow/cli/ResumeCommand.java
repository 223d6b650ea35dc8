package org.surfaceflow.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.simulation.Checkpoint;
import org.surfaceflow.simulation.Simulation;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "resume",
        sortOptions = false,
        separator = " ",
        description = "Continues an interrupted run, or extends a finished one.",
        footerHeading = "%nExamples:%n",
        footer = {"  surfaceflow resume out/box", "  surfaceflow resume out/box --time 2"})
final class ResumeCommand implements Callable<Integer> {
    private final Streams streams;

    @Parameters(paramLabel = "DIR", description = "The run's folder.")
    Path directory = Path.of("");

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
    @Nullable
    Integer threads;

    @Option(names = "--checkpoint-seconds", paramLabel = "S", description = "Default: as before.")
    @Nullable
    Double checkpointSeconds;

    @Option(names = "--quiet", description = "Print nothing unless something goes wrong.")
    boolean quiet;

    @Mixin
    final PluginOption plugins = new PluginOption();

    @Mixin
    final HelpOption help = new HelpOption();

    @ArgGroup(validate = false, heading = "%nA new end, counted from the run's start (default: the old one):%n")
    EndOptions endOptions = new EndOptions();

    ResumeCommand(Streams streams) {
        this.streams = streams;
    }

    @Override
    public Integer call() throws IOException {
        CheckpointStore store = new CheckpointStore(directory);
        if (store.isEmpty()) {
            throw new BadInputException("there is no checkpoint in " + directory + "; start a run with 'run'");
        }
        FolderLock lock = FolderLock.acquire(directory, streams::warn);
        try (lock;
                StopSignal signal = StopSignal.listen()) {
            Checkpoint checkpoint = store.load(streams::warn);
            Origin before = Origin.fromNotes(checkpoint.notes());
            Origin origin = before.with(
                    plugins.folders.isEmpty() ? before.pluginFolders() : plugins.folders,
                    checkpointSeconds == null ? before.checkpointSeconds() : RunCommand.interval(checkpointSeconds));
            if (plugins.folders.isEmpty()) {
                plugins.folders = stillThere(before.pluginFolders());
            }
            RunJob job = new RunJob(
                    simulation(checkpoint),
                    endOptions.isGiven() ? endOptions.end() : checkpoint.end(),
                    origin,
                    new RunFolder(directory, origin.format(), List.of(), false, store),
                    threads == null || threads > 1,
                    streams::warn);
            Outcome outcome = job.resume(checkpoint.notes(), streams.progress(quiet), signal);
            return ClosingLine.print(outcome, job.folder(), streams, quiet);
        }
    }

    /** The run may not need a folder that is gone, so that is no reason to refuse it. */
    private List<Path> stillThere(List<Path> pluginFolders) {
        List<Path> found = new ArrayList<>();
        for (Path folder : pluginFolders) {
            if (Files.isDirectory(folder)) {
                found.add(folder);
            } else {
                streams.warn("the run's plugin folder " + folder + " is missing; name its new place with --plugins");
            }
        }
        return found;
    }

    private Simulation simulation(Checkpoint checkpoint) {
        try {
            Simulation simulation = Simulation.resume(checkpoint).plugins(plugins.load());
            return threads == null ? simulation : simulation.threads(threads);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(e);
        }
    }
}
