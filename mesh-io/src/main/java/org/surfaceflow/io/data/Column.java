package org.surfaceflow.io.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.SurfaceField.Role;
import org.surfaceflow.geometry.SurfaceField.Storage;
import org.surfaceflow.geometry.fields.FieldLookup;

/** A field while its file is read. It grows with what is read; an item that gets no value has NaN, or the label 0. */
public final class Column {
    /** A text is kept as its label times this, which no whole number that is kept as itself reaches. */
    private static final double CODED = 0x1p54;

    public final String name;
    final Place place;
    final int components;
    private final Map<Integer, String> labelNames = new HashMap<>();
    private final Map<String, Integer> labels = new HashMap<>();
    private final List<String> files = new ArrayList<>();
    private List<String> componentNames = List.of();
    private Storage storage;
    private Role role = Role.NONE;
    private double[] values = {};
    private int length;
    private boolean coded;

    Column(String name, Place place, int components, Storage storage) {
        this.name = name;
        this.place = place;
        this.components = components;
        this.storage = storage;
    }

    public void set(int item, int component, double value) {
        int at = Math.toIntExact((long) item * components + component);
        if (at >= values.length) {
            int room = values.length;
            values = Arrays.copyOf(values, at + Math.min(at / 2 + 16, Integer.MAX_VALUE - 8 - at));
            Arrays.fill(values, room, values.length, Double.NaN);
        }
        values[at] = value;
        length = Math.max(length, at + 1);
    }

    /** Sets a text, or the digits of a whole number that a double cannot hold. */
    public void set(int item, int component, String text) {
        if (storage == Storage.TEXT || text.matches("-?\\d{16,20}")) {
            coded = true;
            set(item, component, CODED * labelOf(text));
        }
    }

    public double get(int item, int component) {
        double value = given(item, component);
        return Double.isNaN(value) && !storage.isReal() ? 0 : value;
    }

    private double given(int item, int component) {
        long at = (long) item * components + component;
        return item >= 0 && at < length ? values[(int) at] : Double.NaN;
    }

    public int count() {
        return length / components;
    }

    /** Gives an item the values that it lacks from another. */
    void inherit(int item, int from) {
        for (int component = 0; component < components; component++) {
            if (Double.isNaN(given(item, component))) {
                set(item, component, given(from, component));
            }
        }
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

    public void nameComponents(List<String> names) {
        componentNames = names;
    }

    public void referTo(String file) {
        files.add(file);
    }

    public void storeAs(Storage type) {
        storage = type;
    }

    /** Gives the column the role that its file marks. */
    public Column playing(Role marked) {
        role = marked;
        return this;
    }

    /** Returns the field without its values. */
    SurfaceField kind() {
        return SurfaceField.of(name, place, new double[0])
                .withComponents(components)
                .withComponentNames(componentNames)
                .storedAs(storage)
                .withRole(role, true)
                .referringTo(files);
    }

    /**
     * Returns the field whose items are these of the column. Its type says whether they are labels; without one, whole
     * numbers are.
     *
     * @param blends whether it is a colour or the like, which is never labels
     */
    SurfaceField field(SurfaceField kind, boolean blends, int count, IntUnaryOperator itemOf) {
        double[] chosen = FieldLookup.gather(kind, count, (item, k) -> get(itemOf.applyAsInt(item), k));
        if (coded) {
            SurfaceField texts = SurfaceField.ofTexts(
                    name, place, Arrays.stream(chosen).mapToObj(this::text).toList());
            return kind.withValues(texts.values()).asLabels(texts.labelNames());
        }
        boolean whole = Arrays.stream(chosen).allMatch(value -> value == Math.rint(value) || Double.isNaN(value));
        boolean areLabels = whole && !blends && (!storage.isReal() || storage == Storage.UNTYPED);
        Storage type = areLabels && storage.isReal() ? Storage.INT : storage;
        // A text file may hold other numbers than it declares.
        boolean fits = (whole || type.isReal()) && Arrays.stream(chosen).allMatch(type::holds);
        SurfaceField field = kind.withValues(chosen).storedAs(fits ? type : Storage.DOUBLE);
        return areLabels ? field.asLabels(labelNames) : field;
    }

    private String text(double value) {
        return value >= CODED
                ? labelNames.getOrDefault((int) (value / CODED), "")
                : storage == Storage.TEXT ? "" : Long.toString((long) value);
    }
}
