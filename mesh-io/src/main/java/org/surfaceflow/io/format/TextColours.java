package org.surfaceflow.io.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.fields.Colours;
import org.surfaceflow.io.data.Column;
import org.surfaceflow.io.data.FileData;
import org.surfaceflow.io.input.NumberType;
import org.surfaceflow.io.input.Tokenizer;

/** The colours that follow a vertex or a face on its line. They run to 1, or to 255 if any number is above 1. */
final class TextColours {
    private static final double[] NOTHING = {};

    /** A normal, a colour with its opacity, and texture coordinates. */
    private static final int MOST_NUMBERS = 9;

    private final FileData data;
    private final Place place;
    private final List<Column> channels = new ArrayList<>();
    private double largest;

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

    /** Takes an item's colour from three of some numbers, if they are there. */
    void set(int item, double[] numbers, int first) {
        if (numbers.length < first + 3 || !Double.isFinite(numbers[first] + numbers[first + 1] + numbers[first + 2])) {
            return;
        }
        for (int channel = 0; channel < 3; channel++) {
            if (channels.size() == channel) {
                channels.add(data.column(Colours.CHANNELS.get(channel), place, 1, NumberType.FLOAT64));
            }
            channels.get(channel).set(item, 0, numbers[first + channel]);
            largest = Math.max(largest, numbers[first + channel]);
        }
    }

    /** An item without a colour is white, as viewers show it. */
    void finish(int items) {
        for (Column channel : channels) {
            for (int item = 0; item < items; item++) {
                double value = channel.get(item, 0);
                channel.set(item, 0, Double.isNaN(value) ? 1 : largest > 1 ? value / 255 : value);
            }
        }
    }
}
