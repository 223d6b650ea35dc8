package org.surfaceflow.io.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.SurfaceField.Storage;
import org.surfaceflow.geometry.fields.Colours;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.io.input.NumberType;

/** A field while its file is read. It grows with what is read; an item that gets no value has NaN, or the label 0. */
public final class Column {
    final String name;
    final Place place;
    final int components;
    private final NumberType type;
    private final Map<Integer, String> labelNames = new HashMap<>();
    private final Map<String, Integer> labels = new HashMap<>();
    private final List<String> files = new ArrayList<>();
    private double[] values = {};

    Column(String name, Place place, int components, NumberType type) {
        this.name = name;
        this.place = place;
        this.components = components;
        this.type = type;
    }

    public void set(int item, int component, double value) {
        int at = Math.toIntExact((long) item * components + component);
        if (at >= values.length) {
            int length = values.length;
            values = Arrays.copyOf(values, at + Math.min(at / 2 + 16, Integer.MAX_VALUE - 8 - at));
            Arrays.fill(values, length, values.length, Double.NaN);
        }
        values[at] = value;
    }

    public double get(int item, int component) {
        double value = given(item, component);
        return Double.isNaN(value) && isWhole() ? 0 : value;
    }

    private double given(int item, int component) {
        long at = (long) item * components + component;
        return item >= 0 && at < values.length ? values[(int) at] : Double.NaN;
    }

    /** Gives an item the values that it lacks from another. */
    void inherit(int item, int from) {
        for (int component = 0; component < components; component++) {
            if (Double.isNaN(given(item, component))) {
                set(item, component, given(from, component));
            }
        }
    }

    private boolean isWhole() {
        return type != NumberType.FLOAT32 && type != NumberType.FLOAT64;
    }

    /** Returns the label of a name, counting from 1 in the order in which they come. */
    public int labelOf(String text) {
        int label = labels.computeIfAbsent(text, unseen -> labels.size() + 1);
        name(label, text);
        return label;
    }

    public void name(int label, String text) {
        labelNames.put(label, text);
    }

    public void referTo(String file) {
        files.add(file);
    }

    /** Returns the field whose items are these of the column. Whole numbers are labels, however they are stored. */
    SurfaceField field(int count, IntUnaryOperator itemOf) {
        double[] chosen = new double[Math.multiplyExact(count, components)];
        Arrays.setAll(chosen, i -> get(itemOf.applyAsInt(i / components), i % components));
        SurfaceField field = SurfaceField.of(name, place, chosen)
                .withComponents(components)
                .storedAs(storage(chosen))
                .referringTo(files);
        boolean blends = name.equals(FieldNames.TEXTURE) || (Colours.CHANNELS.contains(name) && !isWhole());
        boolean whole = Arrays.stream(chosen).allMatch(value -> value == Math.rint(value) || Double.isNaN(value));
        return whole && !blends ? field.asLabels(labelNames) : field;
    }

    /** A text file may hold other numbers than it declares. */
    private Storage storage(double[] chosen) {
        if (isWhole() && Arrays.stream(chosen).allMatch(value -> value == (int) value)) {
            boolean bytes =
                    type == NumberType.UINT8 && Arrays.stream(chosen).allMatch(value -> value >= 0 && value <= 255);
            return bytes ? Storage.BYTE : Storage.INT;
        }
        return type == NumberType.FLOAT32 && Arrays.stream(chosen).noneMatch(value -> Math.abs(value) > Float.MAX_VALUE)
                ? Storage.FLOAT
                : Storage.DOUBLE;
    }

    /** Returns whether whole numbers have lost digits on their way into a double. */
    boolean hasLostDigits() {
        return isWhole() && Arrays.stream(values).anyMatch(value -> Math.abs(value) > 0x1p53);
    }
}
