package org.surfaceflow.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.surfaceflow.files.Draft;

/** The layout of a batch's results.csv: a row for each input, with the main fields of its summary. */
final class ResultsTable {
    private static final List<String> NUMBERS = List.of(
            "time",
            "steps",
            "iterations",
            "vertices",
            "components",
            "initialArea",
            "area",
            "initialVolume",
            "volume",
            "energy",
            "sigmaMax",
            "steppingSeconds");

    record Row(String input, String folder, Map<String, String> fields) {
        String status() {
            return fields.getOrDefault("status", "error");
        }
    }

    private ResultsTable() {}

    static void write(Path file, List<Row> rows) throws IOException {
        StringBuilder table = new StringBuilder("input,folder,status," + String.join(",", NUMBERS) + ",message\n");
        for (Row row : rows) {
            table.append(text(row.input()))
                    .append(',')
                    .append(text(row.folder()))
                    .append(',')
                    .append(text(row.status()));
            for (String name : NUMBERS) {
                String value = row.fields().getOrDefault(name, "");
                table.append(',').append(value.matches("-?[0-9.]+(E-?\\d+)?") ? value : text(value));
            }
            table.append(',')
                    .append(text(row.fields().getOrDefault("message", "")))
                    .append('\n');
        }
        Draft.writeText(file, table.toString());
    }

    /** Quotes a cell where it must be, and keeps a spreadsheet from taking it for a formula. */
    private static String text(String cell) {
        String inert = cell.matches("(?s)[=+\\-@\t\r].*") ? "'" + cell : cell;
        return inert.matches("(?s).*[\",\r\n].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }
}
