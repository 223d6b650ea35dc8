package org.surfaceflow.runs.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.runs.input.BadInputException;
import org.surfaceflow.runs.input.PluginFolders;
import org.surfaceflow.simulation.Checkpoint;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Plugins;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Run;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Step;

/** Takes one simulation to its end and fills its folder. However it ends, the last good surface is written. */
public final class RunJob {
    public static final String OUT_OF_MEMORY = "Out of memory. Use a coarser mesh, or a larger heap.";

    private final RunFiles files;
    private final Options options;
    /** The steps that the run has announced, and that are not yet recorded. */
    private final List<Step> unrecorded = new ArrayList<>();

    private boolean threadWasInterrupted;
    private int warningsPassedOn;

    public RunJob(RunFiles files, Options options) {
        this.files = files;
        this.options = options;
    }

    /** Starts a new run, which must not replace these input files. */
    public Result begin(Simulation simulation, End end, Origin origin, List<Path> inputs) throws IOException {
        try (Run run = start(simulation, end)) {
            // Only now that every setting has been accepted may an earlier run go.
            FolderLock lock = files.claim(origin.format(), inputs, options);
            try (lock) {
                return execute(run, origin, Map.of());
            }
        } finally {
            restoreInterrupt();
        }
    }

    /** Goes on from the last checkpoint, to its own end or another, unless a check of its fingerprint throws. */
    public Result resume(@Nullable End end, Consumer<String> checkFingerprint) throws IOException {
        files.checkpoints().requireAny();
        FolderLock lock = FolderLock.acquire(files.path(), options::warn);
        try (lock) {
            Checkpoint checkpoint = files.checkpoints().load(options::warn);
            Origin origin = new Origin(checkpoint.notes());
            checkFingerprint.accept(origin.fingerprint());
            Simulation saved = BadInputException.checking(() -> Simulation.resume(checkpoint));
            Simulation simulation = options.applyTo(options.plugins == null ? saved.plugins(pluginsOf(origin)) : saved);
            try (Run run = start(options.whenResumed.apply(simulation), end == null ? checkpoint.end() : end)) {
                files.removeDrafts();
                return execute(run, origin, checkpoint.notes());
            }
        } finally {
            restoreInterrupt();
        }
    }

    /** The run may not need a folder that is gone, so that is no reason to refuse it. */
    private Plugins pluginsOf(Origin origin) {
        List<Path> found = new ArrayList<>();
        for (String folder : origin.pluginFolders()) {
            if (Files.isDirectory(Path.of(folder))) {
                found.add(Path.of(folder));
            } else {
                options.warn("the run's plugin folder " + folder + " is missing; name the folder's new place");
            }
        }
        return PluginFolders.load(found);
    }

    private Run start(Simulation simulation, End end) {
        Run run = BadInputException.checking(
                () -> simulation.observe(unrecorded::add).start(end));
        cancelIfAsked(run);
        return run;
    }

    /** An interrupted thread cannot write to a file channel, so its flag is put aside until the files are written. */
    private void cancelIfAsked(Run run) {
        threadWasInterrupted |= Thread.interrupted();
        if (options.stop.getAsBoolean() || threadWasInterrupted) {
            run.cancel();
        }
    }

    private void restoreInterrupt() {
        if (threadWasInterrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private Result execute(Run run, Origin before, Map<String, String> notes) throws IOException {
        Origin origin = before.with(options);
        try (RunRecorder recorder = new RunRecorder(files, origin, notes, options)) {
            try {
                stepToTheEnd(run, recorder, origin.checkpointSeconds());
                recorder.finish(run.result());
                return run.result();
            } catch (IOException | UncheckedIOException e) {
                recorder.salvage(run.result(), writeFault(e), e);
                throw e;
            } catch (OutOfMemoryError e) {
                recorder.salvage(run.result(), OUT_OF_MEMORY + " With more memory, " + files.howToGoOn(), e);
                throw e;
            } catch (RuntimeException bug) {
                recorder.salvage(run.result(), "Stopped by a bug: " + bug, bug);
                throw bug;
            }
        } catch (IOException | UncheckedIOException e) {
            throw new IOException(writeFault(e), e);
        }
    }

    /** The system's words for a full disk are in its own language, so the advice must suit any fault. */
    private String writeFault(Exception fault) {
        return "Stopped: " + fault.getMessage() + ". Make room on the disk, or mend what else is wrong, and "
                + files.howToGoOn();
    }

    private void stepToTheEnd(Run run, RunRecorder recorder, double checkpointSeconds) throws IOException {
        passOnWarnings(run);
        recorder.checkpoint(run);
        long lastCheckpoint = System.nanoTime();
        for (boolean more = true; more; ) {
            more = run.step();
            cancelIfAsked(run);
            for (Step step : unrecorded) {
                recorder.record(step);
                OptionalDouble end = run.endTime();
                options.progress.accept(
                        step, end.isPresent() ? OptionalDouble.of(step.time() / end.getAsDouble()) : end);
            }
            unrecorded.clear();
            passOnWarnings(run);
            if (!more || System.nanoTime() - lastCheckpoint >= 1e9 * checkpointSeconds) {
                recorder.checkpoint(run);
                lastCheckpoint = System.nanoTime();
            }
        }
    }

    private void passOnWarnings(Run run) {
        List<String> warnings = run.result().warnings();
        warnings.subList(warningsPassedOn, warnings.size()).forEach(options::warn);
        warningsPassedOn = warnings.size();
    }
}
