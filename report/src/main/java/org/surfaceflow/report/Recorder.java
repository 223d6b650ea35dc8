package org.surfaceflow.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Step;

/**
 * Observes one run, and keeps its history and about 50 evenly spaced steps for a report.
 *
 * <pre>{@code
 * Recorder recorder = new Recorder();
 * Result result = simulation.observe(recorder).run(End.equilibrium());
 * recorder.report(result).writeTo(Path.of("report.html"));
 * }</pre>
 */
public final class Recorder implements Consumer<Step> {
    private static final int MOST_FRAMES = 64;

    private final List<Report.Row> rows = new ArrayList<>();
    private final Map<Integer, Step> kept = new TreeMap<>();
    private int stride = 1;
    private @Nullable Step latest;

    /** Creates a recorder that has seen nothing. */
    public Recorder() {}

    @Override
    public void accept(Step step) {
        if (latest != null && step.kind() == Step.Kind.START) {
            throw new IllegalStateException("a recorder observes one run; make a new one for the next");
        }
        int row = rows.size();
        if (row % stride == 0) {
            if (kept.size() == MOST_FRAMES) {
                stride *= 2;
                kept.keySet().removeIf(earlier -> earlier % stride != 0);
            }
            kept.put(row, step);
        }
        rows.add(Report.Row.of(step));
        latest = step;
    }

    /** Returns the report of what has been observed, which ends with the latest step. */
    public Report report(Result result) {
        if (latest == null) {
            throw new IllegalStateException("the recorder has seen no step; pass it to Simulation.observe");
        }
        Report report = Report.of(result).history(rows);
        kept.values().forEach(report::frame);
        return kept.containsKey(rows.size() - 1) ? report : report.frame(latest);
    }
}
