package org.surfaceflow.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** What a script can rely on in the output of one command, as lines of text. Wording and numbers are left out. */
final class Observations {
    private static final Pattern WORD_FIELD = Pattern.compile("/status|/flow|/events/\\*/kind|/settings/(?!input).*");
    private static final Set<String> WORD_COLUMNS = Set.of("kind", "status");
    private static final Pattern VTK_ARRAY = Pattern.compile(" Name=\"(\\w+)\"");

    private final Set<String> facts = new LinkedHashSet<>();

    private Observations() {}

    /** Looks at the standard output, and at the files under the line's last word if that is a scratch path. */
    static Set<String> of(Path scratch, String line, Invocation invocation) throws IOException {
        Observations seen = new Observations();
        if (line.contains("--json")) {
            seen.json("stdout", invocation.out());
        } else if (line.matches("(flows|solvers)( --plugins .*)?")) {
            invocation.out().lines().filter(row -> row.matches("\\S+")).forEach(name -> seen.add("lists", name));
        }
        String last = line.substring(line.lastIndexOf(' ') + 1);
        if (last.startsWith("~/") && Files.exists(scratch.resolve(last.substring(2)))) {
            for (Path file : Fixtures.filesUnder(scratch.resolve(last.substring(2)))) {
                seen.file(file);
            }
        }
        return seen.facts;
    }

    private void file(Path file) throws IOException {
        String name = file.getFileName().toString().replaceFirst("\\d{6}", "N");
        String text = Files.readString(file, StandardCharsets.ISO_8859_1);
        add("file", name);
        if (name.endsWith(".json")) {
            json(name, text);
        } else if (name.endsWith(".csv")) {
            String withoutQuotedCells = text.replaceAll("\"[^\"]*\"", "");
            csv(name, withoutQuotedCells.lines().map(row -> row.split(",", -1)).toList());
        } else if (name.endsWith(".vtp")) {
            VTK_ARRAY.matcher(text).results().forEach(array -> add("array", name, array.group(1)));
        }
    }

    private void csv(String name, List<String[]> rows) {
        for (int i = 0; i < rows.get(0).length; i++) {
            String column = rows.get(0)[i];
            add("column", name, Integer.toString(i + 1), column);
            if (WORD_COLUMNS.contains(column)) {
                for (String[] row : rows.subList(1, rows.size())) {
                    add("word", name, column, row[i]);
                }
            }
        }
    }

    private void json(String name, String text) throws IOException {
        try (JsonParser json = new JsonFactory().createParser(text)) {
            for (JsonToken token; (token = json.nextToken()) != null; ) {
                String path = json.getParsingContext().pathAsPointer().toString();
                String field = path.replaceAll("/\\d+", "/*");
                if (!field.isEmpty() && token != JsonToken.FIELD_NAME && !token.isStructEnd()) {
                    add("field", name, field, type(token));
                }
                if (token == JsonToken.VALUE_STRING
                        && WORD_FIELD.matcher(field).matches()
                        && json.getText().matches("[a-z-]+")) {
                    add("word", name, field, json.getText());
                }
            }
        }
    }

    private static String type(JsonToken token) {
        return switch (token) {
            case START_OBJECT -> "object";
            case START_ARRAY -> "array";
            case VALUE_STRING -> "text";
            case VALUE_NUMBER_INT -> "integer";
            case VALUE_NUMBER_FLOAT -> "number";
            case VALUE_NULL -> "null";
            default -> "boolean";
        };
    }

    private void add(String... words) {
        facts.add(String.join(" ", words));
    }
}
