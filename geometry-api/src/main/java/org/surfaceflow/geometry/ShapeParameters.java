package org.surfaceflow.geometry;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The comma-separated {@code key=value} pairs of a shape's description, laid over the shape's defaults. */
final class ShapeParameters {
    private static final String EDGE = "edge";
    private static final String VERTICES = "vertices";

    private final Map<String, String> values;

    ShapeParameters(String defaults, String given) {
        values = pairs(defaults);
        List<String> known = new ArrayList<>(values.keySet());
        known.addAll(List.of(EDGE, VERTICES));
        pairs(given).forEach((key, value) -> {
            if (!known.contains(key)) {
                throw new IllegalArgumentException(
                        "unknown parameter '" + key + "'; the parameters are " + String.join(", ", known));
            }
            values.put(key, value);
        });
    }

    private static Map<String, String> pairs(String text) {
        Map<String, String> pairs = new LinkedHashMap<>();
        if (text.isBlank()) {
            return pairs;
        }
        for (String pair : text.split(",", -1)) {
            int equals = pair.indexOf('=');
            if (equals < 0) {
                throw new IllegalArgumentException("expected KEY=VALUE, such as edge=0.1, but found '" + pair + "'");
            }
            String key = pair.substring(0, equals).strip().toLowerCase(Locale.ROOT);
            if (pairs.put(key, pair.substring(equals + 1).strip()) != null) {
                throw new IllegalArgumentException(key + " is given twice");
            }
        }
        return pairs;
    }

    double number(String key) {
        return number(key, text(key));
    }

    Vector3 triple(String key) {
        String[] parts = text(key).split("[xX×]", -1);
        if (parts.length != 3) {
            throw new IllegalArgumentException(key + " must be three lengths, such as 8x1x1, not '" + text(key) + "'");
        }
        return new Vector3(number(key, parts[0]), number(key, parts[1]), number(key, parts[2]));
    }

    Resolution resolution() {
        if (values.containsKey(EDGE) && values.containsKey(VERTICES)) {
            throw new IllegalArgumentException("give either edge or vertices, not both");
        }
        if (values.containsKey(VERTICES)) {
            double count = number(VERTICES);
            if (count != (int) count) {
                throw new IllegalArgumentException("vertices must be a whole number from " + Resolution.MIN_VERTICES
                        + " to " + Resolution.MAX_VERTICES + ", not " + text(VERTICES));
            }
            return Resolution.vertices((int) count);
        }
        return values.containsKey(EDGE) ? Resolution.edge(number(EDGE)) : Resolution.DEFAULT;
    }

    private String text(String key) {
        return Objects.requireNonNull(values.get(key), key);
    }

    private static double number(String key, String text) {
        try {
            // Unlike Double.parseDouble, this takes neither "NaN" nor "1f".
            BigDecimal exact = new BigDecimal(text.strip());
            double value = exact.doubleValue();
            if (Double.isInfinite(value) || Math.signum(value) != exact.signum()) {
                throw new IllegalArgumentException(key + " is too far from 1 to compute with: " + text);
            }
            return value;
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(key + " needs a number, not '" + text + "'", e);
        }
    }
}
