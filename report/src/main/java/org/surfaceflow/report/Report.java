package org.surfaceflow.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.report.page.Page;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Step;

/**
 * Builds the page that shows a run. Each setter changes this report and returns it. A {@link Recorder} fills one in
 * from a simulation's steps.
 */
public final class Report {
    /** The measures of one moment: a line of history.csv. Immutable. */
    public static final class Row {
        /** In the order of {@link HistoryTable#COLUMNS}. */
        final double[] values;

        private Row(double... values) {
            this.values = values;
        }

        /** Returns a step's measures, without holding on to its surface. */
        public static Row of(Step step) {
            return new Row(
                    step.number(),
                    changesMesh(step.kind()),
                    step.time(),
                    step.tau(),
                    step.area(),
                    step.volume(),
                    step.energy(),
                    step.multiplier(),
                    step.iterations(),
                    step.sigmaMax(),
                    step.vertexCount(),
                    step.componentCount());
        }

        /** Reads a line of history.csv, or throws an {@link IllegalArgumentException} if it is none. */
        public static Row parse(String line) {
            String[] cells = line.split(",", -1);
            double[] values = new double[HistoryTable.COLUMNS.size()];
            if (cells.length < values.length) {
                throw new IllegalArgumentException("'" + line + "' has fewer than " + values.length + " cells");
            }
            Arrays.setAll(
                    values,
                    column -> column == HistoryTable.CHANGES_MESH
                            ? changesMesh(Step.Kind.valueOf(cells[column].toUpperCase(Locale.ROOT)))
                            : Double.parseDouble(cells[column]));
            checkTime(values[HistoryTable.TIME]);
            return new Row(values);
        }

        private static int changesMesh(Step.Kind kind) {
            return kind == Step.Kind.REMESH || kind == Step.Kind.SURGERY ? 1 : 0;
        }
    }

    /** A surface with the values that colour it, besides its own fields. Immutable. */
    public static final class Frame {
        final Surface surface;
        final double[] meanCurvature;
        final double[] normalVelocity;

        private Frame(Surface surface, double[] meanCurvature, double[] normalVelocity) {
            this.surface = surface;
            this.meanCurvature = perVertex("mean curvature", meanCurvature, surface);
            this.normalVelocity = perVertex("normal velocity", normalVelocity, surface);
        }

        /** Returns the frame with one value of each field per vertex. Values that are not finite are shown grey. */
        public static Frame of(Surface surface, double[] meanCurvature, double[] normalVelocity) {
            return new Frame(surface, meanCurvature, normalVelocity);
        }

        /** Returns a step's frame. */
        public static Frame of(Step step) {
            return new Frame(step.surface(), step.meanCurvature(), step.normalVelocity());
        }

        private static double[] perVertex(String name, double[] values, Surface surface) {
            if (values.length != surface.vertexCount()) {
                throw new IllegalArgumentException("the " + name + " has " + values.length
                        + " values, but the surface has " + surface.vertexCount() + " vertices");
            }
            return values.clone();
        }
    }

    /** A frame of which only the time and the size are known until it is loaded. */
    record LazyFrame(double time, int vertexCount, Supplier<Frame> loader) {}

    private final Result result;
    private final List<LazyFrame> frames = new ArrayList<>();
    private final Map<Double, Map<Integer, Double>> bodyVolumes = new TreeMap<>();
    private String title;
    private Map<String, String> details = Map.of();
    private List<Row> history;

    private Report(Result result) {
        this.result = result;
        this.title = result.flow();
        this.history = List.of(Row.of(result.last()));
    }

    /** Starts a report. Until it is given a history and frames, it shows only the last step. */
    public static Report of(Result result) {
        return new Report(result);
    }

    /** Sets the heading, which is the flow's name otherwise. */
    public Report title(String text) {
        title = Objects.requireNonNull(text, "title");
        return this;
    }

    /** Sets further entries for the list of settings, such as the input's name. They keep the map's order. */
    public Report details(Map<String, String> entries) {
        details = new LinkedHashMap<>(entries);
        return this;
    }

    /** Sets what the charts show: at least one row, in order of time. */
    public Report history(List<Row> rows) {
        List<Row> copy = List.copyOf(rows);
        if (copy.isEmpty()) {
            throw new IllegalArgumentException("the history has no rows");
        }
        for (int i = 1; i < copy.size(); i++) {
            checkOrder("row", i, copy.get(i - 1).values[HistoryTable.TIME], copy.get(i).values[HistoryTable.TIME]);
        }
        history = copy;
        return this;
    }

    /**
     * Adds a frame, no earlier than the one before. {@link #writeTo} loads only the frames that it keeps, one at a
     * time, and chooses them by their vertex counts.
     */
    public Report frame(double time, int vertexCount, Supplier<Frame> loader) {
        checkTime(time);
        if (!frames.isEmpty()) {
            checkOrder("frame", frames.size(), frames.get(frames.size() - 1).time(), time);
        }
        frames.add(new LazyFrame(time, vertexCount, Objects.requireNonNull(loader, "loader")));
        return this;
    }

    /** Adds the volume of each body, by its {@linkplain org.surfaceflow.simulation.Body#number number}, at a time. */
    public Report bodies(double time, Map<Integer, Double> volumes) {
        bodyVolumes.put(checkTime(time), Map.copyOf(volumes));
        return this;
    }

    Report frame(Step step) {
        return frame(step.time(), step.vertexCount(), () -> Frame.of(step));
    }

    /** Writes the page whole or not at all, replacing any file there. What a frame's loader throws is passed on. */
    public void writeTo(Path file) throws IOException {
        try (Page page = Page.create(file, title)) {
            Map<String, Object> run = describeRun();
            List<String> notes = new ArrayList<>();
            FieldColumns fields = new FieldColumns(
                    result.surface(), result.last().speciesTotals().keySet(), notes);
            run.put("fields", fields.described);
            run.put("warnings", result.warnings());
            BodyChart.of(bodyVolumes, notes).ifPresent(chart -> run.put("bodies", chart));
            run.put("history", HistoryTable.embed(page, history, notes));
            List<LazyFrame> offered = frames.isEmpty() ? of(result).frame(result.last()).frames : frames;
            run.put("frames", FrameSelection.embed(page, offered, history, fields, notes));
            run.put("notes", notes);
            page.resources(
                    Report.class,
                    "report.css",
                    "layout.html",
                    "run.js",
                    "summary.js",
                    "fields.js",
                    "charts.js",
                    "player.js",
                    "stage.js",
                    "report.js");
            page.finish(run, "report.js");
        }
    }

    private Map<String, Object> describeRun() {
        Map<String, Object> run = new LinkedHashMap<>();
        run.put("status", result.status().label());
        run.put("success", result.status().isSuccess());
        run.put("message", result.message());
        run.put("flow", result.flow());
        run.put("initialVolume", result.initialVolume());
        run.put("iterations", result.iterations());
        run.put("steppingSeconds", result.steppingSeconds());
        run.put("events", result.events());
        result.wall()
                .ifPresent(wall -> run.put(
                        "wall",
                        Map.of(
                                "normal",
                                List.of(
                                        wall.normal().x(),
                                        wall.normal().y(),
                                        wall.normal().z()),
                                "offset",
                                wall.offset())));
        // Pairs, since a flow's parameter may have the name of a setting.
        List<List<Object>> settings = new ArrayList<>();
        Map<String, String> flow = Map.of("flow", result.flow());
        Map<String, String> solver = Map.of("solver", result.solver());
        for (Map<String, ?> entries : List.of(details, flow, result.parameters(), solver, result.settings())) {
            entries.forEach((name, value) -> settings.add(List.of(name, value)));
        }
        run.put("settings", settings);
        return run;
    }

    private static double checkTime(double time) {
        if (!(time >= 0) || Double.isInfinite(time)) {
            throw new IllegalArgumentException("a time must be finite and not negative, but is " + time);
        }
        return time;
    }

    private static void checkOrder(String what, int index, double before, double time) {
        if (time < before) {
            throw new IllegalArgumentException(
                    what + " " + index + " is at t = " + time + ", earlier than the one before, at t = " + before);
        }
    }
}
