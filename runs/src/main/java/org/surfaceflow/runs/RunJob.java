package org.surfaceflow.runs;

import static org.surfaceflow.runs.input.BadInputException.checking;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.runs.folder.FinalFiles;
import org.surfaceflow.runs.folder.FrameSeries;
import org.surfaceflow.runs.folder.HistoryWriter;
import org.surfaceflow.runs.folder.Note;
import org.surfaceflow.runs.folder.RunFiles;
import org.surfaceflow.runs.folder.StoppedException;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Run;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

/** Takes one simulation to its end and fills its folder. However it ends, the last good surface is written. */
final class RunJob implements AutoCloseable {
    private final RunFiles files;
    private final RunFolder.Options options;
    private final Map<String, String> notes;
    private final Run run;
    /** The steps that the run has announced, and that are not yet recorded. */
    private final List<Step> unrecorded = new ArrayList<>();

    private boolean stopped;
    private boolean threadWasInterrupted;
    private int warningsPassedOn;

    /** Starts the simulation, which may refuse its settings, and touches no file. The notes go into each checkpoint. */
    RunJob(RunFiles files, RunFolder.Options options, Map<String, String> notes, Simulation simulation, End end) {
        this.files = files;
        this.options = options;
        this.notes = notes;
        options.noteIn(notes);
        // Starting can take long, and a handler of signals waits for the files only once it has been asked.
        stopped = options.stop.getAsBoolean();
        run = checking(() -> simulation.observe(this::announced).start(end));
        cancelIfAsked();
    }

    Result soFar() {
        return run.result();
    }

    private void announced(Step step) {
        unrecorded.add(step);
        options.progress.accept(step, run.progress());
    }

    /** An interrupted thread cannot write to a file channel, so its flag is put aside until the files are written. */
    private void cancelIfAsked() {
        threadWasInterrupted |= Thread.interrupted();
        stopped |= options.stop.getAsBoolean();
        if (stopped || threadWasInterrupted) {
            run.cancel();
        }
    }

    /** The caller holds the folder's lock. */
    Result finish() throws IOException {
        IOException stop;
        int frameCount = Integer.parseInt(Note.FRAMES.in(notes));
        Files.deleteIfExists(files.summary);
        try (FrameSeries frames =
                        new FrameSeries(files.path, frameCount, notes, options.threadCount() > 1, options.warnings);
                HistoryWriter history = new HistoryWriter(files.history, notes, options.warnings)) {
            try {
                stepToTheEnd(history, frames);
                return writeFinalFiles(history, frames);
            } catch (IOException | UncheckedIOException e) {
                stop = salvage(writeFault(e), e);
            } catch (OutOfMemoryError e) {
                stop = salvage(StoppedException.OUT_OF_MEMORY + " With more memory, " + files.howToGoOn(), e);
            } catch (RuntimeException bug) {
                salvage("Stopped by a bug: " + bug, bug);
                throw bug;
            }
        } catch (IOException e) {
            stop = new IOException(writeFault(e), e);
        }
        throw stop;
    }

    private void stepToTheEnd(HistoryWriter history, FrameSeries frames) throws IOException {
        double checkpointSeconds = Double.parseDouble(Note.CHECKPOINT_SECONDS.in(notes));
        passOnWarnings();
        long lastCheckpoint = checkpoint(history, frames);
        for (boolean more = true; more; ) {
            more = run.step();
            cancelIfAsked();
            for (Step step : unrecorded) {
                history.append(step);
                frames.offer(step);
            }
            unrecorded.clear();
            passOnWarnings();
            if (!more || System.nanoTime() - lastCheckpoint >= 1e9 * checkpointSeconds) {
                lastCheckpoint = checkpoint(history, frames);
            }
        }
    }

    private void passOnWarnings() {
        List<String> warnings = run.result().warnings();
        warnings.subList(warningsPassedOn, warnings.size()).forEach(options.warnings);
        warningsPassedOn = warnings.size();
    }

    /** Notes how far each file has come, so that resuming can take it back there. Returns the clock's time. */
    private long checkpoint(HistoryWriter history, FrameSeries frames) throws IOException {
        history.syncInto(notes);
        frames.syncInto(notes);
        files.checkpoints.save(run.checkpoint().withNotes(notes));
        return System.nanoTime();
    }

    /** The summary comes last, so that a folder which has one is complete. */
    private Result writeFinalFiles(HistoryWriter history, FrameSeries frames) throws IOException {
        Result result = run.result();
        FinalFiles last = new FinalFiles(files, notes, result, options.warnings);
        Surface surface = last.writeMesh();
        frames.finish(result.last());
        last.writeReport(history.rows(), frames);
        last.writeSummary(result.status(), result.message(), surface);
        return result;
    }

    /** Keeps the last good surface, and the reason, of a run that a fault outside its simulation has stopped. */
    private IOException salvage(String reason, Throwable fault) {
        FinalFiles last = new FinalFiles(files, notes, run.result(), options.warnings);
        try {
            last.writeSummary(Status.FAILED, reason, last.writeMesh());
            return new StoppedException(reason, fault, last.result());
        } catch (IOException again) {
            fault.addSuppressed(again);
            return new IOException(reason, fault);
        }
    }

    /** The system's words for a full disk are in its own language, so the advice must suit any fault. */
    private String writeFault(Exception fault) {
        return "Stopped: " + fault.getMessage() + ". Make room on the disk, or mend what else is wrong, and "
                + files.howToGoOn();
    }

    @Override
    public void close() {
        run.close();
        if (threadWasInterrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
