package org.surfaceflow.report;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.surfaceflow.report.Report.Row;
import org.surfaceflow.report.page.Page;

/** Puts the history into a page as exact doubles, thinning a long one. */
final class HistoryTable {
    static final int MOST_ROWS = 10_000;

    /** The first rows fill much of a logarithmic time axis, so they all stay. */
    private static final int HEAD = 1000;

    static final List<String> COLUMNS = List.of(
            "step",
            "changesMesh",
            "time",
            "tau",
            "area",
            "volume",
            "energy",
            "multiplier",
            "iterations",
            "sigmaMax",
            "vertices",
            "components");
    static final int TIME = COLUMNS.indexOf("time");
    static final int CHANGES_MESH = COLUMNS.indexOf("changesMesh");
    private static final int VOLUME = COLUMNS.indexOf("volume");
    private static final int MULTIPLIER = COLUMNS.indexOf("multiplier");
    private static final int ITERATIONS = COLUMNS.indexOf("iterations");
    private static final int SIGMA_MAX = COLUMNS.indexOf("sigmaMax");

    private HistoryTable() {}

    static Map<String, Object> embed(Page page, List<Row> history, List<String> notes) throws IOException {
        List<Row> rows = thin(history);
        if (rows.size() < history.size()) {
            notes.add("To keep this file small, the charts show " + rows.size() + " of " + history.size()
                    + " rows of the history.");
        }
        ByteBuffer bytes = ByteBuffer.allocate(rows.size() * COLUMNS.size() * Double.BYTES);
        var values = bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
        rows.forEach(row -> values.put(row.values));
        return Map.of("columns", COLUMNS, "block", page.block(bytes.array()));
    }

    static List<Row> thin(List<Row> rows) {
        if (rows.size() <= MOST_ROWS) {
            return rows;
        }
        BitSet keep = new BitSet();
        keep.set(0, HEAD);
        double volume = rows.get(0).values[VOLUME];
        // Each bucket keeps its last row, and the spikes of these, which even spacing would hide.
        List<ToDoubleFunction<Row>> measures = List.of(
                row -> row.values[SIGMA_MAX],
                row -> row.values[ITERATIONS],
                row -> Math.abs(row.values[MULTIPLIER] - 1),
                row -> Math.abs(row.values[VOLUME] - volume),
                row -> row.values[CHANGES_MESH]);
        int width = (rows.size() - HEAD) / ((MOST_ROWS - HEAD) / (measures.size() + 1)) + 1;
        for (int from = HEAD; from < rows.size(); from += width) {
            int last = Math.min(from + width, rows.size()) - 1;
            keep.set(last);
            for (ToDoubleFunction<Row> measure : measures) {
                int spike = last;
                for (int i = from; i < last; i++) {
                    spike = measure.applyAsDouble(rows.get(i)) > measure.applyAsDouble(rows.get(spike)) ? i : spike;
                }
                keep.set(spike);
            }
        }
        return keep.stream().mapToObj(rows::get).toList();
    }
}
