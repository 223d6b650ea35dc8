package org.surfaceflow.geometry;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.surfaceflow.kernel.measure.TriangleFormulas;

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
        CORNER,
        /** The surface as a whole, such as its coordinate system. There may be any number of items. */
        SURFACE
    }

    /** What the values mean to other programs. Each format that has a place for a role puts the field there. */
    public enum Role {
        /** Nothing special. */
        NONE,
        /** Red, green, blue and perhaps opacity, or one of them. */
        COLOUR,
        /** Texture coordinates, or one of them. */
        TEXTURE,
        /**
         * Unit normals, or the component that the name's last letter gives. A surface computes their values from its
         * own shape.
         */
        NORMAL,
        /** The numbers that a viewer colours by. */
        SCALARS,
        /** The vectors that a viewer draws. */
        VECTORS,
        /** The tensors that a viewer draws. */
        TENSORS,
        /** VTK's numbers of items across the pieces of a data set. */
        GLOBAL_IDS,
        /** VTK's marks of where each item came from. */
        PEDIGREE_IDS
    }

    /** How a file stores the values. Whole numbers are rounded when they are written. */
    public enum Storage {
        /** Real numbers without a chosen type. They are stored as doubles, but as bytes if they are colours. */
        UNTYPED,
        /** 0 or 1. */
        BIT(0, 1),
        /** Whole numbers from -128 to 127. */
        SIGNED_BYTE(Byte.MIN_VALUE, Byte.MAX_VALUE),
        /** Whole numbers from 0 to 255. */
        BYTE(0, 255),
        /** Whole numbers of 16 bits. */
        SHORT(Short.MIN_VALUE, Short.MAX_VALUE),
        /** Whole numbers from 0 to 65535. */
        UNSIGNED_SHORT(0, 65535),
        /** Whole numbers of 32 bits. */
        INT(Integer.MIN_VALUE, Integer.MAX_VALUE),
        /** Whole numbers of 32 bits, from 0 on. */
        UNSIGNED_INT(0, 0x1p32 - 1),
        /** Whole numbers of 64 bits. Those that a double cannot hold are {@linkplain #isCoded coded}. */
        LONG(-EXACT, EXACT),
        /** Whole numbers of 64 bits, from 0 on. */
        UNSIGNED_LONG(0, EXACT),
        /** Single precision. */
        FLOAT,
        /** Double precision. */
        DOUBLE,
        /** Texts, which are {@linkplain #isCoded coded}. */
        TEXT(0, Integer.MAX_VALUE);

        private final double least;
        private final double greatest;

        Storage() {
            this(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }

        Storage(double least, double greatest) {
            this.least = least;
            this.greatest = greatest;
        }

        /** Returns whether it stores fractions. */
        public boolean isReal() {
            return Double.isInfinite(greatest);
        }

        /** Returns whether a value is within its range. */
        public boolean holds(double value) {
            return isReal()
                    ? this != FLOAT || Float.isFinite((float) value) || !Double.isFinite(value)
                    : value >= least && value <= greatest;
        }
    }

    private static final double EXACT = 0x1p53;

    private final Place place;
    private String name;
    private double[] values;
    private int components = 1;
    private List<String> componentNames = List.of();
    private Storage storage = Storage.UNTYPED;
    private Role role = Role.NONE;
    private boolean active;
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

    /** Makes a field of texts. Its values are labels, counted from 1, whose names are the texts. */
    public static SurfaceField ofTexts(String name, Place place, List<String> texts) {
        Map<String, Integer> codes = new HashMap<>();
        int[] labels = texts.stream()
                .mapToInt(text -> codes.computeIfAbsent(text, unseen -> codes.size() + 1))
                .toArray();
        return ofLabels(name, place, labels)
                .storedAs(Storage.TEXT)
                .asLabels(codes.entrySet().stream().collect(Collectors.toMap(Map.Entry::getValue, Map.Entry::getKey)));
    }

    private SurfaceField with(Consumer<SurfaceField> change) {
        SurfaceField copy = new SurfaceField(name, place, values);
        copy.components = components;
        copy.componentNames = componentNames;
        copy.storage = storage;
        copy.role = role;
        copy.active = active;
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

    /** Names the components, as VTK's files can. */
    public SurfaceField withComponentNames(List<String> names) {
        return with(copy -> copy.componentNames = List.copyOf(names));
    }

    /** Gives the field a role, and says whether viewers should take it for that role unasked. */
    public SurfaceField withRole(Role newRole, boolean isActive) {
        return with(copy -> copy.role = newRole).with(copy -> copy.active = isActive && newRole != Role.NONE);
    }

    /** Sets how files store the values. The default is {@link Storage#UNTYPED}. */
    public SurfaceField storedAs(Storage type) {
        return with(copy -> copy.storage = type);
    }

    /** Makes the values labels, with a name for those that have one. */
    public SurfaceField asLabels(Map<Integer, String> names) {
        return with(copy -> copy.labels = true)
                .with(copy -> copy.labelNames = Collections.unmodifiableMap(new TreeMap<>(names)));
    }

    /** Notes the files that the values refer to, such as a texture. Output names them from its own folder. */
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

    /** Returns the names of the components, if they have any. */
    public List<String> componentNames() {
        return componentNames;
    }

    /** Returns the role. */
    public Role role() {
        return role;
    }

    /** Returns whether viewers take this field for its role unasked. */
    public boolean isActive() {
        return active;
    }

    /** Returns whether the values only stand for the names of their labels: texts, or numbers of over 53 bits. */
    public boolean isCoded() {
        return storage == Storage.TEXT
                || ((storage == Storage.LONG || storage == Storage.UNSIGNED_LONG)
                        && labelNames.values().stream().anyMatch(text -> text.matches("-?\\d{16,}")));
    }

    /** Returns the name of the label that an item has, or an empty text. */
    public String text(int item, int component) {
        return labelNames.getOrDefault((int) value(item, component), "");
    }

    /** Returns the number of items. */
    public int count() {
        return values.length / components;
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

    /** Returns this field of normals with the values of a surface. */
    SurfaceField withNormalsOf(Connectivity mesh, double[] positions) {
        double[] normals;
        if (place == Place.VERTEX) {
            normals = TriangleFormulas.vertexNormals(mesh.corners, positions);
        } else {
            normals = new double[mesh.corners.length];
            double[] normal = new double[3];
            for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
                TriangleFormulas.areaNormal(mesh.corners, positions, triangle, normal);
                Vector3.at(normal, 0).unit().storeAt(normals, triangle);
            }
        }
        double[] chosen = components == 3 ? normals : new double[normals.length / 3];
        for (int item = 0; components == 1 && item < chosen.length; item++) {
            chosen[item] = normals[3 * item + axis()];
        }
        return with(copy -> copy.values = chosen);
    }

    private int axis() {
        return "xyz".indexOf(Character.toLowerCase(name.charAt(name.length() - 1)));
    }

    void requireFit(Connectivity mesh) {
        if (role == Role.NORMAL) {
            boolean placed = place == Place.VERTEX || place == Place.TRIANGLE;
            if (!placed || !storage.isReal() || (components != 3 && (components != 1 || axis() < 0))) {
                throw new IllegalArgumentException("field '" + name + "' cannot hold normals, which are real numbers on"
                        + " vertices or triangles: three, or one whose name ends in x, y or z");
            }
            return;
        }
        int items =
                switch (place) {
                    case VERTEX -> mesh.vertexCount();
                    case TRIANGLE -> mesh.triangleCount();
                    case CORNER -> 3 * mesh.triangleCount();
                    case SURFACE -> count();
                };
        if (values.length != (long) items * components) {
            throw new IllegalArgumentException("field '" + name + "' has " + values.length + " values, but needs "
                    + components + " for each of " + items + " items");
        }
        for (double value : values) {
            if (!storage.holds(value)) {
                throw new IllegalArgumentException(
                        "field '" + name + "' has the value " + value + ", which " + storage + " cannot store");
            }
        }
    }
}
