package org.surfaceflow.report.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.Event;

/** Writes maps, lists, texts, numbers, booleans, null and events as JSON. A number that is not finite becomes null. */
public final class Json {
    private Json() {}

    /** Returns an indented document, which people can read too. */
    public static String document(Map<String, ?> fields) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            Separators separators = Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                    .withObjectEmptySeparator("")
                    .withArrayEmptySeparator("");
            json.setPrettyPrinter(
                    new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
            write(json, fields);
        }
        return text + "\n";
    }

    /** Returns one line of ASCII that is safe inside a script element. */
    public static String forScript(Map<String, ?> fields) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            write(json.enable(JsonWriteFeature.ESCAPE_NON_ASCII.mappedFeature()), fields);
        }
        return text.toString().replace("<", "\\u003c");
    }

    private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            // The order of Map.of differs from one process to the next.
            for (Map.Entry<?, ?> entry : (map instanceof LinkedHashMap ? map : new TreeMap<>(map)).entrySet()) {
                json.writeFieldName((String) entry.getKey());
                write(json, entry.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object item : list) {
                write(json, item);
            }
            json.writeEndArray();
        } else if (value instanceof Event event) {
            Vector3 at = event.position();
            write(
                    json,
                    Map.of(
                            "kind",
                            event.kind().label(),
                            "time",
                            event.time(),
                            "position",
                            List.of(at.x(), at.y(), at.z())));
        } else {
            json.writeObject(value instanceof Number number && !Double.isFinite(number.doubleValue()) ? null : value);
        }
    }

    /** Returns a file's plain values by paths such as {@code events/0/time}; none if it is missing or damaged. */
    public static Map<String, String> readFields(Path file) {
        Map<String, String> fields = new HashMap<>();
        try (InputStream bytes = Files.newInputStream(file);
                JsonParser json = new JsonFactory().createParser(bytes)) {
            for (JsonToken token; (token = json.nextToken()) != null; ) {
                if (token.isScalarValue()
                        && token != JsonToken.VALUE_NULL
                        && !json.getParsingContext().inRoot()) {
                    fields.put(
                            json.getParsingContext().pathAsPointer().toString().substring(1), json.getText());
                }
            }
            return fields;
        } catch (IOException unreadable) {
            return Map.of();
        }
    }
}
