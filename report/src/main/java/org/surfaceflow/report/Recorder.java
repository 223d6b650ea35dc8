package org.surfaceflow.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.report.page.FrameSpacing;
import org.surfaceflow.simulation.Body;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Step;

/**
 * Observes one run, and keeps its history and about 50 frames for a report, or those at the run's frame times.
 *
 * <pre>{@code
 * Recorder recorder = new Recorder();
 * Result result = simulation.observe(recorder).run(End.equilibrium());
 * recorder.report(result).writeTo(Path.of("report.html"));
 * }</pre>
 */
public final class Recorder implements Consumer<Step> {
    private static final int FRAMES = 50;

    private final List<Report.Row> rows = new ArrayList<>();
    private List<Step> kept = new ArrayList<>();
    private boolean hasFrameTimes;
    private @Nullable Step latest;

    /** Creates a recorder that has seen nothing. */
    public Recorder() {}

    @Override
    public void accept(Step step) {
        if (latest != null && step.kind() == Step.Kind.START) {
            throw new IllegalStateException("a recorder observes one run; make a new one for the next");
        }
        hasFrameTimes |= step.isAtFrameTime();
        if (latest == null || (FrameSpacing.isNewTime(step) && hasFrameTimes == step.isAtFrameTime())) {
            kept.add(step);
            kept = hasFrameTimes ? kept : FrameSpacing.thinned(kept, Step::distanceMoved, step, FRAMES);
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
        Stream.concat(kept.stream(), Stream.of(latest))
                .forEach(step -> report.bodies(
                        step.time(), step.bodies().stream().collect(Collectors.toMap(Body::number, Body::volume))));
        kept.forEach(report::frame);
        return kept.contains(latest) ? report : report.frame(latest);
    }
}
