package org.surfaceflow.files;

import java.util.List;
import java.util.stream.Collectors;

/** Writes CSV, quoted as in RFC 4180. */
public final class Csv {
    private Csv() {}

    /** Returns one row, with its line feed. */
    public static String row(List<String> cells) {
        return cells.stream().map(Csv::quoted).collect(Collectors.joining(",", "", "\n"));
    }

    private static String quoted(String cell) {
        return cell.matches("[^,\"\r\n]*") ? cell : '"' + cell.replace("\"", "\"\"") + '"';
    }
}
