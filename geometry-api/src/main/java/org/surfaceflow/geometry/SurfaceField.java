package org.surfaceflow.geometry;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Named data on a {@link Surface}, such as a measurement, a label or texture coordinates. Immutable: each choice
 * returns a changed copy.
 *
 * <pre>{@code
 * Surface marked = surface.withField(SurfaceField.of("thickness", Place.VERTEX, thickness));
 * }</pre>
 */
public final class SurfaceField {
    /** What the values belong to. */
    public enum Place {
        /** Each vertex. Values between vertices are interpolated, unless they are labels. */
        VERTEX,
        /** Each triangle. Values are never averaged. */
        TRIANGLE,
        /** The three corners of each triangle in turn, so that values can jump across a seam. */
        CORNER
    }

    /** How a file stores the values. Whole numbers are rounded when they are written. */
    public enum Storage {
        /** Whole numbers from 0 to 255. */
        BYTE,
        /** Whole numbers of 32 bits. */
        INT,
        /** Single precision. */
        FLOAT,
        /** Double precision. */
        DOUBLE
    }

    private final Place place;
    private String name;
    private double[] values;
    private int components = 1;
    private Storage storage = Storage.DOUBLE;
    private boolean labels;
    private Map<Integer, String> labelNames = Map.of();
    private List<String> files = List.of();

    private SurfaceField(String name, Place place, double[] values) {
        this.name = name;
        this.place = place;
        this.values = values;
    }

    /** Makes a field from a copy of its values. NaN may stand for one that is missing. */
    public static SurfaceField of(String name, Place place, double[] values) {
        return new SurfaceField(name, place, values.clone()).named(name);
    }

    /** Makes a field of labels, which are never averaged. */
    public static SurfaceField ofLabels(String name, Place place, int[] labels) {
        return of(name, place, Arrays.stream(labels).asDoubleStream().toArray())
                .storedAs(Storage.INT)
                .asLabels(Map.of());
    }

    private SurfaceField with(Consumer<SurfaceField> change) {
        SurfaceField copy = new SurfaceField(name, place, values);
        copy.components = components;
        copy.storage = storage;
        copy.labels = labels;
        copy.labelNames = labelNames;
        copy.files = files;
        change.accept(copy);
        return copy;
    }

    /** Gives the field another name, which must not be blank. */
    public SurfaceField named(String newName) {
        if (newName.isBlank()) {
            throw new IllegalArgumentException("a field needs a name");
        }
        return with(copy -> copy.name = newName);
    }

    /** Replaces the values by a copy of others. */
    public SurfaceField withValues(double[] newValues) {
        return with(copy -> copy.values = newValues.clone());
    }

    /** Says that each item has so many values in a row, as a vector has three. The default is 1. */
    public SurfaceField withComponents(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("field '" + name + "' needs at least one component, not " + count);
        }
        return with(copy -> copy.components = count);
    }

    /** Sets how files store the values. The default is {@link Storage#DOUBLE}. */
    public SurfaceField storedAs(Storage type) {
        return with(copy -> copy.storage = type);
    }

    /** Makes the values labels, with a name for those that have one. */
    public SurfaceField asLabels(Map<Integer, String> names) {
        return with(copy -> copy.labels = true)
                .with(copy -> copy.labelNames = Collections.unmodifiableMap(new TreeMap<>(names)));
    }

    /** Notes the files that the values refer to, such as a texture. They are named in output, and never opened. */
    public SurfaceField referringTo(List<String> fileNames) {
        return with(copy -> copy.files = List.copyOf(fileNames));
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns what the values belong to. */
    public Place place() {
        return place;
    }

    /** Returns a copy of the components of each item in turn. */
    public double[] values() {
        return values.clone();
    }

    /** Returns one component at a vertex, a triangle or a corner. */
    public double value(int item, int component) {
        return values[item * components + Objects.checkIndex(component, components)];
    }

    /** Returns the number of values of each item. */
    public int components() {
        return components;
    }

    /** Returns how files store the values. */
    public Storage storage() {
        return storage;
    }

    /** Returns whether the values are labels. */
    public boolean hasLabels() {
        return labels;
    }

    /** Returns the names of the labels that have one, by rising label. */
    public Map<Integer, String> labelNames() {
        return labelNames;
    }

    /** Returns the files that the values refer to. */
    public List<String> files() {
        return files;
    }

    void requireFit(Connectivity mesh) {
        int items = place == Place.VERTEX ? mesh.vertexCount() : mesh.triangleCount() * (place == Place.CORNER ? 3 : 1);
        if (values.length != (long) items * components) {
            throw new IllegalArgumentException("field '" + name + "' has " + values.length + " values, but needs "
                    + components + " for each of " + items + " items");
        }
        double least = storage == Storage.BYTE ? 0 : Integer.MIN_VALUE;
        double greatest = storage == Storage.BYTE ? 255 : Integer.MAX_VALUE;
        for (double value : values) {
            boolean fits =
                    switch (storage) {
                        case BYTE, INT -> value >= least && value <= greatest;
                        case FLOAT -> Float.isFinite((float) value) || !Double.isFinite(value);
                        case DOUBLE -> true;
                    };
            if (!fits) {
                throw new IllegalArgumentException(
                        "field '" + name + "' has the value " + value + ", which " + storage + " cannot store");
            }
        }
    }
}
