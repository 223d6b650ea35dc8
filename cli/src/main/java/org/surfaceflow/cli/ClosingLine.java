package org.surfaceflow.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

/** What the user is told when a run has ended. */
final class ClosingLine {
    private static final int MOST_EVENTS = 5;

    private ClosingLine() {}

    /** Prints the lines where they belong, and returns the exit code. */
    static int print(Outcome outcome, RunFolder folder, Streams streams, boolean quiet) {
        String text = String.join(System.lineSeparator(), lines(outcome, folder));
        if (!outcome.status().isSuccess()) {
            streams.err().println("surfaceflow: " + text);
            return ExitCode.STOPPED;
        }
        if (!quiet) {
            streams.out().println(text);
        }
        return ExitCode.SUCCESS;
    }

    private static List<String> lines(Outcome outcome, RunFolder folder) {
        Result result = outcome.result();
        Step last = result.last();
        List<String> lines = new ArrayList<>();
        result.events().stream().limit(MOST_EVENTS).forEach(event -> lines.add("Event: " + event));
        if (result.events().size() > MOST_EVENTS) {
            lines.add("All " + result.events().size() + " events are in " + RunFolder.SUMMARY + ".");
        }
        lines.add(outcome.message());
        if (outcome.meshChanges() > 0) {
            lines.add("The mesh was changed " + (outcome.meshChanges() == 1 ? "once" : outcome.meshChanges() + " times")
                    + ", so its " + last.vertexCount() + " vertices are not numbered as the input's.");
        }
        String where = outcome.status().isSuccess() ? "Results are in " : "The last good surface is in ";
        lines.add(last.number() + (last.number() == 1 ? " step" : " steps")
                + " in " + rounded(result.steppingSeconds(), 2) + " s"
                + "; area " + rounded(result.initialArea(), 6) + " -> " + rounded(last.area(), 6)
                + ", volume " + rounded(result.initialVolume(), 6) + " -> " + rounded(last.volume(), 6)
                + ", sigma_max " + rounded(last.sigmaMax(), 3) + ". " + where + folder.path());
        if (outcome.status() == Status.INTERRUPTED) {
            lines.add("You can " + folder.howToGoOn());
        }
        return lines;
    }

    private static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        double shortened = new BigDecimal(value).round(new MathContext(digits)).doubleValue();
        return Double.toString(shortened).replaceFirst("\\.0$", "");
    }
}
