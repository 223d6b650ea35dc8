package org.surfaceflow.io.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.SurfaceField.Role;
import org.surfaceflow.geometry.SurfaceField.Storage;
import org.surfaceflow.geometry.fields.Channels;
import org.surfaceflow.io.data.Column;
import org.surfaceflow.io.data.FileData;
import org.surfaceflow.io.input.Tokenizer;

/** The colours that follow a vertex or a face on its line, with or without an opacity. */
final class TextColours {
    private static final double[] NOTHING = {};

    /** A normal, a colour with its opacity, and texture coordinates. */
    private static final int MOST_NUMBERS = 9;

    private final FileData data;
    private final Place place;
    private final List<Column> channels = new ArrayList<>();
    private boolean allBytes = true;
    private boolean anyOverOne;

    TextColours(FileData data, Place place) {
        this.data = data;
        this.place = place;
    }

    /** Reads the numbers that are left on a line. */
    static double[] rest(Tokenizer tokens) throws IOException {
        double[] numbers = NOTHING;
        while (numbers.length < MOST_NUMBERS && tokens.nextToken()) {
            numbers = Arrays.copyOf(numbers, numbers.length + 1);
            numbers[numbers.length - 1] = tokens.token().asValue();
        }
        return numbers;
    }

    /** Takes an item's colour from a range of some numbers, if it has three or four. */
    void set(int item, double[] numbers, int from, int to) {
        if (to < from + 3 || !Double.isFinite(numbers[from] + numbers[from + 1] + numbers[from + 2])) {
            return;
        }
        for (int channel = 0; channel < (to == from + 4 ? 4 : 3); channel++) {
            if (channels.size() == channel) {
                channels.add(data.column(Channels.names(Role.COLOUR).get(channel), place, 1, Storage.UNTYPED));
            }
            double value = numbers[from + channel];
            channels.get(channel).set(item, 0, value);
            allBytes &= value == Math.rint(value) && Storage.BYTE.holds(value);
            anyOverOne |= value > 1;
        }
    }

    /** Whole numbers up to 255 are bytes. An item without a colour is white and opaque, as viewers show it. */
    void finish(int items) {
        boolean bytes = allBytes && anyOverOne;
        for (Column channel : channels) {
            for (int item = 0; item < items; item++) {
                if (Double.isNaN(channel.get(item, 0))) {
                    channel.set(item, 0, bytes ? 255 : 1);
                }
            }
            channel.storeAs(bytes ? Storage.BYTE : Storage.UNTYPED);
        }
    }
}
