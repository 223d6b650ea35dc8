package org.surfaceflow.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A command line and what a release did with it. In a file, the line starts with {@code $ } and its facts follow. */
record CommandRecord(String line, List<String> facts) {
    private static final String PROMPT = "$ ";

    static List<CommandRecord> readAll(Path file) throws IOException {
        List<CommandRecord> records = new ArrayList<>();
        for (String row : Files.readAllLines(file)) {
            if (row.startsWith(PROMPT)) {
                records.add(new CommandRecord(row.substring(PROMPT.length()), new ArrayList<>()));
            } else if (!row.isEmpty()) {
                records.get(records.size() - 1).facts.add(row);
            }
        }
        return records;
    }

    /** Runs the line with the jars on the class path, and returns the exit code and all that it shows. */
    List<String> replay(Path scratch) throws IOException {
        Invocation invocation = Invocation.of(scratch, line);
        List<String> found = new ArrayList<>(List.of("exit " + invocation.code()));
        found.addAll(Observations.of(scratch, line, invocation));
        return found;
    }

    /** Takes a file of command lines and an empty scratch folder, and fills the file with what they do. */
    public static void main(String[] arguments) throws IOException {
        Path file = Path.of(arguments[0]);
        Set<String> stated = new HashSet<>();
        List<String> rows = new ArrayList<>();
        for (CommandRecord record : readAll(file)) {
            String command = record.line.split(" ", 2)[0];
            rows.add(PROMPT + record.line);
            for (String fact : record.replay(Path.of(arguments[1]))) {
                // Once for each command is enough, and keeps the file readable.
                if (fact.startsWith("exit ") || stated.add(command + " " + fact)) {
                    rows.add(fact);
                }
            }
        }
        Files.write(file, rows);
    }
}
