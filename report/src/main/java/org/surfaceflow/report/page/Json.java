package org.surfaceflow.report.page;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.Event;

/** Hands maps, lists, events and plain values to Jackson's writer. */
public final class Json {
    private Json() {}

    /** Returns the indented text of a file. A number that is not finite becomes a text, such as "NaN". */
    public static String document(Map<String, ?> fields) {
        return text(fields, false) + "\n";
    }

    /** Returns one line of ASCII that is safe inside a script element. A number that is not finite becomes null. */
    static String forScript(Map<String, ?> fields) {
        return text(fields, true).replace("<", "\\u003C");
    }

    private static String text(Map<String, ?> fields, boolean inScript) {
        StringWriter text = new StringWriter();
        JsonFactory factory = JsonFactory.builder()
                .configure(JsonWriteFeature.ESCAPE_NON_ASCII, inScript)
                .build();
        try (JsonGenerator json = factory.createGenerator(text)) {
            if (!inScript) {
                json.setPrettyPrinter(new DefaultPrettyPrinter(Separators.createDefaultInstance()
                                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                                .withObjectEmptySeparator("")
                                .withArrayEmptySeparator(""))
                        .withObjectIndenter(new DefaultIndenter("  ", "\n")));
            }
            write(json, fields, inScript);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void write(JsonGenerator json, @Nullable Object value, boolean inScript) throws IOException {
        if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            // The order of Map.of differs from one process to the next.
            for (Map.Entry<?, ?> field : (map instanceof LinkedHashMap ? map : new TreeMap<>(map)).entrySet()) {
                json.writeFieldName((String) field.getKey());
                write(json, field.getValue(), inScript);
            }
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object item : list) {
                write(json, item, inScript);
            }
            json.writeEndArray();
        } else if (value instanceof Event event) {
            Vector3 at = event.position();
            Map<String, Object> fields = new LinkedHashMap<>();
            fields.put("kind", event.kind().label());
            fields.put("time", event.time());
            fields.put("position", List.of(at.x(), at.y(), at.z()));
            write(json, fields, inScript);
        } else {
            json.writeObject(
                    inScript && value instanceof Number number && !Double.isFinite(number.doubleValue())
                            ? null
                            : value);
        }
    }
}
