package org.surfaceflow.runs;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.surfaceflow.simulation.Status;

/**
 * How a run ended, as its summary.json says. Immutable. A field is named by its path in that file, such as
 * {@code area}, {@code settings/accuracy}, {@code warnings/0} or {@code events/0/time}. One that a {@link Batch} gives
 * also has the other cells of its row, such as {@code input} and {@code sweep.gravity}.
 */
public final class Summary {
    private final Path folder;
    final Map<String, String> fields;

    Summary(Path folder, Map<String, String> fields) {
        this.folder = folder;
        this.fields = fields;
    }

    Summary with(Map<String, String> more) {
        Map<String, String> all = new HashMap<>(fields);
        all.putAll(more);
        return new Summary(folder, all);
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

    /** Returns whether the run has a result that resuming would not change. */
    boolean hasEnded() {
        return status().isSuccess() || status() == Status.SINGULARITY;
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
