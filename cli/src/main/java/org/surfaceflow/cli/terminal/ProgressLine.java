package org.surfaceflow.cli.terminal;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.OptionalDouble;
import org.surfaceflow.simulation.Step;

/** A progress bar. It has no estimate of the time left, because adaptive steps grow by orders of magnitude. */
public final class ProgressLine implements AutoCloseable {
    /** Fits the smallest usual terminal, without the cost of asking for its size. */
    private static final int COLUMNS = 79;

    private static final int BAR_COLUMNS = 20;
    private static final long REDRAW_NANOS = 100_000_000;

    private final PrintWriter out;
    private final long begun = System.nanoTime();
    private long lastDrawn = begun - REDRAW_NANOS;

    public ProgressLine(PrintWriter out) {
        this.out = out;
    }

    public void show(Step step, OptionalDouble share) {
        double done = Math.min(1, share.orElse(0));
        if (done == 1 || System.nanoTime() - lastDrawn >= REDRAW_NANOS) {
            lastDrawn = System.nanoTime();
            int filled = (int) (BAR_COLUMNS * done);
            String bar = (int) (100 * done) + "% [" + "=".repeat(filled) + " ".repeat(BAR_COLUMNS - filled) + "] ";
            String state =
                    String.format(Locale.ROOT, "step %d t %.3e energy %.6g", step.number(), step.time(), step.energy());
            draw((share.isPresent() ? bar : "") + state + " (" + (lastDrawn - begun) / 1_000_000_000 + " s)");
        }
    }

    /** Makes room for the closing lines, if anything was drawn. */
    @Override
    public void close() {
        if (lastDrawn - begun >= 0) {
            draw("");
            out.append('\r').flush();
        }
    }

    private void draw(String text) {
        out.append('\r').append(text + " ".repeat(COLUMNS), 0, COLUMNS).flush();
    }
}
