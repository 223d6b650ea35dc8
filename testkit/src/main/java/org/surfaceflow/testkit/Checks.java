package org.surfaceflow.testkit;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Assertions;

/** What both contracts assert with. */
final class Checks {
    private Checks() {}

    /** Fails with a formatted message unless the condition holds. Write conditions so that NaN fails them. */
    @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency of every author's
    static void require(boolean condition, String format, Object... values) {
        if (!condition) {
            Assertions.fail(String.format(Locale.ROOT, format, values));
        }
    }

    static void requireLabels(@Nullable String name, @Nullable String description) {
        require(
                name != null && name.matches("[a-z0-9][a-z0-9-]*"),
                "The name '%s' must consist of lower-case letters, digits and hyphens.",
                String.valueOf(name));
        require(
                description != null
                        && !description.isBlank()
                        && description.lines().count() == 1,
                "The description of '%s' must be one line of text.",
                String.valueOf(name));
    }

    /** Returns the largest difference of two arrays, relative to the largest expected entry. */
    static double relativeDifference(double[] expected, double[] actual) {
        double difference = 0;
        double size = Double.MIN_NORMAL;
        for (int index = 0; index < expected.length; index++) {
            difference = Math.max(difference, Math.abs(actual[index] - expected[index]));
            size = Math.max(size, Math.abs(expected[index]));
        }
        return difference / size;
    }

    static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }
}
