package org.surfaceflow.geometry.fields;

import java.util.List;
import java.util.Optional;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.SurfaceField.Role;

/**
 * The colours among some fields, and their scale.
 *
 * @param full the value of a channel at its brightest
 */
public record Colours(Channels channels, double full) {
    private static final int OPACITY = 3;

    public static Optional<Colours> of(List<SurfaceField> fields, Place place) {
        return Channels.of(fields, place, Role.COLOUR).map(Colours::of);
    }

    public static Colours of(Channels channels) {
        return new Colours(
                channels,
                switch (channels.first().storage()) {
                    case BYTE -> 255;
                    case UNSIGNED_SHORT -> 65535;
                    default -> runToOne(channels) ? 1 : 255;
                });
    }

    /** Most of the values decide, since colours that were computed overshoot here and there. */
    private static boolean runToOne(Channels channels) {
        int vote = 0;
        for (int item = 0; item < channels.first().count(); item++) {
            for (int channel = 0; channel < OPACITY; channel++) {
                double value = channels.value(item, channel);
                vote += value > 2 ? -1 : value > 0 ? 1 : 0;
            }
        }
        return vote >= 0;
    }

    /** Returns how much an item has of red (0), green, blue or opacity, where 1 is full. */
    public double share(int item, int channel) {
        return channel < channels.count() ? channels.value(item, channel) / full : 1;
    }

    /** Returns that share as a byte. */
    public int level(int item, int channel) {
        return (int) Math.round(255 * Math.max(0, Math.min(1, share(item, channel))));
    }

    public boolean areOpaque() {
        for (int item = 0; item < channels.first().count(); item++) {
            if (share(item, OPACITY) < 1) {
                return false;
            }
        }
        return true;
    }
}
