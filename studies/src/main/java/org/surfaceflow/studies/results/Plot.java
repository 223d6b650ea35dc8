package org.surfaceflow.studies.results;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.surfaceflow.studies.tracing.Trace;

/** Lines over shared axes. */
public record Plot(String title, String axis, boolean logX, boolean logY, List<Line> lines) {
    record Line(String label, List<Double> x, List<Double> y) {}

    /** Returns the paper's kinds of plot. Graded steps show best on a logarithmic axis of time. */
    public static List<Plot> histories(List<Trace> traces, boolean graded) {
        return List.of(
                history("Area", traces, graded, false, trace -> Trace.Row::area),
                history("Relative change of volume", traces, false, false, trace -> trace::volumeChange),
                history("Mesh quality sigma_max", traces, false, true, trace -> Trace.Row::sigmaMax),
                history("Solves per step", traces, false, true, trace -> Trace.Row::solves));
    }

    private static Plot history(
            String title,
            List<Trace> traces,
            boolean logX,
            boolean logY,
            Function<Trace, ToDoubleFunction<Trace.Row>> quantity) {
        List<Line> lines = traces.stream()
                .map(trace ->
                        new Line(trace.label(), column(trace, Trace.Row::time), column(trace, quantity.apply(trace))))
                .toList();
        return new Plot(title, "time", logX, logY, lines);
    }

    private static List<Double> column(Trace trace, ToDoubleFunction<Trace.Row> quantity) {
        return trace.rows().stream().mapToDouble(quantity).boxed().toList();
    }
}
