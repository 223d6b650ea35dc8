package org.surfaceflow.runs.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.surfaceflow.files.Csv;
import org.surfaceflow.files.Draft;

/** The layout of a batch's results.csv: a row for each input, with the main fields of its summary. */
public final class ResultsTable {
    private static final String HEADER = "input,folder,status,time,steps,iterations,vertices,components,initialArea,"
            + "area,initialVolume,volume,energy,sigmaMax,steppingSeconds,message";

    private final StringBuilder text = new StringBuilder(HEADER + "\n");

    public void add(String input, Path folder, Map<String, String> summary) {
        Map<String, String> cells = new HashMap<>(summary);
        cells.put("input", input);
        cells.put("folder", String.valueOf(folder.getFileName()));
        text.append(Csv.row(Arrays.stream(HEADER.split(","))
                .map(name -> inert(cells.getOrDefault(name, "")))
                .toList()));
    }

    /** Keeps a spreadsheet from taking a text for a formula. */
    private static String inert(String cell) {
        return cell.matches("(?s)[=+\\-@\t\r].*") && !cell.matches("-[0-9.]+(E-?\\d+)?") ? "'" + cell : cell;
    }

    public void write(Path file) throws IOException {
        Draft.writeText(file, text.toString());
    }
}
