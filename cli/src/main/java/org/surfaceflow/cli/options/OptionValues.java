package org.surfaceflow.cli.options;

import java.io.IOException;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.runs.input.BadInputException;

/** Hands an option's value to the library, whose refusal then names the option. */
public final class OptionValues {
    /** A method that returns a changed copy. */
    public interface Setter<S, T> {
        S apply(S settings, T value) throws IOException;
    }

    private OptionValues() {}

    /** An option that was not given is null, and keeps the library's default. */
    public static <S, T> S set(S settings, String option, @Nullable T value, Setter<S, T> setter) {
        try {
            return value == null ? settings : setter.apply(settings, value);
        } catch (IllegalArgumentException | IOException e) {
            throw new BadInputException(option + ": " + e.getMessage());
        }
    }

    /** Returns the choice that a word names. */
    public static <E extends Enum<E>> E choose(String word, E[] choices) {
        StringJoiner known = new StringJoiner(", ");
        for (E choice : choices) {
            String label = choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
            if (label.equalsIgnoreCase(word)) {
                return choice;
            }
            known.add(label);
        }
        throw new IllegalArgumentException("'" + word + "' is not one of " + known);
    }
}
