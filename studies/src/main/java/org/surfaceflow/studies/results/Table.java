package org.surfaceflow.studies.results;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.surfaceflow.files.Csv;

/** Rows of text under a header. The name is that of its CSV file. */
public record Table(String name, String caption, List<String> header, List<List<String>> rows) {
    public String csv() {
        return lines().map(Csv::row).collect(Collectors.joining());
    }

    /** Returns the table in aligned columns. */
    public String text() {
        int[] widths = IntStream.range(0, header.size())
                .map(column ->
                        lines().mapToInt(row -> row.get(column).length()).max().orElseThrow())
                .toArray();
        return lines().map(row -> IntStream.range(0, widths.length)
                        .mapToObj(column ->
                                " ".repeat(widths[column] - row.get(column).length()) + row.get(column))
                        .collect(Collectors.joining("  ", "", "\n")))
                .collect(Collectors.joining());
    }

    private Stream<List<String>> lines() {
        return Stream.concat(Stream.of(header), rows.stream());
    }
}
