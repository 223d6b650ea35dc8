package org.surfaceflow.report.page;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes ASCII JSON that is safe inside a script element. Loading a library takes longer than a whole report. */
final class Json {
    private Json() {}

    static void append(StringBuilder json, Object value) {
        if (value instanceof Map<?, ?> map) {
            appendObject(json, map);
        } else if (value instanceof List<?> list) {
            json.append('[');
            String separator = "";
            for (Object item : list) {
                append(json.append(separator), item);
                separator = ",";
            }
            json.append(']');
        } else if (value instanceof Number number) {
            json.append(Double.isFinite(number.doubleValue()) ? number.toString() : "null");
        } else if (value instanceof Boolean) {
            json.append(value);
        } else if (value instanceof String text) {
            appendString(json, text);
        } else {
            throw new IllegalArgumentException("JSON has no " + value.getClass().getName());
        }
    }

    private static void appendObject(StringBuilder json, Map<?, ?> map) {
        json.append('{');
        String separator = "";
        // The order of Map.of differs from one process to the next.
        for (Map.Entry<Object, Object> entry : new TreeMap<Object, Object>(map).entrySet()) {
            appendString(json.append(separator), (String) entry.getKey());
            append(json.append(':'), entry.getValue());
            separator = ",";
        }
        json.append('}');
    }

    private static void appendString(StringBuilder json, String text) {
        json.append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c > '~' || c == '"' || c == '\\' || c == '<') {
                json.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
            } else {
                json.append(c);
            }
        }
        json.append('"');
    }
}
