package org.surfaceflow.studies.results;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.studies.tracing.Schedule;
import org.surfaceflow.studies.tracing.Trace;

/** All that one example found, gathered for the page and the CSV files. */
public final class Section {
    public static final String ABOUT_COUNTS =
            "Solves and factorisations are not the paper's counts of LU solves. Our iterations are"
                    + " preconditioned sweeps over matrices with one unknown per vertex; the other schemes solve with four unknowns"
                    + " per vertex. All reuse their factorisations.";

    public final String name;
    public final String title;
    public final List<String> paragraphs = new ArrayList<>();
    public final List<Trace> traces;
    public final List<Trace> pictured = new ArrayList<>();
    public final List<Table> tables = new ArrayList<>();
    public final List<Plot> plots = new ArrayList<>();
    public final List<Claim> claims = new ArrayList<>();

    public Section(String name, String title, List<Trace> traces) {
        this.name = name;
        this.title = title;
        this.traces = traces;
    }

    /** Shows runs of one surface on one schedule side by side. */
    public static Section sideBySide(String name, String title, List<Trace> traces, Schedule schedule) {
        Section section = new Section(name, title, traces);
        Surface surface = traces.get(0).lastSurface();
        section.paragraphs.add(NumberText.format(
                "%d vertices; %d steps to T = %s with grading %s; tolerance %.0e.",
                surface.vertexCount(),
                schedule.steps(),
                NumberText.plain(schedule.endTime()),
                NumberText.plain(schedule.grading()),
                schedule.tolerance()));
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
                NumberText.plain(trace.last().time()),
                NumberText.plain(trace.last().area()),
                NumberText.scientific(trace.volumeDrift()),
                NumberText.scientific(trace.max(trace::areaRise)),
                NumberText.fixed(trace.first().sigmaMax()),
                NumberText.fixed(trace.max(Trace.Row::sigmaMax)),
                NumberText.fixed(trace.last().sigmaMax()),
                Long.toString((long) trace.sum(Trace.Row::solves)),
                Long.toString((long) trace.sum(Trace.Row::factorizations)));
    }

    public List<String> notes() {
        return traces.stream().flatMap(trace -> trace.notes().stream()).toList();
    }

    /** Returns every step of every run, with all digits. */
    public Table history() {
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
