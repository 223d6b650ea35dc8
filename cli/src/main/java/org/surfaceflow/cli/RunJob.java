package org.surfaceflow.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Run;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

/** Takes one simulation to its end and fills its folder. However it ends, the last good surface is written. */
record RunJob(
        Simulation simulation, End end, Origin origin, RunFolder folder, boolean threaded, Consumer<String> warn) {
    /** Starts a new run. */
    Outcome begin(Progress progress, StopSignal signal) throws IOException {
        List<Step> news = new ArrayList<>();
        try (Run run = start(news)) {
            // Only now that every setting has been accepted may an earlier run go.
            FolderLock lock = folder.claim(warn);
            try (lock) {
                return execute(run, news, Map.of(), progress, signal);
            }
        }
    }

    /** Goes on from a checkpoint with these notes, in a folder that the caller has locked. */
    Outcome resume(Map<String, String> notes, Progress progress, StopSignal signal) throws IOException {
        List<Step> news = new ArrayList<>();
        try (Run run = start(news)) {
            folder.removeDrafts();
            return execute(run, news, notes, progress, signal);
        }
    }

    private Run start(List<Step> news) {
        try {
            return simulation.observe(news::add).start(end);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(e);
        }
    }

    private Outcome execute(Run run, List<Step> news, Map<String, String> notes, Progress progress, StopSignal signal)
            throws IOException {
        try (RunRecorder recorder = recorder(notes)) {
            String fault;
            try {
                try (progress) {
                    progress.begin(run.endTime());
                    stepToTheEnd(run, news, recorder, progress, signal);
                }
                Outcome outcome = Outcome.of(run.result(), recorder.meshChanges());
                recorder.saveResults(outcome, true);
                return outcome;
            } catch (IOException | UncheckedIOException e) {
                fault = writeFault(e);
            } catch (OutOfMemoryError e) {
                fault = ErrorReporter.OUT_OF_MEMORY + " With more memory, " + folder.howToGoOn();
            } catch (RuntimeException bug) {
                recorder.saveResults(failure("Stopped by a bug: " + bug, run, recorder), false);
                throw bug;
            }
            return salvage(recorder, run, fault);
        }
    }

    private RunRecorder recorder(Map<String, String> notes) throws IOException {
        try {
            return new RunRecorder(folder, origin, notes, threaded, warn);
        } catch (IOException e) {
            throw new IOException(writeFault(e), e);
        }
    }

    /** The system's words for a full disk are in its own language, so the advice must suit any fault. */
    private String writeFault(Exception fault) {
        return "Stopped: " + fault.getMessage() + ". Make room on the disk, or mend what else is wrong, and "
                + folder.howToGoOn();
    }

    private static Outcome failure(String message, Run run, RunRecorder recorder) {
        return new Outcome(Status.FAILED, message, run.result(), recorder.meshChanges());
    }

    private void stepToTheEnd(Run run, List<Step> news, RunRecorder recorder, Progress progress, StopSignal signal)
            throws IOException {
        int warned = warnFrom(0, run);
        recorder.checkpoint(run);
        long lastCheckpoint = System.nanoTime();
        for (boolean more = true; more; ) {
            if (signal.received()) {
                run.cancel();
            }
            more = run.step();
            for (Step step : news) {
                recorder.record(step);
                progress.show(step);
            }
            warned = warnFrom(warned, run);
            news.clear();
            if (!more || System.nanoTime() - lastCheckpoint >= 1e9 * origin.checkpointSeconds()) {
                recorder.checkpoint(run);
                lastCheckpoint = System.nanoTime();
            }
        }
    }

    /** Passes on the run's warnings from an index, and returns how many it has. */
    private int warnFrom(int first, Run run) {
        List<String> warnings = run.result().warnings();
        warnings.subList(first, warnings.size()).forEach(warning -> warn.accept(OptionHints.addTo(warning)));
        return warnings.size();
    }

    private Outcome salvage(RunRecorder recorder, Run run, String message) throws IOException {
        Outcome outcome = failure(message, run, recorder);
        try {
            recorder.saveResults(outcome, false);
            return outcome;
        } catch (IOException again) {
            throw new IOException(message, again);
        }
    }
}
