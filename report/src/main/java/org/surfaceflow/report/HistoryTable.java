package org.surfaceflow.report;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.surfaceflow.report.Report.Row;
import org.surfaceflow.report.page.Page;

/** Puts the history into a page as exact doubles, thinning a long one. */
final class HistoryTable {
    static final int MOST_ROWS = 10_000;

    /** The first rows fill much of a logarithmic time axis, so they all stay. */
    private static final int HEAD = 1000;

    private static final int MOST_PER_BUCKET = 6;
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
        int width = (rows.size() - HEAD) / ((MOST_ROWS - HEAD) / MOST_PER_BUCKET) + 1;
        for (int from = HEAD; from < rows.size(); from += width) {
            keepNotable(rows, from, Math.min(from + width, rows.size()), keep);
        }
        return keep.stream().mapToObj(rows::get).toList();
    }

    /** Keeps a bucket's last row, and the spikes that even spacing would hide. */
    private static void keepNotable(List<Row> rows, int from, int to, BitSet keep) {
        int last = to - 1;
        int[] notable = {last, last, last, last, last};
        for (int i = from; i < to; i++) {
            for (int measure = 0; measure < notable.length; measure++) {
                if (badness(rows.get(i), measure, rows.get(0))
                        > badness(rows.get(notable[measure]), measure, rows.get(0))) {
                    notable[measure] = i;
                }
            }
        }
        keep.set(last);
        for (int index : notable) {
            keep.set(index);
        }
    }

    private static double badness(Row row, int measure, Row first) {
        return switch (measure) {
            case 0 -> row.values[SIGMA_MAX];
            case 1 -> row.values[ITERATIONS];
            case 2 -> Math.abs(row.values[MULTIPLIER] - 1);
            case 3 -> Math.abs(row.values[VOLUME] - first.values[VOLUME]);
            default -> row.values[CHANGES_MESH];
        };
    }
}
