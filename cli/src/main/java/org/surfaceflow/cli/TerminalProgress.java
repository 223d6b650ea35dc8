package org.surfaceflow.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.OptionalDouble;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.simulation.Step;

/** A progress bar. It has no estimate of the time left, because adaptive steps grow by orders of magnitude. */
final class TerminalProgress implements Progress {
    /** Fits the smallest usual terminal, without the cost of asking for its size. */
    private static final int COLUMNS = 79;

    private final PrintWriter out;
    private final Line line = new Line();
    private OptionalDouble endTime = OptionalDouble.empty();
    private @Nullable ProgressBar bar;

    private TerminalProgress(PrintWriter out) {
        this.out = out;
    }

    /** Returns the interface, so that verifying a caller does not load this class. */
    static Progress on(PrintWriter out) {
        return new TerminalProgress(out);
    }

    @Override
    public void begin(OptionalDouble end) {
        endTime = end;
        bar = new ProgressBarBuilder()
                .setInitialMax(end.isPresent() ? 100 : -1)
                .setStyle(ProgressBarStyle.ASCII)
                .hideEta()
                .continuousUpdate()
                .setUpdateIntervalMillis(100)
                .setConsumer(line)
                .build();
    }

    @Override
    public void show(Step step) {
        if (bar != null) {
            bar.stepTo(endTime.isPresent() ? (long) (100 * (step.time() / endTime.getAsDouble())) : step.number());
            bar.setExtraMessage(String.format(Locale.ROOT, "t %.3e energy %.6g", step.time(), step.energy()));
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            // The bar leaves its consumer open if it is closed before it was first drawn.
            line.close();
        }
    }

    /** Redraws one line, and wipes it at the end to make room for the closing line. */
    private final class Line implements ProgressBarConsumer {
        private boolean closed;

        @Override
        public int getMaxRenderedLength() {
            return COLUMNS;
        }

        @Override
        public synchronized void accept(String rendered) {
            if (!closed) {
                out.append('\r').append(rendered).flush();
            }
        }

        @Override
        public synchronized void close() {
            accept(" ".repeat(COLUMNS) + "\r");
            closed = true;
        }
    }
}
