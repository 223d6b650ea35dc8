package org.surfaceflow.runs;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.surfaceflow.report.page.Page;
import org.surfaceflow.runs.folder.BatchFiles;

/** Charts the results of a sweep against its first key, with a line for each input and combination of the others. */
final class SweepPage {
    private static final List<String> CHARTED = List.of("energy", "area", "volume", "time");

    /** Positive values that span this factor get a logarithmic axis. */
    private static final double WIDE = 100;

    private final List<String> keys;
    private final List<String> values;
    private final boolean numeric;

    SweepPage(Sweep sweep) {
        keys = List.copyOf(sweep.values.keySet());
        values = sweep.values.values().iterator().next();
        numeric = values.stream().allMatch(BatchFiles::isNumber);
    }

    /** Takes summaries that have the cells of the batch's table. */
    void write(Path file, Collection<Summary> runs) throws IOException {
        boolean oneInput =
                runs.stream().map(run -> cell(run, "input")).distinct().count() == 1;
        Map<String, List<Summary>> lines = new LinkedHashMap<>();
        for (Summary run : runs) {
            if (run.hasEnded()) {
                lines.computeIfAbsent(label(run, oneInput), label -> new ArrayList<>())
                        .add(run);
            }
        }
        List<String> columns = new ArrayList<>(List.of("input"));
        keys.forEach(key -> columns.add(BatchFiles.SWEPT + key));
        columns.add("status");
        columns.addAll(CHARTED);
        columns.add("message");
        List<List<String>> rows = runs.stream()
                .map(run -> columns.stream().map(column -> cell(run, column)).toList())
                .toList();
        List<?> plots = CHARTED.stream().map(field -> plot(field, lines)).toList();
        String title = "A sweep over " + String.join(", ", keys);
        try (Page page = Page.create(file, title)) {
            page.resources(Page.class, "cards.css", "cards.js", "sweep.js");
            page.finish(
                    Map.of("title", title, "plots", plots, "header", columns, "measures", CHARTED, "rows", rows),
                    "sweep.js");
        }
    }

    private static String cell(Summary run, String column) {
        return run.text(column).orElse("");
    }

    private String label(Summary run, boolean oneInput) {
        List<String> parts = new ArrayList<>(oneInput && keys.size() > 1 ? List.of() : List.of(cell(run, "input")));
        keys.stream().skip(1).forEach(key -> parts.add(key + "=" + cell(run, BatchFiles.SWEPT + key)));
        return String.join(", ", parts);
    }

    /** Values that are not numbers stand at 1, 2, 3 and so on. */
    private double place(String value) {
        return numeric ? Double.parseDouble(value) : values.indexOf(value) + 1;
    }

    private Map<String, Object> plot(String field, Map<String, List<Summary>> lines) {
        List<Object> drawn = new ArrayList<>();
        lines.forEach((label, runs) -> drawn.add(Map.of(
                "label", label,
                "x",
                        runs.stream()
                                .map(run -> place(cell(run, BatchFiles.SWEPT + keys.get(0))))
                                .toList(),
                "y", runs.stream().map(run -> run.number(field)).toList())));
        DoubleSummaryStatistics places =
                values.stream().mapToDouble(this::place).summaryStatistics();
        boolean logX = numeric && places.getMin() > 0 && places.getMax() >= WIDE * places.getMin();
        String legend = IntStream.range(0, values.size())
                .mapToObj(i -> (i + 1) + " is " + values.get(i))
                .collect(joining(", ", " (", ")"));
        String axis = keys.get(0) + (numeric ? "" : legend);
        return Map.of("title", "Final " + field, "axis", axis, "logX", logX, "lines", drawn);
    }
}
