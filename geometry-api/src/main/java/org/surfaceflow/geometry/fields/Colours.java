package org.surfaceflow.geometry.fields;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;

/**
 * The colours among a surface's fields: three named red, green and blue, or one of three or four bytes whose name says
 * so.
 *
 * @param full the value of a channel at its brightest
 */
public record Colours(List<SurfaceField> fields, double full) {
    public static final List<String> CHANNELS = List.of("red", "green", "blue", "alpha");

    private Colours(List<SurfaceField> fields) {
        this(
                fields,
                fields.get(0).storage() == SurfaceField.Storage.BYTE
                                || fields.stream()
                                        .flatMapToDouble(field -> Arrays.stream(field.values()))
                                        .anyMatch(value -> value > 1)
                        ? 255
                        : 1);
    }

    public static Optional<Colours> of(Surface surface, SurfaceField.Place place) {
        List<SurfaceField> there = surface.fields().stream()
                .filter(field -> field.place() == place)
                .toList();
        List<SurfaceField> channels = CHANNELS.subList(0, 3).stream()
                .flatMap(name -> there.stream()
                        .filter(field -> field.components() == 1 && field.name().equals(name)))
                .toList();
        return channels.size() == 3
                ? Optional.of(new Colours(channels))
                : there.stream()
                        .filter(field -> field.storage() == SurfaceField.Storage.BYTE
                                && (field.components() == 3 || field.components() == 4)
                                && field.name().matches("(?i).*(rgb|colou?r).*"))
                        .findFirst()
                        .map(field -> new Colours(List.of(field)));
    }

    /** Returns how much of red (0), green or blue an item has, from 0 to 1. */
    public double share(int item, int channel) {
        SurfaceField field = fields.get(fields.size() == 1 ? 0 : channel);
        return field.value(item, fields.size() == 1 ? channel : 0) / full;
    }
}
