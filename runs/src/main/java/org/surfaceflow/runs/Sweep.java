package org.surfaceflow.runs;

import static org.surfaceflow.runs.input.BadInputException.require;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.surfaceflow.runs.folder.BatchFiles;
import org.surfaceflow.runs.input.Input;

/**
 * Keys with the values that a {@link Batch} tries, in all combinations. The first key is the axis of its charts.
 * Immutable.
 *
 * <pre>{@code
 * Sweep sweep = Sweep.NONE.over("gravity", "0", "2", "4").overShape("vertices", "400", "1600");
 * }</pre>
 */
public final class Sweep {
    /** The sweep without keys, whose one combination is empty. */
    public static final Sweep NONE = new Sweep(Map.of(), List.of());

    private static final int MOST_COMBINATIONS = 10_000;

    final Map<String, List<String>> values;
    private final List<String> shapeKeys;

    private Sweep(Map<String, List<String>> values, List<String> shapeKeys) {
        this.values = values;
        this.shapeKeys = shapeKeys;
    }

    /**
     * Adds a key, which gets its meaning from the batch's recipes.
     *
     * @throws IllegalArgumentException if a key or a value is blank, is given twice or has a comma, or there would be
     *     more than 10,000 combinations
     */
    public Sweep over(String key, String... tried) {
        require(key.matches("[^,=]+") && !key.isBlank(), "'" + key + "' cannot be a key");
        require(!values.containsKey(key), key + " is swept twice");
        require(tried.length > 0, key + " has no values");
        long count = values.values().stream().mapToLong(List::size).reduce(tried.length, (a, b) -> a * b);
        require(
                count <= MOST_COMBINATIONS,
                "with " + key + " there are " + count + " combinations, and a sweep may have " + MOST_COMBINATIONS);
        Map<String, String> seen = new HashMap<>();
        for (String value : tried) {
            require(!value.isBlank(), key + " has an empty value");
            require(!value.contains(","), key + " has a value with a comma, '" + value + "'");
            String same = seen.put(meaning(value.strip()), value);
            require(same == null, key + " has the same value twice, as '" + same + "' and '" + value + "'");
        }
        Map<String, List<String>> more = new LinkedHashMap<>(values);
        more.put(key, List.of(tried));
        return new Sweep(more, shapeKeys);
    }

    private static String meaning(String value) {
        return BatchFiles.isNumber(value) ? Double.toString(Double.parseDouble(value) + 0.0) : value;
    }

    /** Adds a parameter of the inputs, such as {@code vertices}. They must all be built-in shapes. */
    public Sweep overShape(String key, String... tried) {
        List<String> keys = new ArrayList<>(shapeKeys);
        keys.add(key);
        return new Sweep(over(key, tried).values, keys);
    }

    /** Returns each combination as a value for each key. The last key changes fastest. */
    public List<Map<String, String>> combinations() {
        List<Map<String, String>> all = List.of(Map.of());
        for (Map.Entry<String, List<String>> key : values.entrySet()) {
            all = all.stream()
                    .flatMap(start -> key.getValue().stream().map(value -> with(start, key.getKey(), value)))
                    .toList();
        }
        return all;
    }

    private static Map<String, String> with(Map<String, String> combination, String key, String value) {
        Map<String, String> more = new LinkedHashMap<>(combination);
        more.put(key, value);
        return Collections.unmodifiableMap(more);
    }

    /** Returns whether at most one key is off its first value. Such combinations are few, and have every value. */
    boolean isSample(Map<String, String> combination) {
        return values.entrySet().stream()
                        .filter(key -> !key.getValue().get(0).equals(combination.get(key.getKey())))
                        .count()
                <= 1;
    }

    /** Returns an input with a combination's parameters of the shape. */
    Input applyTo(String input, Map<String, String> combination) {
        StringBuilder text = new StringBuilder(input);
        for (String key : shapeKeys.stream().sorted().toList()) {
            require(
                    new Input(input).isShape(),
                    key + " is swept as a parameter of a built-in shape, but " + input + " is a file");
            text.append(',').append(key).append('=').append(combination.get(key));
        }
        return new Input(text.toString());
    }
}
