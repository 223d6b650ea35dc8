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
        try (StopSignal signal = StopSignal.listen()) {
            RunFolder shown = connect(folder, signal);
            Result result = quiet ? work.in(shown) : withProgress(shown.onRepair(streams::repaired), work);
            boolean success = result.status().isSuccess();
            if (!success) {
                streams.complain(closingLines(result, folder));
            } else if (!quiet) {
                streams.out().println(closingLines(result, folder));
            }
            return success ? ExitCode.SUCCESS : ExitCode.STOPPED;
        }
    }

    /** Returns the exit code. */
    public int showBatch(RunFolder parent, Function<RunFolder, Batch> batchIn, List<String> inputs) throws IOException {
        try (StopSignal signal = StopSignal.listen()) {
            Batch batch = batchIn.apply(connect(parent, signal)).onEnd(this::ended);
            Collection<Summary> runs = batch.run(inputs).values();
            long good = runs.stream().filter(run -> run.status().isSuccess()).count();
            if (!quiet) {
                streams.out()
                        .println(
                                good + " of " + runs.size() + " runs came to their end. The table is " + batch.table());
            }
            if (signal.received()) {
                streams.complain("Interrupted. To go on, give the same command again, without --force.");
            }
            return good == runs.size() ? ExitCode.SUCCESS : ExitCode.STOPPED;
        }
    }

    private RunFolder connect(RunFolder folder, StopSignal signal) {
        return folder.stopWhen(signal::received)
                .reword(OptionHints::addTo)
                .onWarning(warning -> streams.complain("warning: " + warning));
    }

    private Result withProgress(RunFolder folder, Work work) throws IOException {
        if (!streams.terminal()) {
            return work.in(folder);
        }
        ProgressLine line = new ProgressLine(streams.out());
        try {
            return work.in(folder.onProgress(line::show));
        } finally {
            line.wipe();
        }
    }

    private void ended(String input, Summary summary, boolean skipped) {
        if (!summary.status().isSuccess()) {
            streams.complain(input + ": " + summary.message());
        } else if (!quiet) {
            streams.out().println(input + ": " + summary.status().label() + (skipped ? " (from before)" : ""));
        }
    }

    private static String closingLines(Result result, RunFolder folder) {
        Step last = result.last();
        List<String> lines = new ArrayList<>();
        result.events().stream().limit(MOST_EVENTS).forEach(event -> lines.add("Event: " + event));
        if (result.events().size() > MOST_EVENTS) {
            lines.add("All " + result.events().size() + " events are in summary.json.");
        }
        lines.add(OptionHints.addTo(result.message()));
        int meshChanges = folder.summary()
                .map(summary -> (int) summary.number("meshChanges"))
                .orElse(0);
        if (meshChanges > 0) {
            lines.add("The mesh was changed " + (meshChanges == 1 ? "once" : meshChanges + " times") + ", so its "
                    + last.vertexCount() + " vertices are not numbered as the input's.");
        }
        String where = result.status().isSuccess() ? "Results are in " : "The last good surface is in ";
        lines.add(last.number() + (last.number() == 1 ? " step" : " steps")
                + " in " + rounded(result.steppingSeconds(), 2) + " s"
                + "; area " + rounded(result.initialArea(), 6) + " -> " + rounded(last.area(), 6)
                + ", volume " + rounded(result.initialVolume(), 6) + " -> " + rounded(last.volume(), 6)
                + ", sigma_max " + rounded(last.sigmaMax(), 3) + ". " + where + folder.path());
        if (result.status() == Status.INTERRUPTED) {
            lines.add("You can " + OptionHints.resumeCommand(folder.path().toString()));
        }
        return String.join(System.lineSeparator(), lines);
    }

    private static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        double shortened = new BigDecimal(value).round(new MathContext(digits)).doubleValue();
        return Double.toString(shortened).replaceFirst("\\.0$", "");
    }
}
