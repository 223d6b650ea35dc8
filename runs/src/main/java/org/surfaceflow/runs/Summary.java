package org.surfaceflow.runs;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.surfaceflow.simulation.Status;

/**
 * How a run ended, as its summary.json says. Immutable. A field is named by its path in that file, such as
 * {@code area}, {@code settings/accuracy}, {@code warnings/0} or {@code events/0/time}.
 */
public final class Summary {
    private final Path folder;
    final Map<String, String> fields;

    Summary(Path folder, Map<String, String> fields) {
        this.folder = folder;
        this.fields = fields;
    }

    /** Returns the run's folder. */
    public Path folder() {
        return folder;
    }

    /** Returns how the run ended; {@link Status#FAILED} also for an input of a batch that could not be run. */
    public Status status() {
        return Arrays.stream(Status.values())
                .filter(status -> status.label().equals(fields.get("status")))
                .findAny()
                .orElse(Status.FAILED);
    }

    /** Returns the reason in words. */
    public String message() {
        return fields.getOrDefault("message", "");
    }

    /** Returns a field as text, if it is there. */
    public Optional<String> text(String field) {
        return Optional.ofNullable(fields.get(field));
    }

    /** Returns a number, or throws an {@link IllegalArgumentException} if the field is missing or holds none. */
    public double number(String field) {
        return Double.parseDouble(text(field)
                .orElseThrow(
                        () -> new IllegalArgumentException("the summary of " + folder + " has no '" + field + "'")));
    }

    @Override
    public String toString() {
        return status().label() + ": " + message();
    }
}
