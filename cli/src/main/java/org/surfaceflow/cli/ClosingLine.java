package org.surfaceflow.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Step;

/** What the user is told when a run has ended. */
final class ClosingLine {
    private ClosingLine() {}

    /** Prints the line where it belongs, and returns the exit code. */
    static int print(Outcome outcome, Path folder, Streams streams, boolean quiet) {
        if (!outcome.status().isSuccess()) {
            streams.err().println("surfaceflow: " + of(outcome, folder));
            return ExitCode.STOPPED;
        }
        if (!quiet) {
            streams.out().println(of(outcome, folder));
        }
        return ExitCode.SUCCESS;
    }

    static String of(Outcome outcome, Path folder) {
        Result result = outcome.result();
        Step last = result.last();
        String where = outcome.status().isSuccess() ? "Results are in " : "The last good surface is in ";
        String events = result.events().stream()
                .limit(5)
                .map(event -> "Event: " + event + System.lineSeparator())
                .collect(Collectors.joining());
        return events + outcome.message() + System.lineSeparator()
                + last.number() + (last.number() == 1 ? " step" : " steps")
                + " in " + rounded(result.steppingSeconds(), 2) + " s"
                + "; area " + rounded(result.initialArea(), 6) + " -> " + rounded(last.area(), 6)
                + ", volume " + rounded(result.initialVolume(), 6) + " -> " + rounded(last.volume(), 6)
                + ", sigma_max " + rounded(last.sigmaMax(), 3) + ". " + where + folder;
    }

    private static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        double shortened = new BigDecimal(value).round(new MathContext(digits)).doubleValue();
        return Double.toString(shortened).replaceFirst("\\.0$", "");
    }
}
