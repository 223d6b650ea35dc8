package org.surfaceflow.report.page;

import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.Event;

/**
 * Writes maps, lists, texts, numbers, booleans, null and events as JSON. Jackson's writer would load about 70
 * more classes at the end of every run, which takes longer than a small report.
 */
public final class Json {
    private static final String SPECIAL = "\"\\\b\f\n\r\t";
    private static final String ESCAPES = "\"\\bfnrt";

    private Json() {}

    /** Returns the indented text of a file. A number that is not finite becomes a text, such as "NaN". */
    public static String document(Map<String, ?> fields) {
        return value(fields, "\n", false) + "\n";
    }

    /** Returns one line of ASCII that is safe inside a script element. A number that is not finite becomes null. */
    static String forScript(Map<String, ?> fields) {
        return value(fields, "", true);
    }

    private static String value(@Nullable Object value, String newLine, boolean inScript) {
        String space = inScript ? "" : " ";
        if (value instanceof Map<?, ?> map) {
            String inner = newLine + space + space;
            StringJoiner fields = new StringJoiner("," + inner, "{" + inner, newLine + "}").setEmptyValue("{}");
            // The order of Map.of differs from one process to the next.
            for (Map.Entry<?, ?> field : (map instanceof LinkedHashMap ? map : new TreeMap<>(map)).entrySet()) {
                String name = quoted((String) field.getKey(), inScript);
                fields.add(name + ":" + space + value(field.getValue(), inner, inScript));
            }
            return fields.toString();
        } else if (value instanceof List<?> list) {
            StringJoiner items = new StringJoiner("," + space, "[" + space, space + "]").setEmptyValue("[]");
            for (Object item : list) {
                items.add(value(item, newLine, inScript));
            }
            return items.toString();
        } else if (value instanceof Event event) {
            Vector3 at = event.position();
            Map<String, Object> fields = new LinkedHashMap<>();
            fields.put("kind", event.kind().label());
            fields.put("time", event.time());
            fields.put("position", List.of(at.x(), at.y(), at.z()));
            return value(fields, newLine, inScript);
        } else if (value instanceof Number number && !Double.isFinite(number.doubleValue())) {
            return inScript ? "null" : "\"" + number + "\"";
        } else if (value == null || value instanceof Number || value instanceof Boolean) {
            return String.valueOf(value);
        }
        return quoted((String) value, inScript);
    }

    private static String quoted(String text, boolean inScript) {
        StringBuilder json = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (SPECIAL.indexOf(c) >= 0) {
                json.append('\\').append(ESCAPES.charAt(SPECIAL.indexOf(c)));
            } else if (c < ' ' || (inScript && (c > '~' || c == '<'))) {
                json.append("\\u").append(HexFormat.of().withUpperCase().toHexDigits(c));
            } else {
                json.append(c);
            }
        }
        return json.append('"').toString();
    }
}
