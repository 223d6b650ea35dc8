package org.surfaceflow.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.surfaceflow.geometry.Surface;

/** All that one example found, gathered for the page and the CSV files. */
final class Section {
    final String name;
    final String title;
    final List<String> paragraphs = new ArrayList<>();
    final List<Trace> traces;
    final List<Trace> pictured = new ArrayList<>();
    final List<Table> tables = new ArrayList<>();
    final List<Plot> plots = new ArrayList<>();
    final List<Claim> claims = new ArrayList<>();

    Section(String name, String title, List<Trace> traces) {
        this.name = name;
        this.title = title;
        this.traces = traces;
    }

    /** Shows runs of one surface on one schedule side by side. */
    static Section sideBySide(String name, String title, List<Trace> traces, Schedule schedule) {
        Section section = new Section(name, title, traces);
        Surface surface = traces.get(0).lastSurface();
        section.paragraphs.add(surface.vertexCount() + " vertices; " + schedule.describe() + ".");
        section.tables.add(new Table(
                "runs",
                "The runs",
                List.of(
                        "run",
                        "reached",
                        "area",
                        "volume drift",
                        "largest area rise",
                        "sigma_max(0)",
                        "peak",
                        "at the end",
                        "solves",
                        "factorisations"),
                traces.stream().map(Section::summary).toList()));
        section.plots.addAll(Plot.histories(traces, schedule.grading() > 1));
        section.pictured.addAll(traces);
        return section;
    }

    private static List<String> summary(Trace trace) {
        return List.of(
                trace.label(),
                Text.plain(trace.last().time()),
                Text.plain(trace.last().area()),
                Text.scientific(trace.volumeDrift()),
                Text.scientific(trace.max(trace::areaRise)),
                Text.fixed(trace.first().sigmaMax()),
                Text.fixed(trace.max(Trace.Row::sigmaMax)),
                Text.fixed(trace.last().sigmaMax()),
                Long.toString((long) trace.sum(Trace.Row::solves)),
                Long.toString((long) trace.sum(Trace.Row::factorizations)));
    }

    List<String> notes() {
        return traces.stream().flatMap(trace -> trace.notes().stream()).toList();
    }

    /** Returns every step of every run, with all digits. */
    Table history() {
        List<List<String>> rows = new ArrayList<>();
        for (Trace trace : traces) {
            for (Trace.Row row : trace.rows()) {
                rows.add(Stream.<Object>of(
                                trace.label(),
                                row.step(),
                                row.time(),
                                row.area(),
                                row.volume(),
                                row.sigmaMax(),
                                row.solves(),
                                row.factorizations())
                        .map(String::valueOf)
                        .toList());
            }
        }
        return new Table(
                "history",
                "",
                List.of("run", "step", "time", "area", "volume", "sigma_max", "solves", "factorisations"),
                rows);
    }
}
