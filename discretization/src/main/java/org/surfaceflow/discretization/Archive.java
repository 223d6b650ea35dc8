package org.surfaceflow.discretization;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/**
 * Named values: the state of a run, apart from any file format. A value is a {@code Long}, a {@code Double}, a {@code
 * String}, an {@code int[]} or a {@code double[]}. Fields are stored in the surface's original numbering, so that they
 * do not depend on the ordering.
 */
public final class Archive {
    private final Map<String, Object> values;
    private final String prefix;

    public Archive() {
        this(new LinkedHashMap<>(), "");
    }

    private Archive(Map<String, Object> values, String prefix) {
        this.values = values;
        this.prefix = prefix;
    }

    /** Returns a view of the values whose names start with {@code name} and a dot. */
    public Archive section(String name) {
        return new Archive(values, prefix + name + ".");
    }

    /** Returns the values of this section, by their names within it. */
    public Map<String, Object> entries() {
        Map<String, Object> entries = new LinkedHashMap<>();
        values.forEach((name, value) -> {
            if (name.startsWith(prefix)) {
                entries.put(name.substring(prefix.length()), value);
            }
        });
        return Collections.unmodifiableMap(entries);
    }

    /**
     * Stores a value; an {@code Integer} or a {@code Boolean} becomes a {@code Long}, and a vector an array. An array must
     * not change later.
     */
    public Archive put(String name, Object value) {
        Object stored = value;
        if (value instanceof Integer number) {
            stored = number.longValue();
        } else if (value instanceof Boolean flag) {
            stored = flag ? 1L : 0L;
        } else if (value instanceof Vector3 vector) {
            stored = new double[] {vector.x(), vector.y(), vector.z()};
        }
        values.put(prefix + name, stored);
        return this;
    }

    public boolean has(String name) {
        return values.containsKey(prefix + name);
    }

    /** Returns a value; throws an {@link IllegalArgumentException} if it is missing or of another type. */
    public <T> T get(String name, Class<T> type) {
        Object value = values.get(prefix + name);
        if (!type.isInstance(value)) {
            throw new IllegalArgumentException("the checkpoint lacks " + prefix + name);
        }
        return type.cast(value);
    }

    public double number(String name) {
        return get(name, Double.class);
    }

    public int count(String name) {
        return Math.toIntExact(get(name, Long.class));
    }

    public boolean flag(String name) {
        return count(name) != 0;
    }

    public String text(String name) {
        return get(name, String.class);
    }

    /** Returns the choice that a text names. */
    public <T extends Enum<T>> T choice(String name, T[] choices) {
        return Arrays.stream(choices)
                .filter(choice -> choice.name().equals(text(name)))
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException("the checkpoint has an unknown " + prefix + name));
    }

    /** Returns an array of real numbers, not to be changed. */
    public double[] numbers(String name) {
        return get(name, double[].class);
    }

    public Vector3 vector(String name) {
        return Vector3.at(numbers(name), 0);
    }

    /** Stores a surface in this section. */
    public Archive putSurface(Surface surface) {
        return put("corners", surface.connectivity().corners())
                .put("positions", surface.positions())
                .put(
                        "pinned",
                        IntStream.range(0, surface.vertexCount())
                                .filter(surface::isPinned)
                                .toArray());
    }

    /** Returns the surface in this section. */
    public Surface surface() {
        int[] pinned = get("pinned", int[].class);
        return Surface.allowingRims(numbers("positions"), get("corners", int[].class))
                .pinning(vertex -> Arrays.binarySearch(pinned, vertex) >= 0);
    }
}
