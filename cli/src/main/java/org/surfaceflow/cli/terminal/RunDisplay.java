package org.surfaceflow.cli.terminal;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.surfaceflow.runs.Batch;
import org.surfaceflow.runs.RunFolder;
import org.surfaceflow.runs.Summary;
import org.surfaceflow.runs.folder.BatchFiles;
import org.surfaceflow.runs.folder.HistoryWriter;
import org.surfaceflow.runs.folder.RunFiles;
import org.surfaceflow.runs.folder.StoppedException;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

/** Shows a run or a batch as it goes, lets a signal stop it, and says how it ended. */
public record RunDisplay(Streams streams, boolean quiet) {
    private static final int MOST_EVENTS = 5;

    /** Starts or resumes the run in a folder. */
    public interface Work {
        Result in(RunFolder folder) throws IOException;
    }

    /** Returns the exit code. */
    public int showRun(RunFolder folder, Work work) throws IOException {
        try (StopSignal signal = new StopSignal()) {
            RunFolder shown = connect(folder, signal);
            RunFiles files = new RunFiles(folder.path());
            Result result;
            try (ProgressLine line = streams.terminal() && !quiet ? new ProgressLine(streams.out()) : null) {
                shown = quiet ? shown : shown.onRepair(streams::repaired);
                result = work.in(line == null ? shown : shown.onProgress(line::show));
            } catch (StoppedException e) {
                return close(Status.FAILED, String.valueOf(e.getMessage()), e.result, files);
            }
            return close(result.status(), result.message(), result, files);
        }
    }

    /** Returns the exit code. */
    public int showBatch(RunFolder parent, Function<RunFolder, Batch> batchIn, List<String> inputs) throws IOException {
        try (StopSignal signal = new StopSignal()) {
            Batch batch = batchIn.apply(connect(parent, signal)).onEnd(this::ended);
            Collection<Summary> runs = batch.run(inputs).values();
            long good = runs.stream().filter(run -> run.status().isSuccess()).count();
            if (!quiet) {
                streams.out()
                        .println(
                                good + " of " + runs.size() + " runs came to their end. The table is " + batch.table());
                batch.chart().ifPresent(page -> streams.out().println("The charts are in " + page));
            }
            if (signal.received()) {
                streams.complain("Interrupted. To go on, give the same command again, without --force.");
            }
            return good == runs.size() ? ExitCode.SUCCESS : ExitCode.STOPPED;
        }
    }

    private RunFolder connect(RunFolder folder, StopSignal signal) {
        return folder.stopWhen(signal::received)
                .onWarning(warning -> streams.complain("warning: " + OptionHints.addTo(warning)));
    }

    private void ended(String input, Summary summary, boolean skipped) {
        if (!summary.status().isSuccess()) {
            streams.complain(BatchFiles.naming(input, OptionHints.addTo(summary.message())));
        } else if (!quiet) {
            streams.out().println(input + ": " + summary.status().label() + (skipped ? " (from before)" : ""));
        }
    }

    /** Prints the closing lines, and returns the exit code. */
    private int close(Status status, String message, Result result, RunFiles folder) {
        Step last = result.last();
        List<String> lines = new ArrayList<>();
        result.events().stream().limit(MOST_EVENTS).forEach(event -> lines.add("Event: " + event));
        if (result.events().size() > MOST_EVENTS) {
            lines.add("All " + result.events().size() + " events are in summary.json.");
        }
        lines.add(OptionHints.addTo(message));
        int meshChanges = HistoryWriter.meshChanges(folder.history);
        if (meshChanges > 0) {
            lines.add("The mesh was changed " + (meshChanges == 1 ? "once" : meshChanges + " times") + ", so its "
                    + last.vertexCount() + " vertices are not numbered as the input's.");
        }
        String where = status.isSuccess() ? "Results are in " : "The last good surface is in ";
        lines.add(last.number() + (last.number() == 1 ? " step" : " steps")
                + " in " + rounded(result.steppingSeconds(), 2) + " s"
                + "; area " + rounded(result.initialArea(), 6) + " -> " + rounded(last.area(), 6)
                + ", volume " + rounded(result.initialVolume(), 6) + " -> " + rounded(last.volume(), 6)
                + ", sigma_max " + rounded(last.sigmaMax(), 3) + ". " + where + folder.path);
        if (status == Status.INTERRUPTED) {
            lines.add(OptionHints.addTo("You can " + folder.howToGoOn()));
        }
        String text = String.join(System.lineSeparator(), lines);
        if (!status.isSuccess()) {
            streams.complain(text);
        } else if (!quiet) {
            streams.out().println(text);
        }
        return status.isSuccess() ? ExitCode.SUCCESS : ExitCode.STOPPED;
    }

    private static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        double shortened = new BigDecimal(value).round(new MathContext(digits)).doubleValue();
        return Double.toString(shortened).replaceFirst("\\.0$", "");
    }
}
