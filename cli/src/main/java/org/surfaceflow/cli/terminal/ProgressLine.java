package org.surfaceflow.cli.terminal;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.OptionalDouble;
import org.surfaceflow.simulation.Step;

/** A progress bar. It has no estimate of the time left, because adaptive steps grow by orders of magnitude. */
final class ProgressLine {
    /** Fits the smallest usual terminal, without the cost of asking for its size. */
    private static final int COLUMNS = 79;

    private static final int BAR_COLUMNS = 25;
    private static final long REDRAW_NANOS = 100_000_000;

    private final PrintWriter out;
    private long lastDrawn = System.nanoTime() - REDRAW_NANOS;

    ProgressLine(PrintWriter out) {
        this.out = out;
    }

    void show(Step step, OptionalDouble share) {
        double done = Math.min(1, share.orElse(0));
        if (done == 1 || System.nanoTime() - lastDrawn >= REDRAW_NANOS) {
            lastDrawn = System.nanoTime();
            int filled = (int) (BAR_COLUMNS * done);
            String bar = (int) (100 * done) + "% [" + "=".repeat(filled) + " ".repeat(BAR_COLUMNS - filled) + "] ";
            String state =
                    String.format(Locale.ROOT, "step %d t %.3e energy %.6g", step.number(), step.time(), step.energy());
            draw(share.isPresent() ? bar + state : state);
        }
    }

    /** Makes room for the closing lines. */
    void wipe() {
        draw("");
        out.append('\r').flush();
    }

    private void draw(String text) {
        out.append('\r').append(text + " ".repeat(COLUMNS), 0, COLUMNS).flush();
    }
}
