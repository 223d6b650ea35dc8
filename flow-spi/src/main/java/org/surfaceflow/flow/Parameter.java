package org.surfaceflow.flow;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A named, typed setting of a flow. Users give it as text, which is also how a run stores it.
 *
 * @param <T> the type of its value
 */
public final class Parameter<T> {
    private final String name;
    private final String description;
    private final String defaultText;
    private final Function<String, T> parser;

    private Parameter(String name, String description, String defaultText, Function<String, T> parser) {
        this.name = name;
        this.description = description;
        this.defaultText = defaultText;
        this.parser = parser;
    }

    /**
     * Returns a parameter of any type.
     *
     * @param <T> the type of its value
     * @param name its name
     * @param description what it means, with its unit
     * @param defaultText its value when none is given
     * @param parser reads a value, or throws an {@link IllegalArgumentException} that says what is expected
     */
    public static <T> Parameter<T> of(String name, String description, String defaultText, Function<String, T> parser) {
        return new Parameter<>(name, description, defaultText, parser);
    }

    /** Returns a parameter whose value is a finite number. */
    public static Parameter<Double> number(String name, String description, double defaultValue) {
        return of(name, description, Double.toString(defaultValue).replaceFirst("\\.0$", ""), Parameter::parseNumber);
    }

    /** Returns a parameter whose value is one of some words, by default the first. */
    public static Parameter<String> choice(String name, String description, String... choices) {
        List<String> known = List.of(choices);
        return of(name, description, known.get(0), text -> text)
                .requiring(known::contains, "one of " + String.join(", ", known));
    }

    /** Returns this parameter restricted to the values that pass a test; {@code expected} names them, as in "positive". */
    public Parameter<T> requiring(Predicate<? super T> test, String expected) {
        return of(name, description, defaultText, text -> {
            T value = parser.apply(text);
            if (!test.test(value)) {
                throw new IllegalArgumentException("it must be " + expected);
            }
            return value;
        });
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns what the parameter means. */
    public String description() {
        return description;
    }

    /** Returns the value when none is given, as text. */
    public String defaultText() {
        return defaultText;
    }

    T parse(String text) {
        try {
            return parser.apply(text.strip());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("parameter " + name + " cannot be '" + text + "': " + e.getMessage(), e);
        }
    }

    private static double parseNumber(String text) {
        boolean plain = text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
        if (!plain || Double.isInfinite(Double.parseDouble(text))) {
            throw new IllegalArgumentException("it must be a finite number, such as 0.5");
        }
        return Double.parseDouble(text);
    }
}
